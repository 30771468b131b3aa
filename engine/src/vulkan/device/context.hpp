#pragma once

#include <camber/vulkan/allocator.hpp>
#include <camber/vulkan/renderer.hpp>
#include <memory>

#include "vulkan/device/api.hpp"

namespace camber::vulkan {

/// Every choice that depends on the driver.
struct DriverTraits {
    /// Its SIMD lanes read memory at a varying index one at a time, so shaders avoid that.
    bool is_cpu = false;
    /// Lavapipe corrupts a draw of more than 65,536 tessellated points unless they are spread over instances.
    /// GPUs prefer the tiles of a draw to be vertices.
    bool tile_per_instance = false;
    /// A GPU wants many short invocations that store side by side. A CPU wants few that share their set-up.
    std::uint32_t points_per_invocation = 1;
    /// A work group takes a tile. On a GPU, several share one where the tiles are large.
    std::uint32_t tile_group_size = 64;
    std::uint32_t groups_per_tile = 16;
};

/// A device, as the rest of the module sees it. Everything that is made from it points back at it.
struct Context {
    explicit Context(const DeviceHandles& handles, const RendererOptions& options = {});
    Context(const Context&) = delete;
    Context& operator=(const Context&) = delete;

    Api vk;
    VkDevice device;
    VkPipelineCache pipeline_cache;
    DeviceFeatures features;
    VkPhysicalDeviceLimits limits{};
    DriverTraits driver;
    VkDeviceSize max_buffer_size;
    std::uint32_t frames_in_flight;
    std::size_t triangle_budget;
    VkBufferUsageFlags mesh_usage;
    bool overlaps_frames;
    std::unique_ptr<Allocator> own_allocator;
    Allocator* allocator;
    Statistics statistics;
};

/// What one kind of work does to memory.
struct Access {
    VkPipelineStageFlags stages;
    VkAccessFlags access;

    friend constexpr Access operator|(Access a, Access b) { return {a.stages | b.stages, a.access | b.access}; }
};

inline constexpr Access copying{VK_PIPELINE_STAGE_TRANSFER_BIT,
                                VK_ACCESS_TRANSFER_READ_BIT | VK_ACCESS_TRANSFER_WRITE_BIT};
inline constexpr Access computing{VK_PIPELINE_STAGE_COMPUTE_SHADER_BIT,
                                  VK_ACCESS_UNIFORM_READ_BIT | VK_ACCESS_SHADER_READ_BIT | VK_ACCESS_SHADER_WRITE_BIT};
inline constexpr Access drawing{VK_PIPELINE_STAGE_ALL_GRAPHICS_BIT,
                                VK_ACCESS_UNIFORM_READ_BIT | VK_ACCESS_SHADER_READ_BIT |
                                    VK_ACCESS_VERTEX_ATTRIBUTE_READ_BIT | VK_ACCESS_INDEX_READ_BIT};
inline constexpr Access reading_commands{VK_PIPELINE_STAGE_DRAW_INDIRECT_BIT, VK_ACCESS_INDIRECT_COMMAND_READ_BIT};
inline constexpr Access reading_on_host{VK_PIPELINE_STAGE_HOST_BIT, VK_ACCESS_HOST_READ_BIT};

/// Gives an object the name "camber `name`", if the host wants names.
void set_name(const Context& context, VkBuffer buffer, std::string_view name);
void set_name(const Context& context, VkPipeline pipeline, std::string_view name);

void barrier(const Context& context, VkCommandBuffer commands, Access before, Access after);

}  // namespace camber::vulkan
