#pragma once

#include <Eigen/Core>
#include <camber/geometry/patch_set.hpp>

namespace camber {

/// A side of a patch as a linear function of the control points that a scene has for it.
class SideWeights {
public:
    /// The rows of at(). Derivatives across the side point into the patch.
    enum Row : std::uint8_t { position, along, across, second_across };
    using Rows = Eigen::Matrix<double, 4, Eigen::Dynamic>;

    /// Nothing for a patch whose net is derived, as those of cages and interpolated grids are. The scene must outlive
    /// it. `shared` takes the place of the scene's beta.
    [[nodiscard]] static std::optional<SideWeights> of(const Scene& scene, const PatchSet& set, PatchSide side,
                                                       Beta shared);

    [[nodiscard]] std::span<const Vec3> points() const { return net_ ? net_->points() : ribbon_->points; }
    /// How many lie along the side.
    [[nodiscard]] std::size_t length() const { return net_ ? net_->degrees().side(side_).count : ribbon_->columns(); }
    /// A column for each of points().
    [[nodiscard]] Rows at(double t) const { return net_ ? of_net(t) : of_ribbon(t); }

private:
    [[nodiscard]] Rows of_net(double t) const;
    [[nodiscard]] Rows of_ribbon(double t) const;

    const Net* net_ = nullptr;
    const Ribbon* ribbon_ = nullptr;
    Side side_{};
    Beta beta_;
};

/// The Beta-Bezier basis at t, with its first and second derivatives.
[[nodiscard]] Eigen::Matrix3Xd basis_with_derivatives(Degree degree, double beta, double t);

}  // namespace camber
