// The Beta-Bezier basis: F. Cheng, A. N. Kazadi and A. J. Lin, "Beta-Bezier Curves" (2020).
#pragma once

#include <camber/geometry/vector.hpp>
#include <cstddef>
#include <optional>
#include <span>

namespace camber {

using Degree = std::size_t;
inline constexpr Degree max_degree = 15;

/// Tension along u and along v. 0 is the Bezier patch; infinity is the bilinear patch of the four corners.
struct Beta {
    double u = 0;
    double v = 0;

    friend bool operator==(Beta, Beta) = default;
};

/// A curve's beta as that of a patch.
[[nodiscard]] constexpr std::optional<Beta> along_u(std::optional<double> beta) {
    return beta ? std::optional(Beta{*beta, 0}) : std::nullopt;
}

/// A beta is any number from 0 to infinity, both included.
[[nodiscard]] constexpr bool is_valid_beta(double beta) {
    return beta >= 0;
}
[[nodiscard]] constexpr bool is_valid(Beta beta) {
    return is_valid_beta(beta.u) && is_valid_beta(beta.v);
}

/// Larger betas are computed as this one, which is the limit to 30 digits and keeps every product finite in float.
inline constexpr double saturated_beta = 1e30;

/// Replaces the control points of a Beta-Bezier curve by the Bezier points of the same curve.
/// The ends stay exactly, and so does a curve that is a single point. Takes 1 to max_degree + 1 points.
void beta_to_bezier(std::span<Vec3> points, double beta);

}  // namespace camber
