// The quantities that are shown on a colour scale.
#pragma once

#include <camber/geometry/words.hpp>
#include <functional>

#include "rendering/look.hpp"
#include "rendering/model.hpp"

namespace camber::samples {

/// What the legend calls it; null if the shading has no scale.
[[nodiscard]] const char* scale_title(vulkan::Shading shading);

/// The value at a fraction of the scale, as the legend shows it.
[[nodiscard]] std::string scale_label(vulkan::Shading shading, Vec2 range, double fraction);

/// That of one of the four shadings of curvature.
[[nodiscard]] double curvature(const SurfacePoint& point, const Vec3& to_eye, vulkan::Shading shading);

/// Of a curvature, it holds what the camera sees, without outliers, so that a pole or a crease does not take it all. If
/// both signs matter, it is symmetric about 0.
[[nodiscard]] Vec2 automatic_range(const Model& model, vulkan::Shading shading, const Camera& camera);

/// From a converted model to what it was; from any other bicubic, to the nearest BS-patch.
[[nodiscard]] std::function<double(SurfaceCoordinate)> distance_from_bs(const Model& model);

}  // namespace camber::samples
