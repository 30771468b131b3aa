#pragma once

#include "geometry/families/multi_sided/flatten.hpp"

namespace camber {

/// A point of the patch that the outer loop makes alone.
struct Landmark {
    Vec2 uv;
    Vec3 position;
    Vec3 su;
    Vec3 sv;
};

/// Puts the holes, which follow the outer loop in `loops`, where they lie over that patch. Then moves and shrinks
/// them until all loops are about as far apart as in space. `scale` takes lengths in space to the domain.
/// A hole that runs with the patch on its right comes out counterclockwise.
void place_holes(std::span<FlatLoop> loops, std::span<const Landmark> landmarks, double scale);

}  // namespace camber
