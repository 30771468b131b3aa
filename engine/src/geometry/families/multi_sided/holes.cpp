#include "geometry/families/multi_sided/holes.hpp"

#include <algorithm>
#include <complex>
#include <numbers>
#include <numeric>

#include "base/failure.hpp"

namespace camber {
namespace {

using Complex = std::complex<double>;

/// The search works on every so-many-th sample.
constexpr std::size_t stride = 8;

template <class Point>
std::vector<Point> thinned(const std::vector<Point>& points) {
    const std::size_t step = points.size() > 2 * samples_per_side ? stride : 2;
    std::vector<Point> few;
    for (std::size_t k = 0; k < points.size(); k += step) {
        few.push_back(points[k]);
    }
    return few;
}

Vec2 centroid(const Outline& outline) {
    return std::reduce(outline.begin(), outline.end(), Vec2(0)) / static_cast<double>(outline.size());
}

Vec2 project(const Vec3& point, std::span<const Landmark> landmarks, double scale) {
    const Landmark& near = *std::ranges::min_element(
        landmarks, {}, [&](const Landmark& mark) { return settled(scale * glm::distance(mark.position, point)); });
    const Vec3 normal = glm::cross(near.su, near.sv);
    const Vec3 offset = point - near.position;
    const Vec2 step =
        Vec2(glm::dot(glm::cross(offset, near.sv), normal), glm::dot(glm::cross(near.su, offset), normal)) /
        glm::dot(normal, normal);
    constexpr double longest_step = 0.05;
    return std::isfinite(glm::length(step)) ? near.uv + step * std::min(1.0, longest_step / glm::length(step))
                                            : near.uv;
}

/// The rigid motion, with or without a reflection, that brings the hole nearest to its projection.
void fit(FlatLoop& hole, std::span<const Landmark> landmarks, double scale) {
    const Outline flat = thinned(hole.in_plane);
    Outline projected;
    for (const Vec3& point : thinned(hole.in_space)) {
        projected.push_back(project(point, landmarks, scale));
    }
    const auto from = [](Vec2 point, Vec2 origin) { return Complex(point.x - origin.x, point.y - origin.y); };
    const Vec2 old_center = centroid(flat);
    const Vec2 center = centroid(projected);
    Complex direct;
    Complex mirrored;
    for (std::size_t k = 0; k < flat.size(); ++k) {
        direct += from(projected[k], center) * std::conj(from(flat[k], old_center)) * scale;
        mirrored += from(projected[k], center) * from(flat[k], old_center) * scale;
    }
    const bool reflect = settled(std::abs(mirrored)) > settled(std::abs(direct));
    const Complex best = reflect ? mirrored : direct;
    const Complex turn = std::polar(scale, std::atan2(settled(best.imag()) + 0.0, settled(best.real()) + 0.0));
    for (Vec2& point : hole.in_plane) {
        const Complex moved = turn * (reflect ? std::conj(from(point, old_center)) : from(point, old_center));
        point = settled(center + Vec2(moved.real(), moved.imag()));
    }
}

/// Where a point lies with respect to a loop.
struct Clearance {
    Clearance(Vec2 point, const Outline& outline, std::size_t loop)
        : away(point - nearest_on(outline, point)), is_clear(encloses(outline, point) == (loop == 0)) {}

    /// Negative on the wrong side.
    [[nodiscard]] double gap() const { return is_clear ? glm::length(away) : -glm::length(away); }

    Vec2 away;      ///< From the nearest point of the loop.
    bool is_clear;  ///< Within the outer loop, or outside a hole.
};

class Spacer {
public:
    Spacer(std::span<const FlatLoop> loops, double scale) : shifts_(loops.size(), Vec2(0)), sizes_(loops.size(), 1.0) {
        for (const FlatLoop& loop : loops) {
            Outline& outline = outlines_.emplace_back(thinned(loop.in_plane));
            std::ranges::transform(outline, outline.begin(), [](Vec2 point) { return settled(point); });
            centers_.push_back(centroid(outline));
            radii_.push_back(std::sqrt(std::abs(signed_area(outline)) / (2 * std::numbers::pi)));
        }
        for (const FlatLoop& loop : loops) {
            for (const FlatLoop& other : loops) {
                std::vector<double>& gaps = gaps_in_space_.emplace_back();
                const Polygon others = thinned(other.in_space);
                for (const Vec3& point : thinned(loop.in_space)) {
                    const auto gap = [&](const Vec3& p) { return glm::distance(p, point); };
                    gaps.push_back(settled(scale * gap(std::ranges::min(others, {}, gap))));
                }
            }
        }
    }

