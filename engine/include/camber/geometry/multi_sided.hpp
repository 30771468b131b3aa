// Generalized Bezier and B-spline patches: T. Varady, P. Salvi and M. Vaitkus, "Generalized Bezier and B-spline
// patches with exact refinement". Beta does not act on them.
#pragma once

#include <camber/geometry/net.hpp>
#include <camber/geometry/result.hpp>
#include <variant>

namespace camber {

inline constexpr std::size_t max_sides = 255;

/// The base curve of a G2 ribbon. That of a G1 ribbon is always the cubic Bezier curve.
enum class RibbonBase : std::uint8_t {
    bezier,  ///< Quintic.
    spline,  ///< Cubic, with knots at 1/3 and 2/3.
};

/// Rows of B-spline curves along one side. Row 0 is the boundary, and later rows lead into the patch.
struct Ribbon {
    Degree degree = 3;
    std::size_t rows = 2;  ///< 2 for G1, 3 for G2. A classic patch has (degree + 1) / 2.
    /// From 0 to 1. Clamped, columns + degree + 1 of them; or, if periodic, the columns + 1 of one period.
    std::vector<double> knots{0, 0, 0, 0, 1, 1, 1, 1};
    std::vector<Vec3> points{};  ///< Row by row.
    bool periodic = false;       ///< It is a whole hole, without corners, and does not repeat its first points.
    RibbonBase base = RibbonBase::bezier;

    [[nodiscard]] std::size_t columns() const { return points.size() / rows; }
    [[nodiscard]] const Vec3& operator()(std::size_t row, std::size_t column) const {
        return points[row * columns() + column];
    }

    friend bool operator==(const Ribbon&, const Ribbon&) = default;
};

enum class Blending : std::uint8_t {
    displacement,  ///< Base plus displacement: refining a ribbon leaves the surface as it is.
    mid_one,       ///< The older weights, under which it changes.
    classic,       ///< The first GB patch, over a regular polygon: one loop of Bezier ribbons of one degree.
};

struct MultiSidedPatch {
    /// The outer loop, then the holes. Sides run head to tail; a hole may run either way.
    std::vector<std::vector<Ribbon>> loops;
    Blending blending = Blending::displacement;
    /// What takes the weight that the ribbons leave: nothing, so that they are normalised; a point; or a Bezier
    /// patch over the square around the domain.
    std::variant<std::monostate, Vec3, Net> center{};

    friend bool operator==(const MultiSidedPatch&, const MultiSidedPatch&) = default;
};

/// The knots of a single Bezier span.
[[nodiscard]] std::vector<double> bezier_knots(Degree degree);

/// Fails on wrong counts or bad knots.
[[nodiscard]] Result<void> check(const Ribbon& ribbon);

/// For formats that do not record the base: `bezier` if the rows are polynomials, whatever their knots.
[[nodiscard]] RibbonBase natural_base(const Ribbon& ribbon);

/// The point of a row at t.
[[nodiscard]] Vec3 ribbon_point(const Ribbon& ribbon, std::size_t row, double t);

/// The point at t of the base curve of a row that is not periodic. The row is that plus a displacement.
[[nodiscard]] Vec3 base_point(const Ribbon& ribbon, std::size_t row, double t);

/// The sides are counted over all loops.
[[nodiscard]] const Ribbon& ribbon_of(const MultiSidedPatch& patch, std::size_t side);
[[nodiscard]] Ribbon& ribbon_of(MultiSidedPatch& patch, std::size_t side);

// The same ribbon with more points. It keeps its base.
[[nodiscard]] Result<Ribbon> elevate(const Ribbon& ribbon, std::size_t steps = 1);
[[nodiscard]] Result<Ribbon> insert_knot(const Ribbon& ribbon, double t);

}  // namespace camber
