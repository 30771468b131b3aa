// Moving a model's points without building it again: see vulkan::Pose and Renderer::move_points().
#pragma once

#include <camber/geometry/patch_set.hpp>

namespace camber {

/// A place in pose_points().
enum class PosePoint : std::uint32_t {};

struct PointMove {
    PosePoint point{};
    Vec3 to{};
};

/// The points that the surface follows, at rest, object after object. Wherever they are put, its seams stay shut.
///
/// A cage has its vertices. If it interpolates them, a guide for each follows, which should move like its vertex.
/// Any other object has the distinct points of its nets; for a multi-sided patch, those are the nets of its pieces.
/// The curves along T-junctions come last.
[[nodiscard]] Polygon pose_points(const PatchSet& set);

}  // namespace camber
