#pragma once

#include <array>
#include <camber/geometry/beta.hpp>
#include <camber/geometry/vector.hpp>
#include <cstdint>
#include <span>
#include <vector>

namespace camber {

/// The sides of the unit square, counterclockwise. Along each, the free parameter rises from 0 to 1.
enum class Side : std::uint8_t { v0, u1, v1, u0 };
inline constexpr std::array all_sides{Side::v0, Side::u1, Side::v1, Side::u0};

[[nodiscard]] constexpr bool runs_along_u(Side side) {
    return side == Side::v0 || side == Side::v1;
}
[[nodiscard]] constexpr bool runs_counterclockwise(Side side) {
    return side == Side::v0 || side == Side::u1;
}

/// Evenly spaced indices: a row, a column or a side of a grid.
struct Line {
    std::size_t first = 0;
    std::ptrdiff_t step = 1;
    std::size_t count = 0;

    [[nodiscard]] constexpr std::size_t operator[](std::size_t k) const {
        return first + k * static_cast<std::size_t>(step);
    }
    [[nodiscard]] constexpr Line reversed() const { return {(*this)[count - 1], -step, count}; }
};

/// The shape of a net of (u + 1) x (v + 1) points. Point (i, j) goes with (u, v), and j changes fastest.
struct Degrees {
    Degree u = 3;
    Degree v = 3;

    [[nodiscard]] constexpr std::size_t point_count() const { return (u + 1) * (v + 1); }
    [[nodiscard]] constexpr std::size_t at(std::size_t i, std::size_t j) const { return i * (v + 1) + j; }
    [[nodiscard]] constexpr Line along_v(std::size_t i) const { return {at(i, 0), 1, v + 1}; }
    [[nodiscard]] constexpr Line along_u(std::size_t j) const { return {j, static_cast<std::ptrdiff_t>(v + 1), u + 1}; }
    [[nodiscard]] constexpr Line side(Side side) const {
        return runs_along_u(side) ? along_u(side == Side::v0 ? 0 : v) : along_v(side == Side::u0 ? 0 : u);
    }
    friend bool operator==(Degrees, Degrees) = default;
};

inline constexpr Degrees bicubic{3, 3};
inline constexpr std::size_t max_net_size = Degrees{max_degree, max_degree}.point_count();

[[nodiscard]] constexpr bool is_valid(Degrees degrees) {
    return degrees.u >= 1 && degrees.u <= max_degree && degrees.v >= 1 && degrees.v <= max_degree;
}

[[nodiscard]] constexpr bool is_valid_weight(double weight) {
    return weight >= 1e-9 && weight <= 1e9;
}

/// A net that something else owns.
struct NetView {
    Degrees degrees;
    std::span<const Vec3> points;
    std::span<const double> weights{};  ///< Empty unless it is rational.

    [[nodiscard]] bool is_rational() const { return !weights.empty(); }
    [[nodiscard]] double weight(std::size_t k) const { return weights.empty() ? 1 : weights[k]; }

    [[nodiscard]] const Vec3& operator()(std::size_t i, std::size_t j) const { return points[degrees.at(i, j)]; }
};

/// The control points of one tensor-product patch.
class Net {
public:
    /// All points at the origin. The degrees must be valid.
    explicit Net(Degrees degrees = bicubic);
    explicit Net(NetView view);

    [[nodiscard]] Degrees degrees() const { return degrees_; }
    [[nodiscard]] std::span<Vec3> points() { return points_; }
    [[nodiscard]] std::span<const Vec3> points() const { return points_; }
    [[nodiscard]] Vec3& operator()(std::size_t i, std::size_t j) { return points_[degrees_.at(i, j)]; }
    [[nodiscard]] const Vec3& operator()(std::size_t i, std::size_t j) const { return points_[degrees_.at(i, j)]; }
    /// A rational patch has a positive weight for each point. The points are not multiplied by them.
    void set_weights(std::vector<double> weights);
    [[nodiscard]] bool is_rational() const { return !weights_.empty(); }
    [[nodiscard]] std::span<double> weights() { return weights_; }
    [[nodiscard]] std::span<const double> weights() const { return weights_; }

    operator NetView() const { return {degrees_, points_, weights_}; }

    friend bool operator==(const Net&, const Net&) = default;

private:
    Degrees degrees_;
    std::vector<Vec3> points_;
    std::vector<double> weights_;
};

/// The Bezier net of the Beta-Bezier patch with this net: Q = M(beta.u) P M(beta.v)^T.
/// A rational patch takes M on its homogeneous points.
[[nodiscard]] Net bezier_equivalent(NetView net, Beta beta);

}  // namespace camber
