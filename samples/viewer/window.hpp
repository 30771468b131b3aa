#pragma once

#include <vulkan/vulkan_core.h>

#include <span>
#include <string>

struct GLFWwindow;

namespace camber::viewer {

/// GLFW, with its one window.
class Window {
public:
    explicit Window(VkExtent2D size);
    Window(const Window&) = delete;
    Window& operator=(const Window&) = delete;
    ~Window();

    [[nodiscard]] GLFWwindow* handle() const { return window_; }
    [[nodiscard]] static std::span<const char* const> instance_extensions();
    /// In pixels. Zero while the window is minimised.
    [[nodiscard]] VkExtent2D drawable_size() const;
    /// How much larger than usual the interface should be, in the units of the window.
    [[nodiscard]] float interface_scale() const;
    void set_title(const std::string& title);

private:
    GLFWwindow* window_;
    std::string title_;
};

}  // namespace camber::viewer
