// How the mouse moves the camera. Distances on screen are in heights of the picture, with y down.
#pragma once

#include <camber/geometry/camera.hpp>

namespace camber::viewer {

/// Turns about the target like a turntable, stopping short of the poles.
void orbit(Camera& camera, Vec2 drag);
/// What lies at the depth of the target follows the mouse.
void pan(Camera& camera, Vec2 drag);
/// Moves toward the point under `pointer`, which is measured from the centre. `size` is that of the model.
void zoom(Camera& camera, double wheel_steps, Vec2 pointer, double size);

/// The move in space, at the depth of `point`, that appears on screen as `drag`.
[[nodiscard]] Vec3 move_in_view_plane(const Camera& camera, const Vec3& point, Vec2 drag);

}  // namespace camber::viewer
