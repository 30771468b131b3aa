#include "viewer/input_queue.hpp"

#include <GLFW/glfw3.h>
#include <imgui.h>
#include <imgui_impl_glfw.h>

#include <algorithm>
#include <array>
#include <deque>
#include <optional>
#include <variant>

#if IMGUI_VERSION_NUM >= 18700
#include <imgui_internal.h>

namespace camber::viewer {

void queue_input(GLFWwindow* /*window*/) {}

void release_queued_input() {}

bool has_queued_input() {
    return !ImGui::GetCurrentContext()->InputEventsQueue.empty();
}

}  // namespace camber::viewer
#else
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
    bool operator()(KeyEvent event) const {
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
    std::optional<ImVec2> pointer;
};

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
                        [](GLFWwindow*, unsigned character) { queue().events.emplace_back(char32_t {character}); });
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
    ImGuiIO& io = ImGui::GetIO();
    std::ranges::copy(input.buttons, std::begin(io.MouseDown));
    io.MousePos = at_rest ? io.MousePos : input.pointer.value_or(io.MousePos);
}

bool has_queued_input() {
    return !queue().events.empty();
}

}  // namespace camber::viewer
#endif
