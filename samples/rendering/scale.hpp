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

/// Of a curvature, it is symmetric about 0 and holds 95% of the area, so that a pole or a crease does not take it all.
[[nodiscard]] Vec2 automatic_range(const Model& model, vulkan::Shading shading);

/// From a converted model to what it was; from any other bicubic, to the nearest BS-patch.
[[nodiscard]] std::function<double(SurfaceCoordinate)> distance_from_bs(const Model& model);

}  // namespace camber::samples
