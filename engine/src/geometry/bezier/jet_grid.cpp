#include "geometry/bezier/jet_grid.hpp"

#include <algorithm>

#include "geometry/internal/bernstein.hpp"

namespace camber {
namespace {

/// Each Bernstein polynomial with its two derivatives, parameter after parameter.
std::vector<Vec3> basis_jets(Degree degree, std::span<const double> parameters) {
    std::vector<Vec3> jets;
    jets.reserve(parameters.size() * (degree + 1));
    for (const double t : parameters) {
        const std::array orders{bernstein(degree, t, 0), bernstein(degree, t, 1), bernstein(degree, t, 2)};
        for (std::size_t k = 0; k <= degree; ++k) {
            jets.emplace_back(orders[0][k], orders[1][k], orders[2][k]);
        }
    }
    return jets;
}

}  // namespace

std::vector<SurfacePoint> jet_grid(NetView bezier, std::span<const double> us, std::span<const double> vs) {
    const auto [n, m] = bezier.degrees;
    const std::vector along_u = basis_jets(n, us);
    const std::vector along_v = n == m && std::ranges::equal(us, vs) ? along_u : basis_jets(m, vs);
    std::vector<SurfacePoint> points;
    points.reserve(us.size() * vs.size());
    std::array<std::array<Vec4, 3>, max_degree + 1> curve{};
    for (std::size_t row = 0; row < us.size(); ++row) {
        for (std::size_t j = 0; j <= m; ++j) {
            std::array<Vec4, 3> sums{};
            for (std::size_t i = 0; i <= n; ++i) {
                const Vec4 point = bezier.weight(bezier.degrees.at(i, j)) * Vec4(bezier(i, j) - bezier(0, 0), 1);
                const Vec3& b = along_u[row * (n + 1) + i];
                sums = {sums[0] + b.x * point, sums[1] + b.y * point, sums[2] + b.z * point};
            }
            curve[j] = sums;
        }
        for (std::size_t column = 0; column < vs.size(); ++column) {
            HomogeneousJet h{};
            for (std::size_t j = 0; j <= m; ++j) {
                const Vec3& b = along_v[column * (m + 1) + j];
                const auto& [s, su, suu] = curve[j];
                h = {h[0] + b.x * s,   h[1] + b.x * su, h[2] + b.y * s,
                     h[3] + b.x * suu, h[4] + b.y * su, h[5] + b.z * s};
            }
            points.push_back(
                bezier.is_rational()
                    ? divided(h)
                    : SurfacePoint{.position = h[0], .su = h[1], .sv = h[2], .suu = h[3], .suv = h[4], .svv = h[5]});
        }
    }
    return points;
}

}  // namespace camber
