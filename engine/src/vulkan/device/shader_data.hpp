// What the shaders read. shaders/camber/bindings.glsl declares the same layouts in GLSL and explains the fields.
#pragma once

#include <vulkan/vulkan_core.h>

#include <array>
#include <camber/geometry/vector.hpp>
#include <cstdint>

namespace camber::vulkan {

using Float4 = glm::vec<4, float, glm::packed_highp>;
using Float4x4 = glm::mat<4, 4, float, glm::packed_highp>;

struct FrameUniform {
    Float4x4 clip_from_local;
    Float4x4 view_from_local;
    Float2 beta;
    Float2 viewport_size;
    std::uint32_t level;
    std::uint32_t tiles;
    float depth_per_pixel;
    float facing;
    std::array<Float4, 6> planes;
    Float4 depth_row;
    float error_per_depth;
    float near;
    Float2 range;
    std::uint32_t density;
    std::uint32_t diagonal;
    std::uint32_t culling;
    std::uint32_t patch_count;
    std::uint32_t slot_count;
    std::uint32_t spacing;
};

struct InstanceRecord {
    std::array<Float4, 3> rows;
    Float4 beta;

    friend bool operator==(const InstanceRecord&, const InstanceRecord&) = default;
};

/// Four words, which a shader may read as floats.
using Quad = std::array<std::uint32_t, 4>;

enum class ShaderFamily : std::uint32_t { tensor, rational, curved, classic };

struct Capacity {
    std::uint32_t tiles = 0;
    std::uint32_t vertices = 0;
    std::uint32_t triangles = 0;
};

struct RunPlan {
    std::array<Capacity, 16> counts;
    Capacity next;
    std::uint32_t first_tile;
    VkDrawIndirectCommand draw;
    VkDrawIndexedIndirectCommand draw_indexed;
    VkDispatchIndirectCommand dispatch;
};

inline constexpr std::size_t plan_header_size = 2 * sizeof(std::uint32_t);

struct PatchRecord {
    std::uint32_t first_point;
    std::uint32_t shape;
    Float2 beta;
    std::array<Float2, 4> seam_betas;

    friend bool operator==(const PatchRecord&, const PatchRecord&) = default;
};
static_assert(sizeof(PatchRecord) == 48);

/// Which points net.vert shows.
enum class StrokeMode : std::uint32_t { control_net, bezier_net };

struct BatchConstants {
    Float4 color{};
    std::uint32_t chunk_start = 0;
    std::uint32_t first_patch = 0;
    std::uint32_t count = 0;
    std::uint32_t first_vertex = 0;
    std::uint32_t first_triangle = 0;
    std::uint32_t mode = 0;  ///< Each shader that has one says what it means.
    float line_width = 0;
    std::uint32_t first_cell = 0;
    std::array<std::uint32_t, 2> grid_size{};
    std::uint32_t blend_start = 0;
    std::uint32_t run = 0;
    Capacity capacity{};
    std::uint32_t tally = 0;
    std::uint32_t record_count = 0;
    std::uint32_t point_count = 0;
    std::uint32_t instance = 0;
};

/// The specialization constants, in the order of their numbers.
struct Specialization {
    std::uint32_t degree_u = 3;
    std::uint32_t degree_v = 3;
    std::uint32_t run_length = 1;
    std::uint32_t shading = 0;
    std::uint32_t group_size = 1;
    VkBool32 variant = VK_FALSE;  ///< Each shader that has one says what it means.
    ShaderFamily family = ShaderFamily::tensor;
    VkBool32 instanced = VK_FALSE;
    VkBool32 encode_srgb = VK_FALSE;
    VkBool32 tiled = VK_FALSE;

    friend bool operator==(const Specialization&, const Specialization&) = default;
};

inline constexpr std::uint32_t work_group_size = 64;

}  // namespace camber::vulkan
