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
};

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
    StrokeMode mode{};
    float line_width = 0;
    std::uint32_t first_cell = 0;
    std::array<std::uint32_t, 2> grid_size{};
};

/// The specialization constants, in the order of their numbers.
struct Specialization {
    std::uint32_t degree_u = 3;
    std::uint32_t degree_v = 3;
    std::uint32_t run_length = 1;
    std::uint32_t shading = 0;
    std::uint32_t group_size = 1;
    VkBool32 variant = VK_FALSE;  ///< Each shader that has one says what it means.

    friend bool operator==(const Specialization&, const Specialization&) = default;
};

inline constexpr std::uint32_t work_group_size = 64;

}  // namespace camber::vulkan
