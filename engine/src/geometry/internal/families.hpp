// All that the rest of the engine knows of the families. Each defines its rules_of() in its own folder.
#pragma once

#include <camber/geometry/patch_set.hpp>
#include <functional>

namespace camber {

class PatchWriter;

using PointReader = std::function<void(std::span<const Vec3>)>;
using PointChanger = std::function<void(std::span<Vec3>)>;

/// What can be done with one alternative of Shape. Its patches, or the segments of its curves, are counted from 0.
template <class AnyShape>
struct FamilyRules {
    /// Fails, naming the part, on a wrong count, a bad beta or a coordinate that is not usable.
    void (*check)(const AnyShape&);
    void (*write_patches)(const AnyShape&, PatchWriter&);
    void (*read_points)(const AnyShape&, const PointReader&);
    void (*change_points)(AnyShape&, const PointChanger&);
    std::optional<Beta> (*own_beta)(const AnyShape&, std::size_t patch);
    void (*set_own_beta)(AnyShape&, std::size_t patch, std::optional<Beta>);
};

[[nodiscard]] FamilyRules<Patches> rules_of(const Patches& authored);
[[nodiscard]] FamilyRules<Patches> rules_of_cage();
[[nodiscard]] FamilyRules<Curves> rules_of(const Curves& shape);
[[nodiscard]] FamilyRules<BsPatches> rules_of(const BsPatches& shape);
[[nodiscard]] FamilyRules<InterpolatedGrid> rules_of(const InterpolatedGrid& shape);
[[nodiscard]] FamilyRules<InterpolatedCurve> rules_of(const InterpolatedCurve& shape);
[[nodiscard]] FamilyRules<MultiSidedPatch> rules_of(const MultiSidedPatch& shape);

/// Edits need no pieces of the patches that have several.
enum class Pieces : bool { left_out, fitted };

/// How the nets stage gets a Bezier net from the control points and beta.
enum class NetRule : std::uint8_t {
    beta_matrix,  ///< M(beta) along both directions.
    smooth_grid,  ///< From the slopes of a grid, which are solved for each beta.
    toward_taut,  ///< On the straight way from the net to a second one.
};

/// The rule `toward_taut`. `taut` may be empty. shaders/nets/toward_taut.comp is the same for the device.
inline void draw_taut(std::span<Vec3> points, std::span<const Vec3> taut, double beta) {
    const double slack = 1 / (1 + 2 * beta);
    for (std::size_t k = 0; k < taut.size() && beta > 0; ++k) {
        points[k] = slack * points[k] + (1 - slack) * taut[k];
    }
}

/// Of a piece.
[[nodiscard]] inline NetRule net_rule(const Patch& patch) {
    if (patch.family == Family::cage) {
        return NetRule::toward_taut;
    }
    return patch.tension == Tension::smooth ? NetRule::smooth_grid : NetRule::beta_matrix;
}

/// Whether it needs the same level along u and v. The diagonals of a BS-patch are cubic only on such a grid.
[[nodiscard]] inline bool needs_equal_levels(const Patch& patch) {
    return patch.family == Family::bs;
}

}  // namespace camber
