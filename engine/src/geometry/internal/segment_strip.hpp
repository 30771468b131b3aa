// A ranged side has a strip of triangles for each of its segments. shaders/tiles/segment_strip.glsl is the same for the
// device, with the same counts.
#pragma once

#include <algorithm>

#include "geometry/internal/junctions.hpp"

namespace camber {

/// Counts are taken from parameters in fixed point, so that no rounding mode can change them.
inline constexpr std::uint32_t strip_bits = 19;

[[nodiscard]] inline std::uint32_t to_fixed_point(float t) {
    return static_cast<std::uint32_t>(t * (1U << strip_bits));
}

/// The least level at which no step along a segment is longer than one of the `cells` along its side.
[[nodiscard]] inline std::uint32_t segment_level(const SegmentUse& use, std::uint32_t cells) {
    const std::uint32_t length = std::max(to_fixed_point(use.to) - to_fixed_point(use.from), 2U) - 1;
    return (cells * length + (1U << strip_bits) - 1) >> strip_bits;
}

struct SegmentStrip {
    SegmentUse use;
    std::uint32_t level = 1;
    std::uint32_t cells = 2;  ///< Of the piece's grid, along the side.

    /// The inner line of the grid that is nearest to a parameter of the side.
    [[nodiscard]] std::uint32_t line_at(float t) const {
        return std::clamp((cells * to_fixed_point(t) + (1U << (strip_bits - 1))) >> strip_bits, 1U, cells - 1);
    }

    /// Its triangles.
    [[nodiscard]] std::uint32_t length() const { return level + line_at(use.to) - line_at(use.from); }

    [[nodiscard]] double parameter(std::uint32_t place) const {
        return place == level ? use.to : use.from + (static_cast<double>(use.to) - use.from) * place / level;
    }

    /// The place on the segment and the line of the grid after some steps. Each step moves one of them, and keeps the
    /// two as near as they can be.
    [[nodiscard]] std::array<std::uint32_t, 2> rung(std::uint32_t steps) const {
        const std::uint32_t first = line_at(use.from);
        const std::uint32_t sum = first + steps;
        const double spacing = (static_cast<double>(use.to) - use.from) * cells / level;
        const auto nearest = static_cast<std::uint32_t>(
            std::lround((static_cast<double>(use.from) * cells + sum * spacing) / (1 + spacing)));
        const std::uint32_t line = std::clamp(nearest, sum - std::min(steps, level), std::min(sum, line_at(use.to)));
        return {sum - line, line};
    }
};

}  // namespace camber
