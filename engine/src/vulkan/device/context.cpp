#include "vulkan/device/context.hpp"

#include <algorithm>
#include <bit>

#include "base/failure.hpp"
#include "vulkan/device/pool_allocator.hpp"

namespace camber::vulkan {
namespace {

DriverTraits traits_of(const VkPhysicalDeviceProperties& properties) {
    if (properties.deviceType == VK_PHYSICAL_DEVICE_TYPE_CPU) {
        return {.is_cpu = true,
                .tile_per_instance = true,
                .points_per_invocation = 80,
                .tile_group_size = 8,
                .groups_per_tile = 1};
    }
    return {};
}

void name_object(const Context& context, VkObjectType type, std::uint64_t handle, std::string_view name) {
    if (context.features.debug_names) {
        const std::string full = fmt::format("camber {}", name);
        const VkDebugUtilsObjectNameInfoEXT info{VK_STRUCTURE_TYPE_DEBUG_UTILS_OBJECT_NAME_INFO_EXT, nullptr, type,
                                                 handle, full.c_str()};
        context.vk.SetDebugUtilsObjectNameEXT(context.device, &info);
    }
}

}  // namespace

Context::Context(const DeviceHandles& handles, const RendererOptions& options)
    : vk(handles),
      device(handles.device),
      pipeline_cache(handles.pipeline_cache),
      features(handles.features),
      frames_in_flight(options.frames_in_flight),
      triangle_budget(options.triangle_budget),
      mesh_usage(options.mesh_usage),
      overlaps_frames(options.overlaps_frames),
      own_allocator(handles.allocator ? nullptr : make_pool_allocator(vk, handles, options.mesh_usage)),
      allocator(handles.allocator ? handles.allocator : own_allocator.get()) {
    VkPhysicalDeviceProperties properties{};
    vk.GetPhysicalDeviceProperties(handles.physical_device, &properties);
    if (properties.apiVersion < VK_API_VERSION_1_1) {
        fail("{} supports only Vulkan 1.0; Camber needs 1.1", std::string_view(properties.deviceName));
    }
    if (frames_in_flight == 0 || options.points_per_invocation == 0U) {
        fail("frames_in_flight and points_per_invocation must be at least 1");
    }
    limits = properties.limits;
    if (limits.maxPerStageDescriptorStorageBuffers < 12) {
        fail("{} has a maxPerStageDescriptorStorageBuffers of {}; Camber needs 12",
             std::string_view(properties.deviceName), limits.maxPerStageDescriptorStorageBuffers);
    }
    driver = traits_of(properties);
    driver.points_per_invocation = options.points_per_invocation.value_or(driver.points_per_invocation);
    constexpr VkDeviceSize least_allocation_limit = VkDeviceSize{1} << 30U;
    max_buffer_size =
        std::min<VkDeviceSize>(options.max_buffer_size.value_or(least_allocation_limit), limits.maxStorageBufferRange);
}

void set_name(const Context& context, VkBuffer buffer, std::string_view name) {
    name_object(context, VK_OBJECT_TYPE_BUFFER, std::bit_cast<std::uint64_t>(buffer), name);
}

void set_name(const Context& context, VkPipeline pipeline, std::string_view name) {
    name_object(context, VK_OBJECT_TYPE_PIPELINE, std::bit_cast<std::uint64_t>(pipeline), name);
}

void barrier(const Context& context, VkCommandBuffer commands, Access before, Access after) {
    const VkMemoryBarrier memory{
        .sType = VK_STRUCTURE_TYPE_MEMORY_BARRIER, .srcAccessMask = before.access, .dstAccessMask = after.access};
    context.vk.CmdPipelineBarrier(commands, before.stages, after.stages, 0, 1, &memory, 0, nullptr, 0, nullptr);
}

}  // namespace camber::vulkan
