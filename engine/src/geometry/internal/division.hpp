// How the interval from 0 to 1 is cut into segments. shaders/camber/division.glsl cuts it in the same way.
#pragma once

#include <algorithm>
#include <camber/geometry/layout.hpp>
#include <cmath>

namespace camber {

/// A level, in sixteenths. Segments of length 1 / level are laid from both ends. Unless the level is whole, the last
/// two are cut short where they meet in the middle, so the points move continuously from one even level to the next.
class Division {
public:
    static constexpr std::uint32_t unit = 16;

    constexpr Division() = default;

    [[nodiscard]] static constexpr Division whole(std::uint32_t level) { return Division(level * unit); }

    /// The least that is not below `level`.
    [[nodiscard]] static Division at_least(double level, Spacing spacing) {
        if (spacing == Spacing::whole) {
            return whole(static_cast<std::uint32_t>(std::ceil(level)));
        }
        // An odd whole level has no point in the middle, so it is stepped over.
        const auto units = static_cast<std::uint32_t>(std::ceil(level * unit));
        return Division(units % (2 * unit) == unit ? units + 1 : units);
    }

    [[nodiscard]] constexpr std::uint32_t units() const { return units_; }

    [[nodiscard]] constexpr std::uint32_t segments() const {
        return units_ % unit == 0 ? units_ / unit : 2 * (units_ / (2 * unit) + 1);
    }

    /// Point k, less 1/2. From the other end it is the same number, negated, to the bit.
    [[nodiscard]] constexpr double centred(std::uint32_t k) const {
        const std::uint32_t from_end = std::min(k, segments() - k);
        const double from_middle = (units_ - std::min(2 * unit * from_end, units_)) / (2.0 * units_);
        return from_end == k ? -from_middle : from_middle;
    }

    [[nodiscard]] constexpr double parameter(std::uint32_t k) const { return 0.5 + centred(k); }

    friend constexpr auto operator<=>(Division, Division) = default;

private:
    constexpr explicit Division(std::uint32_t units) : units_(units) {}

    std::uint32_t units_ = unit;
};

/// Two divisions are walked together, a point of one or the other at each step, and kept as near as they can be.
/// This is how many of the first `steps` the first one takes. Unless both are whole, both have even segment counts.
[[nodiscard]] constexpr std::uint32_t steps_of_first(Division first, Division second, std::uint32_t steps) {
    const std::uint32_t rest = first.segments() + second.segments() - steps;
    const std::uint32_t from_end = std::min(steps, rest);
    const std::uint32_t both = first.units() + second.units();
    const std::uint32_t nearest = (from_end * first.units() + both / 2) / both;
    // Neither may pass the middle before the other has reached it.
    const std::uint32_t taken =
        std::clamp(nearest, from_end - std::min(from_end, (second.segments() + 1) / 2), (first.segments() + 1) / 2);
    return from_end == steps ? taken : first.segments() - taken;
}

}  // namespace camber
