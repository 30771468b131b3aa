#include "viewer/key_queue.hpp"

#include <GLFW/glfw3.h>
#include <imgui.h>
#include <imgui_impl_glfw.h>

#include <deque>
#include <optional>

namespace camber::viewer {
namespace {

struct Event {
    GLFWwindow* window;
    std::optional<unsigned> character;
    int key = 0;
    int action = 0;
};

std::deque<Event>& queue() {
    static std::deque<Event> events;
    return events;
}

}  // namespace

void queue_keys(GLFWwindow* window) {
    queue().clear();
    glfwSetKeyCallback(window, [](GLFWwindow* from, int key, int, int action, int) {
        if (action != GLFW_REPEAT) {
            queue().push_back({from, std::nullopt, key, action});
        }
    });
    glfwSetCharCallback(window, [](GLFWwindow* from, unsigned character) { queue().push_back({from, character}); });
}

void release_queued_keys() {
    for (bool done = false; !done && !queue().empty(); queue().pop_front()) {
        const Event& event = queue().front();
        if (event.character) {
            ImGui_ImplGlfw_CharCallback(event.window, *event.character);
            continue;
        }
        ImGui_ImplGlfw_KeyCallback(event.window, event.key, 0, event.action, 0);
        // The keys of typed text need no frame of their own.
        done = !ImGui::GetIO().WantTextInput || ImGui::GetIO().KeyCtrl || event.key >= GLFW_KEY_ESCAPE;
    }
}

bool has_queued_keys() {
    return !queue().empty();
}

}  // namespace camber::viewer
