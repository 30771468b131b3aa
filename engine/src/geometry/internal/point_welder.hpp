#pragma once

#include <camber/geometry/vector.hpp>
#include <cstdint>
#include <vector>

namespace camber {

/// Numbers points in the order in which they first appear, giving the same number to those that lie within a
/// tolerance of an earlier one along every axis. Constant time a point.
class PointWelder {
public:
    using Number = std::uint32_t;

    /// With a tolerance of 0, only equal points merge.
    explicit PointWelder(double tolerance, std::size_t expected_count = 0);

    Number add(const Vec3& point);
    [[nodiscard]] const Vec3& point(Number number) const { return points_[number]; }
    [[nodiscard]] std::size_t size() const { return points_.size(); }

private:
    static constexpr Number vacant = ~Number{0};

    [[nodiscard]] Vec3 cell(const Vec3& point) const;
    [[nodiscard]] std::size_t first_slot(const Vec3& cell) const;
    [[nodiscard]] Number find(const Vec3& cell, const Vec3& point) const;
    void place(Number number);

    double tolerance_;
    std::vector<Vec3> points_;
    std::vector<Number> slots_;  ///< A hash table over cells, with linear probing.
};

[[nodiscard]] inline bool within(const Vec3& a, const Vec3& b, double tolerance) {
    const Vec3 gap = glm::abs(a - b);
    return gap.x <= tolerance && gap.y <= tolerance && gap.z <= tolerance;
}

}  // namespace camber
