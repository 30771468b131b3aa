#include "geometry/families/interpolated/spline_system.hpp"

#include <algorithm>

namespace camber {

// A cyclic matrix is a tridiagonal one plus w w^T, where w is 1 at both ends and 0 between.
SplineSystem::SplineSystem(std::span<const double> tensions, Ends ends)
    : ends_(ends), inverse_pivots_(tensions.size() + (ends.closed ? 0 : 1)) {
    const std::size_t n = inverse_pivots_.size();
    std::vector<double> diagonal(n);
    for (std::size_t segment = 0; segment < tensions.size(); ++segment) {
        const double share = 2 + 6 * std::min(tensions[segment], saturated_beta);
        diagonal[segment] += share;
        diagonal[(segment + 1) % n] += share;
    }
    if (ends.closed) {
        diagonal.front() -= 1;
        diagonal.back() -= 1;
    }
    for (std::size_t i = ends.first_given ? 1 : 0; i < n; ++i) {
        inverse_pivots_[i] = 1 / (diagonal[i] - (i > 0 ? inverse_pivots_[i - 1] : 0));
    }
    if (ends.closed) {
        cyclic_.resize(n);
        cyclic_.front() = cyclic_.back() = 1;
        substitute(std::span(cyclic_), {0, 1, n});
        const double divisor = 1 + cyclic_.front() + cyclic_.back();
        std::ranges::for_each(cyclic_, [divisor](double& value) { value /= divisor; });
    }
}

// A given first tangent has an inverse pivot of 0, and so is never corrected.
template <class T>
void SplineSystem::substitute(std::span<T> x, Line line) const {
    const std::size_t end = line.count - (ends_.last_given ? 1 : 0);
    for (std::size_t i = ends_.first_given ? 1 : 0; i < end; ++i) {
        x[line[i]] = (i > 0 ? x[line[i]] - x[line[i - 1]] : x[line[i]]) * inverse_pivots_[i];
    }
    for (std::size_t i = line.count - 1; i-- > 0;) {
        x[line[i]] -= x[line[i + 1]] * inverse_pivots_[i];
    }
}

void SplineSystem::solve(std::span<const Vec3> points, std::span<Vec3> tangents, Line line) const {
    const std::size_t last = line.count - 1;
    const std::size_t before_first = ends_.closed ? last : 0;
    const std::size_t after_last = ends_.closed ? 0 : last;
    for (std::size_t i = ends_.first_given ? 1 : 0; i < (ends_.last_given ? last : line.count); ++i) {
        tangents[line[i]] =
            3.0 * (points[line[i < last ? i + 1 : after_last]] - points[line[i > 0 ? i - 1 : before_first]]);
    }
    substitute(tangents, line);
    if (ends_.closed) {
        const Vec3 ends = tangents[line[0]] + tangents[line[last]];
        for (std::size_t i = 0; i <= last; ++i) {
            tangents[line[i]] -= cyclic_[i] * ends;
        }
    }
}

}  // namespace camber
