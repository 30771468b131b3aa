#include "geometry/tessellation/shape_bound.hpp"

#include <algorithm>
#include <cmath>
#include <numbers>

#include "geometry/bezier/jet_grid.hpp"

namespace camber {
namespace {

constexpr double unbounded = std::numeric_limits<double>::infinity();
constexpr double tiny = 1e-300;
constexpr double margin_between_samples = 1.06;
constexpr double largest_weight_ratio = 16;
constexpr double least_sine = 0.06;
constexpr double ratio_step = 1.6;

/// 0, the Chebyshev nodes, and 1. They crowd toward the sides, where a polynomial changes fastest and nets degenerate.
std::vector<double> sample_parameters(Degree degree, bool rational) {
    const std::size_t count = 2 * degree + (rational ? 8 : 4);
    std::vector<double> parameters(count + 2, 0.0);
    for (std::size_t k = 1; k <= count; ++k) {
        const double angle = std::numbers::pi * (static_cast<double>(k) - 0.5) / static_cast<double>(count);
        parameters[k] = 0.5 - 0.5 * std::cos(angle);
    }
    parameters.back() = 1;
    return parameters;
}

/// Its direction is the unit normal or, on a side, the unit tangent. It is zero if there is none.
struct Sample {
    Vec3 direction;
    std::array<Vec3, 3> second;  ///< Along u, across and along v. A side has only its own.
};

/// Gathers the largest error of a cell over the samples, for eight ratios of du to dv.
class Survey {
public:
    explicit Survey(const Vec3& terms) {
        double ratio = std::sqrt((terms.z + terms.y + tiny) / (terms.x + terms.y + tiny));
        ratio = std::clamp(ratio, 0x1p-10, 0x1p10) / std::pow(ratio_step, 3.5);
        for (std::size_t k = 0; k < ratios_.size(); ++k, ratio *= ratio_step) {
            ratios_[k] = ratio;
            inverses_[k] = 1 / ratio;
        }
    }

    /// `from_corner` is how far the parameters are from the nearest corner.
    Sample add_inner(const SurfacePoint& point, double from_corner) {
        const Vec3 normal = glm::cross(point.su, point.sv);
        const double area = glm::dot(normal, normal);
        if (area <= 1e-8 * glm::dot(point.su, point.su) * glm::dot(point.sv, point.sv) + tiny) {
            return {Vec3(0), {point.suu, point.suv, point.svv}};
        }
        const Sample sample{normal * (1 / std::sqrt(area)), {point.suu, point.suv, point.svv}};
        const Vec3 heights = glm::abs(add_heights(sample, false, 1));
        // The shares of Su and of Sv in each second derivative. Those of the tip of a cone outgrow any cell.
        const Vec3 scaled = normal * (std::min(4 * from_corner, 1.0) / area);
        const Vec3 of_su = glm::abs(along(glm::cross(point.sv, scaled), sample));
        const Vec3 of_sv = glm::abs(along(glm::cross(scaled, point.su), sample));
        const double balance = std::sqrt((heights.x + heights.y + tiny) / (heights.z + heights.y + tiny));
        drift_ = glm::max(drift_, (heights.x + heights.y * balance) * of_su * of_su +
                                      (heights.z + heights.y / balance) * of_sv * of_sv);
        skew_ = std::max(skew_, (of_sv.x + of_sv.y) * (of_su.y + of_su.z));
        return sample;
    }

    Sample add_on_side(const SurfacePoint& point, bool along_u) {
        const Vec3& tangent = along_u ? point.su : point.sv;
        const double speed = glm::length(tangent) + tiny;
        const Sample sample{tangent / speed, {along_u ? point.suu : Vec3(0), Vec3(0), along_u ? Vec3(0) : point.svv}};
        const Vec3 shares = along(sample.direction, sample) / speed;
        drift_ = glm::max(drift_, add_heights(sample, true, 1) * glm::min(shares * shares, 1e12));
        return sample;
    }

