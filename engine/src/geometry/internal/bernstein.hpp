#pragma once

#include <array>
#include <camber/geometry/beta.hpp>

namespace camber {

/// One value for each control point of a curve; those past its degree are 0.
using Weights = std::array<double, max_degree + 1>;

/// Multiplies a polynomial of this degree in Bernstein form by the linear one with these values at 0 and 1.
void multiply_by_linear(Weights& polynomial, Degree degree, double at_0, double at_1);

[[nodiscard]] constexpr double binomial(std::size_t n, std::size_t k) {
    double value = 1;
    for (std::size_t i = 1; i <= k; ++i) {
        value = value * static_cast<double>(n - k + i) / static_cast<double>(i);
    }
    return value;
}

/// The Bernstein polynomials of this degree at t, differentiated `order` times.
[[nodiscard]] Weights bernstein(Degree degree, double t, std::size_t order = 0);

}  // namespace camber
