#include "geometry/internal/point_welder.hpp"

#include <array>
#include <bit>

namespace camber {

PointWelder::PointWelder(double tolerance, std::size_t expected_count)
    : tolerance_(tolerance), slots_(std::bit_ceil(2 * expected_count + 16), vacant) {
    points_.reserve(expected_count);
}

// Cells are much wider than the tolerance, and centred on round numbers, so most points need only their own.
Vec3 PointWelder::cell(const Vec3& point) const {
    const Vec3 cell = tolerance_ > 0 ? glm::floor(point / (64 * tolerance_) + 0.5) : point;
    return cell + 0.0;  // -0 becomes 0
}

std::size_t PointWelder::first_slot(const Vec3& cell) const {
    std::uint64_t hash = 0;
    for (const double coordinate : {cell.x, cell.y, cell.z}) {
        hash ^= std::bit_cast<std::uint64_t>(coordinate);
        hash = (hash ^ (hash >> 32U)) * 0x9E3779B97F4A7C15U;
    }
    return (hash >> 32U) & (slots_.size() - 1);
}

PointWelder::Number PointWelder::find(const Vec3& cell, const Vec3& point) const {
    for (std::size_t slot = first_slot(cell); slots_[slot] != vacant; slot = (slot + 1) & (slots_.size() - 1)) {
        if (within(points_[slots_[slot]], point, tolerance_)) {
            return slots_[slot];
        }
    }
    return vacant;
}

void PointWelder::place(Number number) {
    std::size_t slot = first_slot(cell(points_[number]));
    while (slots_[slot] != vacant) {
        slot = (slot + 1) & (slots_.size() - 1);
    }
    slots_[slot] = number;
}

PointWelder::Number PointWelder::add(const Vec3& point) {
    const std::array ends{cell(point - tolerance_), cell(point + tolerance_)};
    const auto choices = [&](int axis) { return ends[0][axis] == ends[1][axis] ? 1U : 2U; };
    for (std::size_t x = 0; x < choices(0); ++x) {
        for (std::size_t y = 0; y < choices(1); ++y) {
            for (std::size_t z = 0; z < choices(2); ++z) {
                if (const Number known = find({ends[x].x, ends[y].y, ends[z].z}, point); known != vacant) {
                    return known;
                }
            }
        }
    }
    const auto number = static_cast<Number>(points_.size());
    points_.push_back(point);
    if (2 * points_.size() > slots_.size()) {
        slots_.assign(2 * slots_.size(), vacant);
        for (Number earlier = 0; earlier < number; ++earlier) {
            place(earlier);
        }
    }
    place(number);
    return number;
}

}  // namespace camber