    /// Where lines meet a side at a slant, a cell spans more of it than one segment, and may cut across a bay. Where
    /// they meet it at almost no angle, a corner nearby may be reflex.
    void add_slant(const SurfacePoint& point, Side side) {
        const bool along_u = runs_along_u(side);
        const Vec3& tangent = along_u ? point.su : point.sv;
        const Vec3 inward = (along_u ? point.sv : point.su) * (side == Side::v0 || side == Side::u0 ? 1.0 : -1.0);
        const Vec2 squares(glm::dot(tangent, tangent), glm::dot(inward, inward));
        if (std::min(squares.x, squares.y) <= 1e-8 * (squares.x + squares.y)) {
            return;
        }
        const double slant = glm::dot(tangent, inward) / squares.x;
        const double depth = glm::length(inward - slant * tangent) + tiny;
        const Vec3 conormal = (inward - slant * tangent) / depth;
        const double bend = std::max(-glm::dot(conormal, along_u ? point.suu : point.svv), 0.0);
        const bool is_flat = depth * depth < least_sine * least_sine * squares.y;
        const double twist =
            std::max(bend * std::abs(slant) - depth / 2, is_flat ? std::abs(glm::dot(conormal, point.suv)) : 0);
        const double other = std::max(bend * slant * slant - depth, 0.0);
        add(along_u ? Vec3(bend, twist, other) : Vec3(other, twist, bend));
    }

    /// Between two samples the direction may turn so fast that it passes a maximum. Where it turns by a right angle or
    /// more, the piece may fold, and all of each derivative counts.
    void add_between(const Sample& a, const Sample& b, bool on_side) {
        const double cosine = glm::dot(a.direction, b.direction);
        if (cosine <= 0) {
            const auto size = [&](std::size_t k) {
                return std::max(glm::length(a.second[k]), glm::length(b.second[k]));
            };
            const Vec3 sizes(size(0), size(1), size(2));
            add(sizes);
            skew_ = sizes == Vec3(0) ? skew_ : unbounded;
        } else if (cosine < 0.995) {
            const auto mean = [&](std::size_t k) { return (a.second[k] + b.second[k]) / 2.0; };
            add_heights({glm::normalize(a.direction + b.direction), {mean(0), mean(1), mean(2)}}, on_side,
                        1 + (1 - cosine) / 8);
        }
    }

    /// The largest error is convex in (du^2, dv^2), so two planes bound it that meet it at the best ratio.
    [[nodiscard]] ShapeBound bound() const {
        const auto best = static_cast<std::size_t>(std::ranges::min_element(errors_) - errors_.begin());
        const double ratio = ratios_[best];
        const double error = errors_[best];
        const auto without_twist = [&](const Vec3& t) { return Vec2(t.x + t.y / ratio, t.z + t.y * ratio); };
        const Vec2 most = glm::min(without_twist(most_), Vec2(error / ratio, error * ratio));
        constexpr double scale = margin_between_samples / 8;
        return {{scale * Vec2(most.x, (error - most.x * ratio) * ratio),
                 scale * Vec2((error - most.y / ratio) / ratio, most.y)},
                without_twist(glm::sqrt(scale * drift_)),
                std::min(0.75 * std::sqrt(skew_), 4.0)};
    }

private:
    static Vec3 along(const Vec3& direction, const Sample& sample) {
        const auto& [uu, uv, vv] = sample.second;
        return {glm::dot(direction, uu), glm::dot(direction, uv), glm::dot(direction, vv)};
    }

    /// On a side, an error within the surface shows too.
    Vec3 add_heights(const Sample& sample, bool on_side, double factor) {
        const auto across = [&](std::size_t k) { return glm::length(glm::cross(sample.direction, sample.second[k])); };
        const Vec3 heights = on_side ? Vec3(across(0), 0, across(2)) : along(sample.direction, sample);
        add(factor * heights);
        return heights;
    }

    /// On a saddle the errors of the two directions do not add up.
    void add(const Vec3& heights) {
        const Vec3 sizes = glm::abs(heights);
        const double sum = (heights.x > 0) == (heights.z > 0) ? 1 : 0;
        for (std::size_t k = 0; k < errors_.size(); ++k) {
            const double u = sizes.x * ratios_[k];
            const double v = sizes.z * inverses_[k];
            const double error = (u > v ? u : v) + sum * (u < v ? u : v) + 2 * sizes.y;
            errors_[k] = error > errors_[k] ? error : errors_[k];
        }
        most_ = glm::max(most_, sizes);
    }

