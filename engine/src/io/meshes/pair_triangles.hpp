#pragma once

#include <camber/geometry/cage.hpp>

namespace camber::io {

struct FaceCorner {
    Cage::Index vertex;
    Cage::Index coordinate;  ///< In the texture.
    Vec3 position;
};

/// Joins two triangles where they plainly were one quad: if most of them follow their partners, as exporters write
/// them; and otherwise across an edge that is the longest of both. No pair spans a seam of the texture.
[[nodiscard]] std::vector<std::vector<FaceCorner>> pair_triangles(std::span<const FaceCorner> corners);

}  // namespace camber::io
