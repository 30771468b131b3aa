// What the shaders read. The structures are those of shaders/shared/, which is GLSL and C++ alike.
#pragma once

#include <vulkan/vulkan_core.h>

#include <array>
#include <camber/geometry/vector.hpp>
#include <cstdint>

#include "base/compiler.hpp"

namespace camber::vulkan {

namespace shader {

// GLSL's types, with the alignment that std430 gives them.
using uint = std::uint32_t;
using vec2 CAMBER_ALIGNED(8) = Float2;
using vec3 CAMBER_ALIGNED(16) = Float3;
using vec4 CAMBER_ALIGNED(16) = Float4;
using uvec2 CAMBER_ALIGNED(8) = glm::vec<2, uint, glm::packed_highp>;
using uvec3 CAMBER_ALIGNED(16) = glm::vec<3, uint, glm::packed_highp>;
using mat3x4 CAMBER_ALIGNED(16) = glm::mat<3, 4, float, glm::packed_highp>;
using mat4 CAMBER_ALIGNED(16) = glm::mat<4, 4, float, glm::packed_highp>;

#include "shared/frame.h"
#include "shared/options.h"
#include "shared/plan.h"
#include "shared/records.h"
#include "shared/relief.h"
#include "shared/tables.h"

struct PlanHeader {
    CAMBER_PLAN_HEADER
};

}  // namespace shader

// bindings.glsl pads it with four quads.
static_assert(sizeof(shader::Frame) + 4 * sizeof(Float4) == shader::camber_frame_size);

using BatchConstants = shader::Batch;
using BatchPlan = shader::RunPlan;
using shader::tile_size;
using shader::work_group_size;

/// Four words, which a shader may read as floats.
using Quad = std::array<std::uint32_t, 4>;

/// What the pieces of a pipeline are.
enum class NetType : std::uint32_t {
    polynomial = shader::family_tensor,
    rational = shader::family_rational,
    mosaic = shader::family_curved,     ///< Polynomial, and one of several pieces of its patch.
    cage = shader::camber_family_cage,  ///< The same, with texture coordinates.
};

/// The specialization constants, in the order of their numbers.
struct Specialization {
    std::uint32_t degree_u = 3;
    std::uint32_t degree_v = 3;
    std::uint32_t split =
        1;  ///< How the work is shared out. Each shader that has this or `variant` says what it means.
    std::uint32_t shading = 0;
    std::uint32_t group_size = 1;
    VkBool32 variant = VK_FALSE;
    NetType type = NetType::polynomial;
    VkBool32 instanced = VK_FALSE;
    VkBool32 encode_srgb = VK_FALSE;
    VkBool32 tiled = VK_FALSE;
    // From here they are numbered from 1000, clear of those that a host's material may have.
    VkBool32 ranged = VK_FALSE;
    VkBool32 on_cpu = VK_FALSE;
    VkBool32 displaced = VK_FALSE;

    [[nodiscard]] static constexpr std::uint32_t constant_id(std::uint32_t member) {
        return member < 10 ? member : 990 + member;
    }

    friend bool operator==(const Specialization&, const Specialization&) = default;
};

[[nodiscard]] constexpr VkBool32 to_flag(bool value) {
    return value ? VK_TRUE : VK_FALSE;
}

}  // namespace camber::vulkan
