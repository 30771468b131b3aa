// Places in a picture are measured from its centre, in heights of the picture, with y down.
#pragma once

#include <camber/geometry/queries.hpp>

namespace camber::samples {

/// Empty behind the eye.
[[nodiscard]] std::optional<Vec2> project(const Camera& camera, const Vec3& point);

/// The move in space, at the depth of `point`, that appears on screen as `drag`.
[[nodiscard]] Vec3 move_in_view_plane(const Camera& camera, const Vec3& point, Vec2 drag);

/// The line of sight through a point, with a unit direction. It sees all of `bounds` that the camera does.
[[nodiscard]] Ray sight_line(const Camera& camera, const Vec3& point, const Box& bounds);

}  // namespace camber::samples
