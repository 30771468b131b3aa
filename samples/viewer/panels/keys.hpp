// Dear ImGui 1.86 takes the key codes of GLFW, and later releases have their own.
#pragma once

#include <GLFW/glfw3.h>
#include <imgui.h>

namespace camber::viewer {

enum class Key : int {};

#if IMGUI_VERSION_NUM >= 18700
inline constexpr Key a_key{ImGuiKey_A};
inline constexpr Key zero_key{ImGuiKey_0};
inline constexpr Key enter_key{ImGuiKey_Enter};
inline constexpr Key escape_key{ImGuiKey_Escape};
inline constexpr Key space_key{ImGuiKey_Space};
inline constexpr Key delete_key{ImGuiKey_Delete};
inline constexpr Key f1_key{ImGuiKey_F1};
#else
inline constexpr Key a_key{GLFW_KEY_A};
inline constexpr Key zero_key{GLFW_KEY_0};
inline constexpr Key enter_key{GLFW_KEY_ENTER};
inline constexpr Key escape_key{GLFW_KEY_ESCAPE};
inline constexpr Key space_key{GLFW_KEY_SPACE};
inline constexpr Key delete_key{GLFW_KEY_DELETE};
inline constexpr Key f1_key{GLFW_KEY_F1};
#endif

/// Of a capital letter or a digit.
[[nodiscard]] constexpr Key letter_key(char letter) {
    return static_cast<Key>(letter < 'A' ? static_cast<int>(zero_key) + letter - '0'
                                         : static_cast<int>(a_key) + letter - 'A');
}

/// In this frame, and not by repeating.
[[nodiscard]] inline bool pressed(Key key) {
    return ImGui::IsKeyPressed(static_cast<ImGuiKey>(key), false);
}

[[nodiscard]] inline bool is_held(Key key) {
    return ImGui::IsKeyDown(static_cast<ImGuiKey>(key));
}

}  // namespace camber::viewer
