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

/// Toward the eye of the front view.
[[nodiscard]] Vec3 front_of(Axis up);
/// Without perspective, from a direction along an axis.
void look_along(Camera& camera, const Vec3& toward_eye, Axis up);
/// Makes such a view a perspective one again, ready to orbit.
void leave_axis(Camera& camera, Axis up);

}  // namespace camber::viewer
