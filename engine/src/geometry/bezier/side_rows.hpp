// A net as seen from one of its sides.
#pragma once

#include <camber/geometry/patch_set.hpp>

#include "geometry/internal/bernstein.hpp"

namespace camber {

/// The derivatives of a surface at a point of its boundary.
struct SideFrame {
    Vec3 along{0};
    Vec3 across{0};  ///< Into the patch.
    Vec3 second_across{0};

    [[nodiscard]] double shear() const { return glm::dot(across, along) / glm::dot(along, along); }
    /// The part of `across` at right angles to the side.
    [[nodiscard]] Vec3 conormal() const { return across - shear() * along; }
    [[nodiscard]] bool is_regular() const {
        return glm::length(glm::cross(along, across)) > 1e-7 * (glm::dot(along, along) + glm::dot(across, across));
    }
};

/// Row 0 is the side, and later rows lie further into the net.
class SideRows {
public:
    SideRows(Degrees degrees, Side side, bool reversed = false)
        : line_(reversed ? degrees.side(side).reversed() : degrees.side(side)),
          depth_(runs_along_u(side) ? degrees.v : degrees.u),
          inward_((side == Side::v0 || side == Side::u0 ? 1 : -1) *
                  static_cast<std::ptrdiff_t>(runs_along_u(side) ? 1 : degrees.v + 1)) {}

    /// In the direction of the side's seam.
    SideRows(const PatchSet& set, PatchSide side)
        : SideRows(set.patch(side.patch).degrees, side.side, set.patch(side.patch).sides[index(side.side)].reversed) {}

    [[nodiscard]] std::size_t length() const { return line_.count; }
    /// The degree across the side.
    [[nodiscard]] Degree depth() const { return depth_; }
    [[nodiscard]] std::size_t operator()(std::size_t row, std::size_t k) const {
        return line_[k] + row * static_cast<std::size_t>(inward_);
    }

    /// Of a polynomial net.
    [[nodiscard]] SideFrame frame(NetView net, double t) const {
        const Weights values = bernstein(length() - 1, t);
        const Weights slopes = bernstein(length() - 1, t, 1);
        const auto n = static_cast<double>(depth_);
        SideFrame frame;
        for (std::size_t k = 0; k < length(); ++k) {
            const auto p = [&](std::size_t row) { return net.points[(*this)(std::min(row, depth_), k)]; };
            frame.along += slopes[k] * (p(0) - net.points[line_[0]]);
            frame.across += values[k] * n * (p(1) - p(0));
            frame.second_across += values[k] * n * (n - 1) * ((p(2) - p(1)) - (p(1) - p(0)));
        }
        return frame;
    }

private:
    Line line_;
    Degree depth_;
    std::ptrdiff_t inward_;
};

}  // namespace camber
