// Beta-Bezier curves: F. Cheng, A. N. Kazadi and A. J. Lin, "Beta-Bezier Curves" (2020).
// A curve is its control points, from 2 to max_degree + 1 of them, and a valid beta. A plane curve has z = 0.
#pragma once

#include <array>
#include <camber/geometry/beta.hpp>
#include <camber/geometry/result.hpp>
#include <cstdint>
#include <span>
#include <vector>

namespace camber {

using Polygon = std::vector<Vec3>;

/// B(n, k; t, beta) = C(n,k) prod[i<k] (t + i beta) prod[j<n-k] (1 - t + j beta) / prod[m<n] (1 + m beta).
[[nodiscard]] double beta_basis(Degree n, std::size_t k, double t, double beta);

/// The same function of lambda = 1 / beta, which is the natural form near the limit of infinite tension.
[[nodiscard]] double lambda_basis(Degree n, std::size_t k, double t, double lambda);

/// The point at t, by the de Casteljau-like algorithm.
[[nodiscard]] Vec3 curve_point(std::span<const Vec3> points, double beta, double t);

/// The derivative of this order at t. Order 0 is the point.
[[nodiscard]] Vec3 curve_derivative(std::span<const Vec3> points, double beta, double t, std::size_t order = 1);

[[nodiscard]] Polygon to_bezier(std::span<const Vec3> points, double beta);

/// The control points that give this Bezier curve at this beta. They run away as beta grows, so this fails once
/// rounding would move the curve by more than about 1e-8 of its size. Whatever below returns a Result does the same.
[[nodiscard]] Result<Polygon> from_bezier(std::span<const Vec3> bezier, double beta);

/// The pieces before and after t, as curves with the same beta.
[[nodiscard]] Result<std::array<Polygon, 2>> subdivide(std::span<const Vec3> points, double beta, double t = 0.5);

/// The same curve with one more control point. The degree must be below max_degree.
[[nodiscard]] Result<Polygon> elevate(std::span<const Vec3> points, double beta);

/// The control points of the uniform B-spline of the same degree whose one span is this curve.
[[nodiscard]] Polygon bspline_form(std::span<const Vec3> points, double beta);

enum class Continuity : std::uint8_t { c0, c1, c2 };

/// Changes `second` so that it continues `first`. Only its first one, two or three Bezier points move; its far end
/// never does, so it fails if the degree is too low. The two may differ in degree and in beta.
[[nodiscard]] Result<Polygon> join(std::span<const Vec3> first, double first_beta, std::span<const Vec3> second,
                                   double second_beta, Continuity continuity);

}  // namespace camber
