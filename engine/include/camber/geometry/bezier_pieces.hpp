// A multi-sided patch is defined by the blend of its ribbons, and drawn as Bezier pieces that are fitted to it. So is
// a cage beside its irregular points.
#pragma once

#include <camber/geometry/patch_set.hpp>

namespace camber {

/// How well the pieces follow one multi-sided patch or cage, at the places where they were fitted.
struct PieceReport {
    ObjectId object{};
    std::size_t piece_count = 0;
    double diagonal = 0;   ///< Of the box around the boundary, or the cage. The next two are shares of it.
    double tolerance = 0;  ///< What was asked.
    double distance =
        0;  ///< From the blend or the limit surface. It is above `tolerance` if no more pieces could be had.
    double largest_crease = 0;  ///< Between two pieces, in degrees. Those of a cage are smooth by construction.
    Vec3 crease_place{};
};

/// One for each multi-sided patch or cage. After points have moved, it is that of the last full fit or set-up.
[[nodiscard]] std::vector<PieceReport> piece_reports(const PatchSet& set);

/// The scene with every surface as Bezier patches without tension, in the shape that it has: for programs that know no
/// others. `set` is that of the scene. Neighbours may cut a boundary in different places, which makes T-junctions.
/// Each group of a cage becomes an object.
[[nodiscard]] Scene convert_to_pieces(const Scene& scene, const PatchSet& set);

}  // namespace camber
