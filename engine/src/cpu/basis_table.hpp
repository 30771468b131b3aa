#pragma once

#include <array>
#include <camber/geometry/beta.hpp>
#include <concepts>
#include <span>
#include <tuple>
#include <vector>

namespace camber::cpu {

/// No SIMD target has more floats in a vector than the kernels use.
inline constexpr std::size_t max_lanes = 16;

[[nodiscard]] constexpr std::size_t padded(std::size_t count) {
    return (count + max_lanes - 1) / max_lanes * max_lanes;
}

/// The Bernstein polynomials at a fixed list of parameters, computed in double for each degree that is asked for.
class BasisTable {
public:
    /// It takes each parameter less 1/2: either one alone, or a rising list that is symmetric about 0.
    explicit BasisTable(std::vector<double> centred);

    [[nodiscard]] std::size_t size() const { return parameters_.size(); }
    /// The distance between polynomials in values(). The last parameter is repeated to fill it.
    [[nodiscard]] std::size_t stride() const { return padded(size()); }
    [[nodiscard]] double parameter(std::size_t sample) const { return 0.5 + parameters_[sample]; }
    /// Each parameter less 1/2.
    [[nodiscard]] std::span<const float> centred() const { return centred_; }
    /// Polynomial k at sample s is at k * stride() + s. Mirrored samples have
    /// mirrored polynomials, to the bit.
    template <std::floating_point Real>
    [[nodiscard]] std::span<const Real> values(Degree degree);

private:
    std::vector<double> parameters_;  ///< Less 1/2.
    std::vector<float> centred_;
    std::array<std::tuple<std::vector<float>, std::vector<double>>, max_degree + 1> values_;
};

}  // namespace camber::cpu
