#include "tests/support/hard_nets.hpp"

#include <algorithm>
#include <cmath>

namespace camber::test {
namespace {

/// From 0 to 1, rising. Some are crowded, and some repeat.
std::vector<double> uneven_steps(Degree degree, Random& random) {
    std::vector<double> steps(degree + 1);
    std::ranges::generate(steps, [&] { return std::clamp(std::pow(random.between(0, 1.2), 3) - 0.01, 0.0, 1.0); });
    std::ranges::sort(steps);
    steps.front() = 0;
    steps.back() = 1;
    return steps;
}

}  // namespace

Net hard_net(Hardship hardship, Degrees degrees, bool rational, Random& random) {
    const auto [n, m] = degrees;
    const double height = std::pow(10, random.between(-2.5, 0));
    const double jitter = std::pow(10, random.between(-2.5, -0.5));
    const double turn = random.between(0.2, 3);
    const double thinness = std::pow(10, random.between(-3, -0.5));
    const double shear = random.between(-2, 2);
    const std::array steps{uneven_steps(n, random), uneven_steps(m, random)};
    Net net(degrees);
    for (std::size_t k = 0; k < degrees.point_count(); ++k) {
        const auto [i, j] = std::array{k / (m + 1), k % (m + 1)};
        const Vec2 uv = Vec2(i, j) / Vec2(n, m);
        const Vec3 noise = random.point() * Vec3(jitter, jitter, height);
        const auto sector = [&](double radius, double share) {
            return Vec3(radius * std::cos(turn * share), radius * std::sin(turn * share), 0);
        };
        Vec3& point = net.points()[k];
        switch (hardship) {
        case Hardship::narrow_bump:
            point = Vec3(uv, 0);
            break;
        case Hardship::pole:
            point = sector(uv.x, uv.y) + uv.x * noise;
            break;
        case Hardship::uneven_spacing:
            point = Vec3(steps[0][i] + shear * steps[1][j], steps[1][j], noise.z);
            break;
        case Hardship::flat_and_curved:
            point = sector(0.3 + uv.x, uv.y + 0.5 * shear * uv.x) + Vec3(noise.x, noise.y, 0);
            break;
        case Hardship::sliver:
            point = sector(1 + thinness * uv.x, uv.y + 0.1 * shear * uv.x) + Vec3(0, 0, thinness * noise.z);
            break;
        case Hardship::tangle:
            point = random.point() * Vec3(1, 1, height);
            break;
        default:
            point = Vec3(uv, 0) + noise;
        }
    }
    const std::size_t row = random.below(n + 1);
    if (hardship == Hardship::narrow_bump) {
        net(row, random.below(m + 1)) += Vec3(0, 0, 5 * height) + 3 * jitter * random.point();
    }
    if (hardship == Hardship::cone_tip && n > 1 && m > 1) {
        net(0, 1) = net(1, 0) = net(0, 0);
        net(1, 1) = net(0, 0) + Vec3(0.3 * random.uv(), height);
    }
    for (std::size_t j = 0; j <= m; ++j) {
        if (hardship == Hardship::zero_tangents && n > 1) {
            net(1, j) = net(0, j);
        }
        if (hardship == Hardship::cusp && row < n) {
            std::swap(net(row, j).x, net(row + 1, j).x);
            net(row, j).x += 0.2 * turn;
        }
    }
    if (rational) {
        const double powers = hardship == Hardship::extreme_weights ? turn : 0.1 * turn;
        std::vector<double> weights(degrees.point_count());
        std::ranges::generate(weights, [&] { return std::pow(10, powers * random.between(-1, 1) * random.uv().x); });
        net.set_weights(std::move(weights));
    }
    return net;
}

Net flat_uneven_net(Degrees degrees, Random& random) {
    const auto [n, m] = degrees;
    const std::array axes{random.point(), random.point()};
    const Vec2 far_corner = Vec2(0.6) + random.uv();
    Net net(degrees);
    std::vector<std::vector<double>> along_u(m + 1);
    std::ranges::generate(along_u, [&] { return uneven_steps(degrees.u, random); });
    for (std::size_t i = 0; i <= n; ++i) {
        const std::vector along_v = uneven_steps(m, random);
        for (std::size_t j = 0; j <= m; ++j) {
            const Vec2 uv(along_u[j][i], along_v[j]);
            const Vec2 place = uv + uv.x * uv.y * (far_corner - 1.0);
            net(i, j) = place.x * axes[0] + place.y * axes[1];
        }
    }
    return net;
}

}  // namespace camber::test
