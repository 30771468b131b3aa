#pragma once

#include <camber/geometry/patch_set.hpp>

namespace camber {

/// New control points for the bicubic patches of `set`, whose boundaries meet the BS condition. The move is least in
/// the sum of its squares and of the squared creases that it opens on `smooth_seams`.
[[nodiscard]] std::vector<Vec3> move_to_bs(const PatchSet& set, std::span<const SeamId> smooth_seams);

}  // namespace camber
