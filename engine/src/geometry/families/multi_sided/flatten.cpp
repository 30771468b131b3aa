#include "geometry/families/multi_sided/flatten.hpp"

#include <numbers>
#include <numeric>

#include "base/failure.hpp"

namespace camber {
namespace {

Vec3 normal_at(const RibbonEdge& side, double t) {
    const SideFrame frame = side.frame(t);
    return frame.is_regular() ? glm::normalize(glm::cross(frame.along, frame.across)) : Vec3(0);
}

/// From one chord to the next, as seen along the normal.
double turning(const Vec3& before, const Vec3& after, Vec3 normal) {
    if (glm::length(normal) < 1e-6) {
        return 0;
    }
    normal = glm::normalize(normal);
    return std::atan2(glm::dot(glm::cross(before, after), normal),
                      glm::dot(before, after) - glm::dot(before, normal) * glm::dot(after, normal));
}

/// Keeps this share of each turn, and spreads what is missing from `total` along the length. Then it spreads the gap.
Outline walk(std::span<const double> lengths, std::span<const double> turns, double kept, double total) {
    const double perimeter = std::reduce(lengths.begin(), lengths.end());
    const double curvature = (total - kept * std::reduce(turns.begin(), turns.end())) / perimeter;
    Outline outline{Vec2(0)};
    double direction = 0;
    for (std::size_t k = 0; k < lengths.size(); ++k) {
        direction += k == 0 ? 0 : kept * turns[k] + curvature * (lengths[k - 1] + lengths[k]) / 2;
        outline.push_back(outline.back() + lengths[k] * Vec2(std::cos(direction), std::sin(direction)));
    }
    const Vec2 gap = outline.back();
    outline.pop_back();
    double walked = 0;
    for (std::size_t k = 0; k < outline.size(); walked += lengths[k++]) {
        outline[k] -= walked / perimeter * gap;
    }
    return outline;
}

}  // namespace

FlatLoop flatten(std::span<const RibbonEdge> sides, LoopKind kind) {
    FlatLoop loop;
    Polygon normals;
    for (std::size_t side = 0; side < sides.size(); ++side) {
        for (std::size_t k = 0; k < samples_per_side; ++k) {
            const double t = static_cast<double>(k) / samples_per_side;
            loop.in_space.push_back(sides[side].rows[0].at(t));
            normals.push_back(normal_at(sides[side], t) +
                              (k == 0 ? normal_at(sides[(side + sides.size() - 1) % sides.size()], 1) : Vec3(0)));
        }
    }
    const std::size_t count = normals.size();
    const auto chord = [&](std::size_t k) { return loop.in_space[(k + 1) % count] - loop.in_space[k % count]; };
    std::vector<double> lengths(count);
    std::vector<double> turns(count);
    for (std::size_t k = 0; k < count; ++k) {
        lengths[k] = glm::length(chord(k));
        turns[k] = turning(chord(k + count - 1), chord(k), normals[k]);
    }
    // An outline that crosses itself is relaxed toward the circle, which does not.
    const double total = (kind == LoopKind::outer ? 2 : -2) * std::numbers::pi;
    bool crossed = false;
    for (int tenths = 10; tenths >= 0; --tenths) {
        loop.in_plane = walk(lengths, turns, tenths / 10.0, total);
        const bool crosses = signed_area(loop.in_plane) * total <= 0 || outlines_cross(loop.in_plane, loop.in_plane);
        // One step further leaves room where it crossed.
        if (!crosses && (!crossed || tenths == 0)) {
            return loop;
        }
        crossed = crosses;
    }
    fail("it cannot be laid flat without crossing itself");
}

}  // namespace camber
