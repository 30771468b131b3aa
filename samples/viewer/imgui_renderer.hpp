#pragma once

#include <camber/headless/gpu.hpp>

namespace camber::viewer {

/// Dear ImGui's Vulkan back end, whose set-up differs between releases. Its context must exist first.
class ImguiRenderer {
public:
    ImguiRenderer(headless::Gpu& gpu, VkRenderPass render_pass);
    ImguiRenderer(const ImguiRenderer&) = delete;
    ImguiRenderer& operator=(const ImguiRenderer&) = delete;
    ~ImguiRenderer();

private:
    VkDevice device_;
    VkDescriptorPool pool_ = VK_NULL_HANDLE;
};

}  // namespace camber::viewer