    /// Moves each crowded hole away from its neighbours, and shrinks it a little. Tells whether there was none.
    bool step() {
        bool content = true;
        for (std::size_t hole = 1; hole < outlines_.size(); ++hole) {
            Vec2 low(0);
            Vec2 high(0);
            const auto add = [&](Vec2 push) {
                low = glm::min(low, push);
                high = glm::max(high, push);
            };
            for (std::size_t neighbour = 0; neighbour < outlines_.size(); ++neighbour) {
                for (std::size_t k = 0; neighbour != hole && k < outlines_[hole].size(); ++k) {
                    add(push(hole, k, neighbour));
                }
                for (std::size_t k = 0; neighbour != hole && k < outlines_[neighbour].size(); ++k) {
                    add(-push(neighbour, k, hole));
                }
            }
            if (high != low) {
                content = false;
                transform(hole, 0.4 * (low + high), 0.975);
            }
        }
        return content;
    }

    void apply(std::span<FlatLoop> loops) const {
        for (std::size_t hole = 1; hole < loops.size(); ++hole) {
            for (Vec2& point : loops[hole].in_plane) {
                point = centers_[hole] + shifts_[hole] + sizes_[hole] * (point - centers_[hole]);
            }
        }
    }

private:
    /// What would take point k of a loop far enough from another.
    [[nodiscard]] Vec2 push(std::size_t loop, std::size_t k, std::size_t other) const {
        // The far end of a long tube cannot keep its distance, so the wish also shrinks with the holes.
        const double room = std::min(sizes_[loop] * radii_[loop], sizes_[other] * radii_[other]);
        const double wanted = std::min(0.7 * gaps_in_space_[loop * outlines_.size() + other][k], 1.5 * room);
        const Clearance clearance(outlines_[loop][k], outlines_[other], other);
        const double gap = clearance.gap();
        if (!clearance.is_clear && loop != 0 && other != 0) {
            // The ways out of two holes that overlap point all round and cancel, so they part along their centres.
            const Vec2 apart = centers_[loop] + shifts_[loop] - centers_[other] - shifts_[other] +
                               Vec2(loop > other ? 1e-6 : -1e-6, 0);
            return glm::normalize(apart) * (room - gap);
        }
        return gap >= wanted || gap == 0 ? Vec2(0) : clearance.away / gap * (wanted - gap);
    }

    void transform(std::size_t hole, Vec2 shift, double factor) {
        const Vec2 center = centers_[hole] + shifts_[hole];
        for (Vec2& point : outlines_[hole]) {
            point = center + shift + factor * (point - center);
        }
        shifts_[hole] += shift;
        sizes_[hole] *= factor;
    }

    std::vector<Outline> outlines_;
    std::vector<Vec2> centers_;
    std::vector<double> radii_;
    std::vector<Vec2> shifts_;
    std::vector<double> sizes_;
    std::vector<std::vector<double>> gaps_in_space_;  ///< For each pair of loops, from each point of the first.
};

/// The side of a hole that reaches furthest past another loop, or else comes nearest to it.
std::size_t worst_side(const Outline& hole, const Outline& outline, std::size_t loop) {
    const auto worst =
        std::ranges::min_element(hole, {}, [&](Vec2 point) { return Clearance(point, outline, loop).gap(); });
    return static_cast<std::size_t>(worst - hole.begin()) / samples_per_side;
}

}  // namespace

void place_holes(std::span<FlatLoop> loops, std::span<const Landmark> landmarks, double scale) {
    for (FlatLoop& hole : loops.subspan(1)) {
        fit(hole, landmarks, scale);
    }
    Spacer spacer(loops, scale);
    constexpr int most_steps = 160;
    int steps = 0;
    while (steps < most_steps && !spacer.step()) {
        ++steps;
    }
    spacer.apply(loops);
    for (std::size_t hole = 1; hole < loops.size(); ++hole) {
        for (std::size_t other = 0; other < loops.size(); ++other) {
            const Outline& outline = loops[other].in_plane;
            if (other != hole && (!Clearance(loops[hole].in_plane[0], outline, other).is_clear ||
                                  (other < hole && outlines_cross(outline, loops[hole].in_plane)))) {
                fail("loop {}, side {}: the hole finds no place in the domain that is clear of loop {}", hole,
                     worst_side(loops[hole].in_plane, outline, other), other);
            }
        }
    }
}

}  // namespace camber
