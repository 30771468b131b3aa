// The net of one cell, before the caps are glued. A row is a point, with v changing fastest.
#pragma once

#include <map>

#include "cages/cell_plan.hpp"

namespace camber::cages {

/// From a Bezier curve to a part of it, at a degree that is no lower.
[[nodiscard]] Eigen::MatrixXd part_matrix(Degree degree, double from, double to, Degree new_degree);

/// Where in its quarter a point of a cell is taken from. At a sharp tip the parameters slow to a halt, which is what
/// lets polynomials be smooth around it.
[[nodiscard]] Vec2 place_in_quarter(const PlannedCell& cell, const Vec2& uv);

class CellNets {
public:
    explicit CellNets(const LimitSurface& limit);

    /// On the limit surface: exact for a bicubic, and for a cap along its outer sides.
    [[nodiscard]] Rows smooth(const PlannedCell& cell, FaceSurface& surface) const;

    /// On the cage, as weights of the vertices of its face.
    [[nodiscard]] Rows taut(const PlannedCell& cell);

    /// The bicubic through sixteen values.
    [[nodiscard]] Rows through_values(const PlannedCell& cell, FaceSurface& surface) const;

private:
    [[nodiscard]] std::size_t corner_of(const PlannedCell& cell) const;
    [[nodiscard]] Rows cap(const PlannedCell& cell, FaceSurface& surface) const;

    const LimitSurface* limit_;
    std::array<Eigen::MatrixXd, 4> cap_fits_;  ///< By which of its two ends are glued.
    Eigen::MatrixXd interpolation_;
    std::map<std::tuple<double, double, Degree>, Eigen::MatrixXd> parts_;
};

}  // namespace camber::cages
