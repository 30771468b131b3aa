// Smooth joins between patches: B. Csabay, "A geometric construction for ensuring C1 continuity of adjacent Bezier
// patches". A join is built on the Bezier-equivalent nets, at the betas that hold when it is made.
// These work within one object of Patches, and change nothing if they fail.
#pragma once

#include <camber/geometry/ids.hpp>
#include <camber/geometry/scene.hpp>

namespace camber {

/// The points of a net at a corner: the corner S, its neighbours H and E, and the inner point A.
struct CornerPoints {
    Vec3 s{};
    Vec3 h{};
    Vec3 e{};
    Vec3 a{};
};

/// The paper's figure. B, C and D are the inner points of the three other patches at S.
struct CornerConstruction {
    Vec3 f{};                         ///< S + r (S - H).
    Vec3 g{};                         ///< S + q (S - E).
    std::array<Vec3, 4> trapezoid{};  ///< A', B', C' and D', in the plane of S, H and E. Its slanting sides meet in P.
    std::array<Vec3, 4> inner{};      ///< A, B, C and D: the trapezoid, projected along A'A. They do not depend on P.
};

/// P is S + p (E - S), and p may be infinite. Fails if P is S, or if S, H and E lie on a line.
[[nodiscard]] Result<CornerConstruction> construct_corner(const CornerPoints& corner, double r, double q, double p);

/// H lies along u and E along v. The corner is (0, 0), (0, 1), (1, 0) or (1, 1).
[[nodiscard]] CornerPoints corner_points(NetView bezier, const Vec2& corner);

/// Adds a patch that continues across an open side, `ratio` times as wide, and the join.
[[nodiscard]] Result<void> extend(Scene& scene, ObjectId object, NetSide side, double ratio = 1);

/// Adds the three other patches around a free corner, with ratios along u and v, and the four joins.
[[nodiscard]] Result<void> complete_corner(Scene& scene, ObjectId object, std::size_t patch, const Vec2& corner,
                                           const Vec2& ratios = Vec2(1));

/// Adds a join on the seam at this side, moving the points beside it as little as all the joins allow. By default the
/// ratio is that of the two patches' widths. Fails where other than four patches surround an end of the seam.
[[nodiscard]] Result<void> make_smooth(Scene& scene, ObjectId object, NetSide side, std::optional<double> ratio = {});

/// Makes the joins hold again after a change of beta.
[[nodiscard]] Result<void> restore_joins(Scene& scene, ObjectId object);

}  // namespace camber
