#include "tests/vulkan/watched_device.hpp"

#include <map>

#include "tests/support/models.hpp"

namespace camber::test {
namespace {

Calls calls;

void count_copy(VkCommandBuffer commands, VkBuffer from, VkBuffer to, std::uint32_t count,
                const VkBufferCopy* regions) {
    for (const VkBufferCopy& region : std::span(regions, count)) {
        calls.copied_bytes += region.size;
    }
    vkCmdCopyBuffer(commands, from, to, count, regions);
}

VkResult count_allocation(VkDevice device, const VkMemoryAllocateInfo* info, const VkAllocationCallbacks* callbacks,
                          VkDeviceMemory* memory) {
    ++calls.allocations;
    return vkAllocateMemory(device, info, callbacks, memory);
}

void count_update(VkCommandBuffer commands, VkBuffer buffer, VkDeviceSize offset, VkDeviceSize size, const void* data) {
    calls.updated_bytes += size;
    vkCmdUpdateBuffer(commands, buffer, offset, size, data);
}

void count_dispatch(VkCommandBuffer commands, std::uint32_t x, std::uint32_t y, std::uint32_t z) {
    ++calls.dispatches;
    vkCmdDispatch(commands, x, y, z);
}

void count_barrier(VkCommandBuffer commands, VkPipelineStageFlags before, VkPipelineStageFlags after,
                   VkDependencyFlags flags, std::uint32_t global_count, const VkMemoryBarrier* globals,
                   std::uint32_t buffer_count, const VkBufferMemoryBarrier* buffers, std::uint32_t image_count,
                   const VkImageMemoryBarrier* images) {
    ++calls.barriers;
    calls.global_barriers += global_count;
    calls.awaited |= before;
    vkCmdPipelineBarrier(commands, before, after, flags, global_count, globals, buffer_count, buffers, image_count,
                         images);
}

VkResult note_buffer(VkDevice device, const VkBufferCreateInfo* info, const VkAllocationCallbacks* callbacks,
                     VkBuffer* made) {
    calls.index_usage = (info->usage & VK_BUFFER_USAGE_INDEX_BUFFER_BIT) != 0 ? info->usage : calls.index_usage;
    return vkCreateBuffer(device, info, callbacks, made);
}

/// Each pipeline has at least one.
VkResult count_module(VkDevice device, const VkShaderModuleCreateInfo* info, const VkAllocationCallbacks* callbacks,
                      VkShaderModule* made) {
    ++calls.pipelines;
    return vkCreateShaderModule(device, info, callbacks, made);
}

PFN_vkVoidFunction device_function(VkDevice device, const char* name) {
    const std::map<std::string_view, PFN_vkVoidFunction> watched{
        {"vkCreateShaderModule", reinterpret_cast<PFN_vkVoidFunction>(count_module)},
        {"vkCmdPipelineBarrier", reinterpret_cast<PFN_vkVoidFunction>(count_barrier)},
        {"vkCreateBuffer", reinterpret_cast<PFN_vkVoidFunction>(note_buffer)},
        {"vkCmdCopyBuffer", reinterpret_cast<PFN_vkVoidFunction>(count_copy)},
        {"vkCmdUpdateBuffer", reinterpret_cast<PFN_vkVoidFunction>(count_update)},
        {"vkAllocateMemory", reinterpret_cast<PFN_vkVoidFunction>(count_allocation)},
        {"vkCmdDispatch", reinterpret_cast<PFN_vkVoidFunction>(count_dispatch)}};
    // Another way to upload would escape the count, and the library must not submit or wait at all.
    for (const char* forbidden : {"CopyBuffer2", "ToImage", "Queue", "Wait"}) {
        EXPECT_EQ(std::string_view(name).find(forbidden), std::string_view::npos) << name;
    }
    return watched.contains(name) ? watched.at(name) : vkGetDeviceProcAddr(device, name);
}

PFN_vkVoidFunction instance_function(VkInstance instance, const char* name) {
    EXPECT_EQ(std::string_view(name).find("vkCreate"), std::string_view::npos) << name;
    return std::string_view(name) == "vkGetDeviceProcAddr" ? reinterpret_cast<PFN_vkVoidFunction>(device_function)
                                                           : vkGetInstanceProcAddr(instance, name);
}

vulkan::DeviceHandles watched(vulkan::DeviceHandles handles, vulkan::DeviceFeatures features,
                              vulkan::Allocator* allocator) {
    handles.allocator = allocator;
    handles.get_instance_proc_addr = instance_function;
    handles.features = features;
    return handles;
}

}  // namespace

WatchedRenderer::WatchedRenderer(headless::Gpu& gpu, const PatchSet& set, vulkan::DeviceFeatures features,
                                 vulkan::Allocator* allocator, const vulkan::RendererOptions& options)
    : gpu_(&gpu),
      canvas_(require(headless::Canvas::create(gpu, {{200, 200}}))),
      view_(canvas_.view(fit(three_quarter_camera(Axis::z), set.points(), 1), set.bounds())),
      renderer_(require(vulkan::Renderer::create(watched(gpu.handles(), features, allocator), options))),
      model_(require(renderer_.add_model(set))) {}

void WatchedRenderer::update(const PatchSet& set) {
    require(renderer_.update_model(model_, set));
}

Calls calls_so_far() {
    return calls;
}

Result<Calls> WatchedRenderer::warm_up(vulkan::Request request) {
    calls = {};
    request.view = view_;
    return renderer_.warm_up(model_, request, canvas_.target()).map([] { return calls; });
}

Result<Calls> WatchedRenderer::frame(vulkan::Request request, std::span<const vulkan::ModelId> many) {
    calls = {};
    request.view = view_;
    renderer_.begin_frame(vulkan::FrameIndex{frames_++});
    const auto record = [&](VkCommandBuffer commands) {
        const Result<vulkan::Prepared> made = many.empty() ? renderer_.prepare(commands, model_, request)
                                                           : renderer_.prepare_many(commands, many, request);
        return made.and_then([&](vulkan::Prepared prepared) {
            canvas_.begin(commands, {1, 0, 1});
            Result<void> drawn = renderer_.draw(commands, prepared, canvas_.target());
            vkCmdEndRenderPass(commands);
            return drawn;
        });
    };
    return gpu_->run(record).map([](headless::Seconds) { return calls; });
}

Image WatchedRenderer::picture() const {
    return require(canvas_.read(*gpu_));
}

}  // namespace camber::test
