// What all the spline formats have in common: a B-spline curve or surface, and its exact Bezier form.
#pragma once

#include <camber/geometry/scene.hpp>

namespace camber::io {

/// Of all the Bezier nets that the splines of one file become.
inline constexpr std::size_t max_spline_points = 200'000'000;

struct SplineAxis {
    /// Of the control points. Fails if the knots are too few, or fall by more than their rounding.
    [[nodiscard]] std::size_t count() const;
    /// The part that is drawn.
    [[nodiscard]] Vec2 domain() const;

    Degree degree = 1;
    std::vector<double> knots{};  ///< They need not be clamped.
    std::optional<Vec2> range{};  ///< By default all that the knots define.
};

struct SplineForm {
    std::vector<SplineAxis> axes;  ///< One for a curve; u and v for a surface.
    std::vector<Vec4> points{};    ///< u changes fastest. They are not multiplied by their weights.
};

/// A net for each span, u slowest; those of a curve have degree 0 in v. They are rational unless all weights are equal.
[[nodiscard]] std::vector<Net> bezier_nets(SplineForm form);

/// Whether these curves, whose x and y are the surface's parameters, run once around its domain.
[[nodiscard]] bool is_border(std::span<const Net> curves, const SplineForm& surface);

}  // namespace camber::io
