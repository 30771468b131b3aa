#include "viewer/window.hpp"

#include <GLFW/glfw3.h>

#include <stdexcept>

namespace camber::viewer {
namespace {

[[noreturn]] void fail_to_open() {
    const char* cause = nullptr;
    glfwGetError(&cause);
    const std::string reason = cause ? cause : "no reason given";
    glfwTerminate();
    throw std::runtime_error("cannot open a window (" + reason + "); \"camber render\" draws without one");
}

}  // namespace

Window::Window(VkExtent2D size) {
    if (glfwInit() == GLFW_FALSE) {
        fail_to_open();
    }
    glfwWindowHint(GLFW_CLIENT_API, GLFW_NO_API);
    glfwWindowHint(GLFW_SCALE_TO_MONITOR, GLFW_TRUE);
    window_ = glfwCreateWindow(static_cast<int>(size.width), static_cast<int>(size.height), "Camber", nullptr, nullptr);
    if (!window_) {
        fail_to_open();
    }
    glfwSetWindowUserPointer(window_, this);
    glfwSetWindowRefreshCallback(window_, [](GLFWwindow* window) {
        static_cast<Window*>(glfwGetWindowUserPointer(window))->is_damaged_ = true;
    });
    glfwSetDropCallback(window_, [](GLFWwindow* window, int count, const char** paths) {
        static_cast<Window*>(glfwGetWindowUserPointer(window))->dropped_.assign(paths, paths + count);
    });
}

Window::~Window() {
    glfwTerminate();
}

std::span<const char* const> Window::instance_extensions() {
    std::uint32_t count = 0;
    const char* const* names = glfwGetRequiredInstanceExtensions(&count);
    return {names, count};
}

VkExtent2D Window::drawable_size() const {
    int width = 0;
    int height = 0;
    if (glfwGetWindowAttrib(window_, GLFW_ICONIFIED) == GLFW_FALSE) {
        glfwGetFramebufferSize(window_, &width, &height);
    }
    return {static_cast<std::uint32_t>(width), static_cast<std::uint32_t>(height)};
}

float Window::interface_scale() const {
    float scale = 1;
    int units = 0;
    int pixels = 0;
    glfwGetWindowContentScale(window_, &scale, nullptr);
    glfwGetWindowSize(window_, &units, nullptr);
    glfwGetFramebufferSize(window_, &pixels, nullptr);
    // Some window systems already count in enlarged units.
    return pixels > 0 ? scale * static_cast<float>(units) / static_cast<float>(pixels) : scale;
}

VkExtent2D Window::size_to_restore() const {
    int width = 0;
    int height = 0;
    glfwGetWindowSize(window_, &width, &height);
    const auto unscaled = [&](int units) {
        return static_cast<std::uint32_t>(static_cast<float>(units) / interface_scale());
    };
    return {unscaled(width), unscaled(height)};
}

bool Window::take_close_request() {
    const bool requested = glfwWindowShouldClose(window_) == GLFW_TRUE;
    glfwSetWindowShouldClose(window_, GLFW_FALSE);
    return requested;
}

void Window::set_title(const std::string& title) {
    if (title != title_) {
        title_ = title;
        glfwSetWindowTitle(window_, (title + " - Camber").c_str());
    }
}

}  // namespace camber::viewer
