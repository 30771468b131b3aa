// What a curve is, less what refining it has added.
#pragma once

#include "geometry/internal/spline.hpp"

namespace camber {

/// 0, 1, and the breaks at which one polynomial ends and another begins. `size` is that of the model around it.
[[nodiscard]] std::vector<double> true_breaks(const PiecewiseCurve& curve, double size);

[[nodiscard]] Degree true_degree(const PiecewiseCurve& curve, double size);

}  // namespace camber
