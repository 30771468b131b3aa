#include "tests/support/reference.hpp"

#include <cmath>

namespace camber::test {

long double defined_basis(Degree n, std::size_t k, long double t, double beta) {
    if (std::isinf(beta)) {
        return (k == 0 ? 1 - t : 0) + (k == n ? t : 0);
    }
    long double value = 1;
    for (std::size_t i = 0; i < k; ++i) {
        value *= (t + static_cast<long double>(i) * beta) * static_cast<long double>(n - i) /
                 static_cast<long double>(i + 1);
    }
    for (std::size_t j = 0; j < n - k; ++j) {
        value *= 1 - t + static_cast<long double>(j) * beta;
    }
    for (std::size_t m = 0; m < n; ++m) {
        value /= 1 + static_cast<long double>(m) * beta;
    }
    return value;
}

Vec3 defined_point(std::span<const Vec3> curve, double beta, double t) {
    Vec3 sum(0);
    for (std::size_t k = 0; k < curve.size(); ++k) {
        sum += static_cast<double>(defined_basis(curve.size() - 1, k, t, beta)) * curve[k];
    }
    return sum;
}

Vec3 defined_point(NetView net, Beta beta, Vec2 uv) {
    std::vector<Vec3> column;
    for (std::size_t i = 0; i <= net.degrees.u; ++i) {
        column.push_back(defined_point(net.points.subspan(i * (net.degrees.v + 1), net.degrees.v + 1), beta.v, uv.y));
    }
    return defined_point(column, beta.u, uv.x);
}

Vec3 defined_normal(NetView net, Beta beta, Vec2 uv) {
    const auto difference = [&](Vec2 step) {
        return defined_point(net, beta, uv + step) - defined_point(net, beta, uv - step);
    };
    return glm::normalize(glm::cross(difference({1e-6, 0}), difference({0, 1e-6})));
}

}  // namespace camber::test
