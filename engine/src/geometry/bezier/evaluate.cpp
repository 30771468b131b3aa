#include <algorithm>
#include <camber/geometry/evaluate.hpp>

#include "geometry/bezier/homogeneous.hpp"
#include "geometry/bezier/jet_grid.hpp"
#include "geometry/internal/bernstein.hpp"

namespace camber {
namespace {

/// The weighted sum of a row's points, each taken relative to the first of the net so that a distant origin costs no
/// digits.
Vec3 blend_row(NetView net, std::size_t i, const Weights& along_v) {
    Vec3 sum(0);
    for (std::size_t j = 0; j <= net.degrees.v; ++j) {
        sum += along_v[j] * (net(i, j) - net(0, 0));
    }
    return sum;
}

Vec3 partial(NetView net, Vec2 uv, std::size_t order_u, std::size_t order_v) {
    const Weights along_u = bernstein(net.degrees.u, uv.x, order_u);
    const Weights along_v = bernstein(net.degrees.v, uv.y, order_v);
    Vec3 sum(0);
    for (std::size_t i = 0; i <= net.degrees.u; ++i) {
        sum += along_u[i] * blend_row(net, i, along_v);
    }
    return sum;
}

/// The length under which a cross product of derivatives is only rounding noise.
double noise_floor(NetView net) {
    const Box box = bounding_box(net.points);
    return box.diagonal() * (1e-11 * box.diagonal() + 1e-14 * box.reach());
}

/// Expands Su and Sv in powers of the distance along the ray to the centre. The first term of Su x Sv that does
/// not vanish is the direction of the limit.
Vec3 limit_normal(NetView net, Vec2 uv, double noise) {
    const Vec2 ray = uv == Vec2(0.5) ? Vec2(0.6, 0.8) : glm::normalize(Vec2(0.5) - uv);
    constexpr std::size_t max_order = 2 * max_degree;
    std::array<Vec2, max_order + 1> power{Vec2(1)};  // ray^k / k!
    std::array<Vec3, max_order + 1> su{};
    std::array<Vec3, max_order + 1> sv{};
    for (std::size_t k = 0; k <= net.degrees.u + net.degrees.v; ++k) {
        if (k > 0) {
            power[k] = power[k - 1] * ray / static_cast<double>(k);
        }
        for (std::size_t a = 0; a <= k; ++a) {
            const double factor = power[a].x * power[k - a].y;
            su[k] += factor * partial(net, uv, a + 1, k - a);
            sv[k] += factor * partial(net, uv, a, k - a + 1);
        }
        Vec3 term(0);
        for (std::size_t a = 0; a <= k; ++a) {
            term += glm::cross(su[a], sv[k - a]);
        }
        if (glm::length(term) > noise) {
            return glm::normalize(term);
        }
    }
    return {0, 0, 1};
}

SurfacePoint evaluate_polynomial(NetView bezier, Vec2 uv) {
    const auto basis = [](Degree degree, double t) {
        return std::array{bernstein(degree, t, 0), bernstein(degree, t, 1), bernstein(degree, t, 2)};
    };
    const auto u = basis(bezier.degrees.u, uv.x);
    const auto v = basis(bezier.degrees.v, uv.y);
    SurfacePoint point{};
    for (std::size_t i = 0; i <= bezier.degrees.u; ++i) {
        const std::array row{blend_row(bezier, i, v[0]), blend_row(bezier, i, v[1]), blend_row(bezier, i, v[2])};
        point.position += u[0][i] * row[0];
        point.su += u[1][i] * row[0];
        point.sv += u[0][i] * row[1];
        point.suu += u[2][i] * row[0];
        point.suv += u[1][i] * row[1];
        point.svv += u[0][i] * row[2];
    }
    point.position += bezier(0, 0);
    return point;
}

SurfacePoint evaluate_rational(NetView bezier, Vec2 uv) {
    const Homogeneous parts(bezier, bezier.points[0]);
    const SurfacePoint n = evaluate_polynomial(parts.numerator, uv);
    const SurfacePoint d = evaluate_polynomial(parts.weights, uv);
    SurfacePoint point = divided({Vec4(n.position, d.position.x), Vec4(n.su, d.su.x), Vec4(n.sv, d.sv.x),
                                  Vec4(n.suu, d.suu.x), Vec4(n.suv, d.suv.x), Vec4(n.svv, d.svv.x)});
    point.position += parts.origin;
    return point;
}

}  // namespace

SurfacePoint evaluate(NetView bezier, const Vec2& uv) {
    SurfacePoint point = bezier.is_rational() ? evaluate_rational(bezier, uv) : evaluate_polynomial(bezier, uv);
    const Vec3 cross = glm::cross(point.su, point.sv);
    const double noise = noise_floor(bezier);
    if (glm::length(cross) > noise) {
        point.normal = glm::normalize(cross);
    } else if (bezier.is_rational()) {
        // About the point itself, the numerator is the same cone of directions as the surface.
        const double weight = std::ranges::max(bezier.weights);
        point.normal = limit_normal(Homogeneous(bezier, point.position).numerator, uv, noise * weight * weight);
    } else {
        point.normal = limit_normal(bezier, uv, noise);
    }
    return point;
}

}  // namespace camber
