// Expected values, from the definitions alone. Nothing here calls the library's mathematics.
#pragma once

#include <camber/geometry/net.hpp>
#include <limits>

namespace camber::test {

inline constexpr double infinity = std::numeric_limits<double>::infinity();

/// The defining product formula in long double; at infinite beta, its limit.
[[nodiscard]] long double defined_basis(Degree n, std::size_t k, long double t, double beta);
[[nodiscard]] Vec3 defined_point(std::span<const Vec3> curve, double beta, double t);
[[nodiscard]] Vec3 defined_point(NetView net, Beta beta, Vec2 uv);
/// By central differences of defined_point(), which is a polynomial and so extends past the edges.
[[nodiscard]] Vec3 defined_normal(NetView net, Beta beta, Vec2 uv);

}  // namespace camber::test
