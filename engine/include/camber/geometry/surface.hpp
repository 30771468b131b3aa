#pragma once

#include <camber/geometry/evaluate.hpp>
#include <camber/geometry/patch_set.hpp>

namespace camber {

class JunctionMoves;
struct Slopes;

/// A PatchSet at one shared beta. Any number of threads may use it at once.
class Surface {
public:
    /// `beta` must be valid. Grids with smooth tension are solved here, in linear time.
    Surface(PatchSet set, Beta beta);

    [[nodiscard]] const PatchSet& set() const { return set_; }

    [[nodiscard]] Beta beta() const { return beta_; }

    /// The Bezier-equivalent net of a tensor-product patch, with each boundary row taken from its seam.
    [[nodiscard]] Net bezier_net(PatchId id) const;
    /// The same, if it is not rational, in the caller's storage, which has room for the net. max_net_size is always
    /// enough.
    NetView bezier_net(PatchId id, std::span<Vec3> storage) const;

    /// The Bezier points of one of set().curves(). bezier_net() has their weights too, and degree 0 in v.
    [[nodiscard]] Polygon bezier_polygon(PatchId segment) const;
    /// The Beta-Bezier net at this beta: in the mode `refit` it has moved, and in `smooth` it is the Bezier net.
    [[nodiscard]] Result<Net> control_net(PatchId id) const;

    /// For a multi-sided patch, `uv` is a point of its domain, and the result is on the blend that defines it.
    [[nodiscard]] SurfacePoint evaluate(PatchId id, const Vec2& uv) const;

    /// For the back ends. Null if no seam is ranged.
    [[nodiscard]] const JunctionMoves* junction_moves() const { return junction_moves_.get(); }

    /// For the back ends: set().pieces() at this beta.
    [[nodiscard]] const Surface& pieces() const { return pieces_ ? *pieces_ : *this; }

private:
    PatchSet set_;
    Beta beta_;
    std::shared_ptr<const std::vector<Slopes>> slopes_;  ///< By ObjectId.
    std::shared_ptr<const JunctionMoves> junction_moves_;
    std::shared_ptr<const Surface> pieces_;
};

}  // namespace camber
