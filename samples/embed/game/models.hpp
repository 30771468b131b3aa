// The game's models, and the motion of its creatures.
#pragma once

#include <array>
#include <camber/geometry/scene.hpp>

inline constexpr std::size_t bone_count = 5;
using Skeleton = std::array<glm::mat4, bone_count>;

/// A vertex for skin.comp. The rest of its weight is that of bone 0, the body.
struct SkinVertex {
    camber::Float3 position;
    float bone;
    camber::Float4 weight;  ///< In x.
};

/// A cage of cubes, about 2 high, that looks along -y. It is plump at beta 0, and blocky when taut.
[[nodiscard]] camber::Cage creature_cage();
[[nodiscard]] SkinVertex bind_to_skeleton(const camber::Vec3& point);
[[nodiscard]] Skeleton walking(double phase);

/// Flat patches about the origin, with this half width.
[[nodiscard]] camber::Patches flat_ground(double radius);
