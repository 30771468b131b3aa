#include "geometry/families/multi_sided/pieces/true_spans.hpp"

#include <algorithm>
#include <cmath>

namespace camber {
namespace {

/// Whether a derivative moves a curve by more than rounding does, over this length of its parameter.
bool counts(const Vec3& derivative, std::size_t order, double length, double size) {
    const auto k = static_cast<double>(order);
    return glm::length(derivative) * std::pow(length, k) / std::tgamma(k + 1) > 1e-9 * size;
}

}  // namespace

std::vector<double> true_breaks(const PiecewiseCurve& curve, double size) {
    std::vector breaks{0.0};
    for (std::size_t span = 1; span < curve.span_count(); ++span) {
        const double t = curve.breaks[span];
        const double length = std::min(t - curve.breaks[span - 1], curve.breaks[span + 1] - t);
        bool jumps = false;
        for (std::size_t order = 1; order <= curve.degree; ++order) {
            jumps = jumps || counts(curve.at(t, order) - curve.at(std::nextafter(t, 0.0), order), order, length, size);
        }
        if (jumps) {
            breaks.push_back(t);
        }
    }
    breaks.push_back(1);
    return breaks;
}

Degree true_degree(const PiecewiseCurve& curve, double size) {
    Degree degree = 1;
    for (std::size_t span = 0; span < curve.span_count(); ++span) {
        const double length = curve.breaks[span + 1] - curve.breaks[span];
        for (std::size_t order = degree + 1; order <= curve.degree; ++order) {
            degree = counts(curve.at(curve.breaks[span], order), order, length, size) ? order : degree;
        }
    }
    return degree;
}

}  // namespace camber
