// Dear ImGui 1.86 takes the key codes of GLFW, and later releases have their own.
#pragma once

#include <GLFW/glfw3.h>
#include <imgui.h>

namespace camber::viewer {

#if IMGUI_VERSION_NUM >= 18700
enum class Key : int {
    a = ImGuiKey_A,
    enter = ImGuiKey_Enter,
    escape = ImGuiKey_Escape,
    space = ImGuiKey_Space,
    del = ImGuiKey_Delete,
    f1 = ImGuiKey_F1
};
#else
enum class Key : int {
    a = GLFW_KEY_A,
    enter = GLFW_KEY_ENTER,
    escape = GLFW_KEY_ESCAPE,
    space = GLFW_KEY_SPACE,
    del = GLFW_KEY_DELETE,
    f1 = GLFW_KEY_F1
};
#endif

/// Of a capital letter.
[[nodiscard]] constexpr Key letter_key(char letter) {
    return static_cast<Key>(static_cast<int>(Key::a) + letter - 'A');
}

/// In this frame, and not by repeating.
[[nodiscard]] inline bool pressed(Key key) {
    return ImGui::IsKeyPressed(static_cast<ImGuiKey>(key), false);
}

[[nodiscard]] inline bool is_held(Key key) {
    return ImGui::IsKeyDown(static_cast<ImGuiKey>(key));
}

}  // namespace camber::viewer
