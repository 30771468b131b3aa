// Other nets for the same patch. What returns a Result fails as from_bezier() for curves does.
#pragma once

#include <array>
#include <camber/geometry/net.hpp>
#include <camber/geometry/result.hpp>

namespace camber {

/// The control net that gives this Bezier patch at this beta: the inverse of bezier_equivalent().
[[nodiscard]] Result<Net> from_bezier(NetView bezier, Beta beta);

/// The four pieces around `at`, with the same beta, in the order (low u, low v), (low u, high v), (high u, low v),
/// (high u, high v).
[[nodiscard]] Result<std::array<Net, 4>> subdivide(NetView net, Beta beta, const Vec2& at = Vec2(0.5));

/// The same patch at valid degrees that are no lower than its own.
[[nodiscard]] Result<Net> elevate(NetView net, Beta beta, Degrees degrees);

/// The control net of the uniform B-spline surface of the same degrees whose one span is this polynomial patch.
[[nodiscard]] Net bspline_form(NetView net, Beta beta);

}  // namespace camber
