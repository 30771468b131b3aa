#include "viewer/input_queue.hpp"

#include <GLFW/glfw3.h>
#include <imgui.h>
#include <imgui_impl_glfw.h>

#include <algorithm>
#include <array>
#include <deque>
#include <optional>
#include <set>
#include <variant>

namespace camber::viewer {
namespace {

struct KeyEvent {
    int key;
    int action;
};

struct ButtonEvent {
    std::size_t button;
    bool down;
};

struct InputQueue {
    // Each tells whether the next event may follow in the same frame.
    bool operator()(char32_t character) const {
        ImGui_ImplGlfw_CharCallback(window, character);
        return true;
    }
    bool operator()(KeyEvent event) {
        keys.erase(event.key);
        if (event.action == GLFW_PRESS) {
            keys.insert(event.key);
        }
        ImGui_ImplGlfw_KeyCallback(window, event.key, 0, event.action, 0);
        // The keys of typed text need no frame of their own.
        return ImGui::GetIO().WantTextInput && !ImGui::GetIO().KeyCtrl && event.key < GLFW_KEY_ESCAPE;
    }
    bool operator()(ButtonEvent event) {
        buttons[event.button] = event.down;
        return false;
    }
    bool operator()(ImVec2 position) {
        pointer = position;
        return false;
    }

    GLFWwindow* window = nullptr;
    std::deque<std::variant<char32_t, KeyEvent, ButtonEvent, ImVec2> > events;
    std::array<bool, ImGuiMouseButton_COUNT> buttons{};
    std::set<int> keys{};  ///< Those that are held.
    std::optional<ImVec2> pointer;
};

#if IMGUI_VERSION_NUM >= 18900
void hand_over(const InputQueue& input, std::optional<ImVec2> pointer) {
    ImGuiIO& io = ImGui::GetIO();
    io.ConfigInputTrickleEventQueue = false;
    // The back end has read the modifiers as they are now, not as they were at the event.
    io.AddKeyEvent(ImGuiMod_Ctrl,
                   input.keys.contains(GLFW_KEY_LEFT_CONTROL) || input.keys.contains(GLFW_KEY_RIGHT_CONTROL));
    io.AddKeyEvent(ImGuiMod_Shift,
                   input.keys.contains(GLFW_KEY_LEFT_SHIFT) || input.keys.contains(GLFW_KEY_RIGHT_SHIFT));
    if (pointer) {
        io.AddMousePosEvent(pointer->x, pointer->y);
    }
    for (std::size_t button = 0; button < input.buttons.size(); ++button) {
        io.AddMouseButtonEvent(static_cast<int>(button), input.buttons[button]);
    }
}
#else
void hand_over(const InputQueue& input, std::optional<ImVec2> pointer) {
    ImGuiIO& io = ImGui::GetIO();
    std::ranges::copy(input.buttons, std::begin(io.MouseDown));
    io.MousePos = pointer.value_or(io.MousePos);
}
#endif

InputQueue& queue() {
    static InputQueue input;
    return input;
}

}  // namespace

void queue_input(GLFWwindow* window) {
    queue() = {.window = window};
    glfwSetKeyCallback(window, [](GLFWwindow*, int key, int, int action, int) {
        if (action != GLFW_REPEAT) {
            queue().events.emplace_back(KeyEvent{key, action});
        }
    });
    glfwSetCharCallback(window,
                        [](GLFWwindow*, unsigned character) { queue().events.emplace_back(char32_t{character}); });
    glfwSetMouseButtonCallback(window, [](GLFWwindow*, int button, int action, int) {
        if (button < ImGuiMouseButton_COUNT) {
            queue().events.emplace_back(ButtonEvent{static_cast<std::size_t>(button), action == GLFW_PRESS});
        }
    });
    glfwSetCursorPosCallback(window, [](GLFWwindow*, double x, double y) {
        auto& events = queue().events;
        if (!events.empty() && std::holds_alternative<ImVec2>(events.back())) {
            events.pop_back();
        }
        events.emplace_back(ImVec2(static_cast<float>(x), static_cast<float>(y)));
    });
}

void release_queued_input() {
    InputQueue& input = queue();
    // At rest the back end knows better where the pointer is, since it may have left the window.
    const bool at_rest = input.events.empty() && std::ranges::count(input.buttons, true) == 0;
    for (bool more = true; more && !input.events.empty(); input.events.pop_front()) {
        more = std::visit(input, input.events.front());
    }
    hand_over(input, at_rest ? std::nullopt : input.pointer);
}

bool has_queued_input() {
    return !queue().events.empty();
}

}  // namespace camber::viewer
