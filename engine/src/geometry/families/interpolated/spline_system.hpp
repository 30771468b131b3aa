#pragma once

#include <camber/geometry/net.hpp>

namespace camber {

/// The equations for the tangents m of a cubic through points D, with a tension s for each segment:
///
///     m[i-1] + (4 + 6 s[i-1] + 6 s[i]) m[i] + m[i+1] = 3 (D[i+1] - D[i-1])
///
/// An open end drops the missing neighbour and half of the 4. With s = 0 this is the C2 spline with natural ends;
/// otherwise it is Nielson's nu-spline with nu = 24 s. Factorised once, then solved in linear time for each line.
class SplineSystem {
public:
    struct Ends {
        bool closed = false;
        bool first_given = false;  ///< The tangent there is an input.
        bool last_given = false;
    };

    SplineSystem(std::span<const double> tensions, Ends ends);

    /// Writes `line` of `tangents`.
    void solve(std::span<const Vec3> points, std::span<Vec3> tangents, Line line) const;

private:
    /// Forward elimination and back substitution, leaving out the corners of a cyclic matrix.
    template <class T>
    void substitute(std::span<T> x, Line line) const;

    Ends ends_;
    std::vector<double> inverse_pivots_;
    std::vector<double> cyclic_;  ///< The solution for the corners' column, scaled for Sherman and Morrison's formula.
};

}  // namespace camber
