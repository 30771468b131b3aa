// Bicubic patches whose diagonals are cubic: V. Skala and V. Ondracka, "BS-Patch: Constrained Bezier Parametric Patch".
// Every net here is bicubic.
#pragma once

#include <camber/geometry/curve.hpp>
#include <camber/geometry/net.hpp>
#include <optional>

namespace camber {

/// A bicubic by its values at the corners (0, 0), (0, 1), (1, 0) and (1, 1).
struct Hermite {
    std::array<Vec3, 4> corners{};
    std::array<Vec3, 4> su{};
    std::array<Vec3, 4> sv{};
    std::array<Vec3, 4> twists{};
};

[[nodiscard]] Net to_bezier(const Hermite& hermite);
[[nodiscard]] Hermite to_hermite(NetView bezier);

/// The twists of an HS-patch, for each coordinate, in units of 2 phi = 2 (S(0,0) - S(0,1) - S(1,0) + S(1,1)).
/// That at (1, 1) is alpha and that at (1, 0) is beta; the corners opposite have 1 - alpha and 1 - beta.
struct TwistParameters {
    Vec3 alpha{0.5};
    Vec3 beta{0.5};
};

/// A bicubic on which every line of slope 1 or -1 in (u, v) is a cubic. Its boundary meets one condition, and its
/// inner points are the Coons blend of that boundary. No other value can be made.
class BsPatch {
public:
    /// Keeps the boundary of `net` to the bit. Fails if that does not meet the condition.
    [[nodiscard]] static Result<BsPatch> from_boundary(NetView net);
    /// Keeps the corners, and moves the rest of the boundary as little as the condition allows.
    [[nodiscard]] static BsPatch nearest(NetView net);
    /// The HS-patch. Its twists follow from the tangents, so those of `hermite` are not used. The tangents change as
    /// little as the condition and the parameters allow.
    [[nodiscard]] static BsPatch from_hermite(const Hermite& hermite,
                                              const std::optional<TwistParameters>& twists = {});

    [[nodiscard]] const Net& net() const { return net_; }
    /// Not a number for a coordinate whose phi is 0.
    [[nodiscard]] TwistParameters twist_parameters() const;

    std::optional<Beta> beta{};  ///< Its own tension. It stays a BS-patch only where beta is the same in u and v.

    friend bool operator==(const BsPatch&, const BsPatch&) = default;

private:
    explicit BsPatch(Net boundary);

    Net net_;
};

/// The largest distance from a control point to that of the nearest BS-patch. It bounds that between the surfaces.
[[nodiscard]] double distance_from_bs(NetView net);

/// The Bezier points of the diagonals v = u and v = 1 - u, with u rising: cubics for a BS net, otherwise sextics.
[[nodiscard]] std::array<Polygon, 2> diagonals(NetView bezier);

}  // namespace camber
