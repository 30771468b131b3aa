#pragma once

#include <camber/geometry/curve.hpp>

namespace camber {

/// The inverse of M(beta), applied to curves of one degree.
class InverseBezierMatrix {
public:
    /// Fails if the result would be mostly noise.
    InverseBezierMatrix(Degree degree, double beta);

    /// The largest factor by which it can enlarge an error.
    [[nodiscard]] double growth() const { return growth_; }
    [[nodiscard]] Polygon operator()(std::span<const Vec3> bezier) const;

private:
    std::vector<double> rows_;
    double growth_;
};

inline constexpr double max_error_growth = 1e8;

}  // namespace camber