    std::array<double, 8> ratios_{};
    std::array<double, 8> inverses_{};
    std::array<double, 8> errors_{};  ///< Over du dv.
    Vec3 most_{0};
    Vec3 drift_{0};    ///< Squared.
    double skew_ = 0;  ///< How fast Su leans toward Sv, times how fast Sv leans toward Su.
};

double distance_to_segment(const Vec3& point, const Vec3& from, const Vec3& to) {
    const double share = glm::dot(point - from, to - from) / std::max(glm::dot(to - from, to - from), 1e-300);
    return glm::distance(point, from + std::clamp(share, 0.0, 1.0) * (to - from));
}

/// If every control point is within r of a flat, convex quadrilateral, and those of each side within r of its edge,
/// then the piece and any mesh of it both lie within r of the quadrilateral, and come within 2 r of all of it.
double flatness(NetView net) {
    const auto [n, m] = net.degrees;
    const std::array corners{net(0, 0), net(n, 0), net(n, m), net(0, m), net(0, 0)};
    const Vec3 normal = glm::cross(corners[2] - corners[0], corners[3] - corners[1]);
    if (normal == Vec3(0)) {
        return unbounded;
    }
    const Vec3 up = glm::normalize(normal);
    double most = 0;
    for (std::size_t k = 0; k < net.points.size(); ++k) {
        const std::array on_side{k % (m + 1) == 0, k / (m + 1) == n, k % (m + 1) == m, k / (m + 1) == 0};
        const Vec3& point = net.points[k];
        double outside = 0;
        double nearest = unbounded;
        for (std::size_t side = 0; side < 4; ++side) {
            const Vec3 edge = corners[side + 1] - corners[side];
            const double distance = distance_to_segment(point, corners[side], corners[side + 1]);
            const double beyond = glm::dot(glm::cross(edge, up), point - corners[side]);
            outside = std::max(outside, beyond / std::max(glm::length(edge), 1e-300));
            nearest = std::min(nearest, distance);
            most = std::max(most, on_side[side] ? distance : 0);
        }
        most = std::max({most, std::abs(glm::dot(point - corners[0], up)), outside, outside > 0 ? nearest : 0});
    }
    return 3 * most;
}

}  // namespace

ShapeBound shape_bound(NetView bezier, const Vec3& terms) {
    // Such weights squeeze much of the surface in between the first sample and the side.
    if (bezier.is_rational() &&
        std::ranges::max(bezier.weights) > largest_weight_ratio * std::ranges::min(bezier.weights)) {
        return {.least_level = unbounded, .flatness = flatness(bezier)};
    }
    const std::vector us = sample_parameters(bezier.degrees.u, bezier.is_rational());
    const std::vector vs = sample_parameters(bezier.degrees.v, bezier.is_rational());
    const std::vector points = jet_grid(bezier, us, vs);
    const Degrees grid{us.size() - 1, vs.size() - 1};
    Survey survey(terms);
    std::vector<Sample> row(grid.v);
    for (std::size_t i = 1; i < grid.u; ++i) {
        for (std::size_t j = 1; j < grid.v; ++j) {
            const double from_corner = std::max(std::min(us[i], 1 - us[i]), std::min(vs[j], 1 - vs[j]));
            const Sample sample = survey.add_inner(points[grid.at(i, j)], from_corner);
            survey.add_between(i > 1 ? row[j] : sample, sample, false);
            survey.add_between(j > 1 ? row[j - 1] : sample, sample, false);
            row[j] = sample;
        }
    }
    for (const Side side : all_sides) {
        const Line line = grid.side(side);
        for (std::size_t k = 1; k + 1 < line.count; ++k) {
            const Sample sample = survey.add_on_side(points[line[k]], runs_along_u(side));
            survey.add_slant(points[line[k]], side);
            survey.add_between(k > 1 ? row[0] : sample, sample, true);
            row[0] = sample;
        }
    }
    ShapeBound bound = survey.bound();
    bound.flatness = flatness(bezier);
    return bound;
}

}  // namespace camber
