#include "viewer/imgui_renderer.hpp"

#include <imgui.h>
#include <imgui_impl_vulkan.h>

#include "rendering/require.hpp"
#include "viewer/swapchain.hpp"

namespace camber::viewer {

ImguiRenderer::ImguiRenderer(headless::Gpu& gpu, VkRenderPass render_pass) : device_(gpu.handles().device) {
    constexpr std::uint32_t textures = 8;
    ImGui_ImplVulkan_InitInfo info{};
    info.Instance = gpu.handles().instance;
    info.PhysicalDevice = gpu.handles().physical_device;
    info.Device = device_;
    info.QueueFamily = gpu.queue_family();
    info.Queue = gpu.queue();
    info.MinImageCount = info.ImageCount = Swapchain::frames_in_flight;

#if IMGUI_VERSION_NUM >= 19200
    info.ApiVersion = VK_API_VERSION_1_1;
    info.DescriptorPoolSize = textures;
#else
    const VkDescriptorPoolSize size{VK_DESCRIPTOR_TYPE_COMBINED_IMAGE_SAMPLER, textures};
    const VkDescriptorPoolCreateInfo pool{.sType = VK_STRUCTURE_TYPE_DESCRIPTOR_POOL_CREATE_INFO,
                                          .flags = VK_DESCRIPTOR_POOL_CREATE_FREE_DESCRIPTOR_SET_BIT,
                                          .maxSets = textures,
                                          .poolSizeCount = 1,
                                          .pPoolSizes = &size};
    if (vkCreateDescriptorPool(device_, &pool, nullptr, &pool_) != VK_SUCCESS) {
        throw std::runtime_error("cannot create a descriptor pool for the interface");
    }
    info.DescriptorPool = pool_;
#endif

#if IMGUI_VERSION_NUM >= 19240
    info.PipelineInfoMain.RenderPass = render_pass;
    ImGui_ImplVulkan_Init(&info);
#elif IMGUI_VERSION_NUM >= 19030
    info.RenderPass = render_pass;
    ImGui_ImplVulkan_Init(&info);
#else
    ImGui_ImplVulkan_Init(&info, render_pass);
#endif

#if IMGUI_VERSION_NUM < 19000  // later releases upload the font by themselves
    samples::require(gpu.run([](VkCommandBuffer commands) {
        ImGui_ImplVulkan_CreateFontsTexture(commands);
        return Result<void>();
    }));
    ImGui_ImplVulkan_DestroyFontUploadObjects();
#endif
}

ImguiRenderer::~ImguiRenderer() {
    vkDeviceWaitIdle(device_);
    ImGui_ImplVulkan_Shutdown();
    vkDestroyDescriptorPool(device_, pool_, nullptr);
}

}  // namespace camber::viewer
