#pragma once

#include <vulkan/vulkan_core.h>

#include <span>
#include <string>
#include <utility>
#include <vector>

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
    /// What to ask for next time to get a window of this size.
    [[nodiscard]] VkExtent2D size_to_restore() const;

    void set_title(const std::string& title);

    // Since the last call.
    [[nodiscard]] bool take_close_request();
    /// Whether the window system has lost some of the content.
    [[nodiscard]] bool take_damage() { return std::exchange(is_damaged_, false); }
    [[nodiscard]] std::vector<std::string> take_dropped_files() { return std::exchange(dropped_, {}); }

private:
    GLFWwindow* window_;
    std::string title_;
    std::vector<std::string> dropped_;
    bool is_damaged_ = false;
};

}  // namespace camber::viewer
