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

[[nodiscard]] FamilyRules<Patches> rules_of(const Patches& shape);
[[nodiscard]] FamilyRules<Curves> rules_of(const Curves& shape);
[[nodiscard]] FamilyRules<BsPatches> rules_of(const BsPatches& shape);
[[nodiscard]] FamilyRules<InterpolatedGrid> rules_of(const InterpolatedGrid& shape);
[[nodiscard]] FamilyRules<InterpolatedCurve> rules_of(const InterpolatedCurve& shape);
[[nodiscard]] FamilyRules<MultiSidedPatch> rules_of(const MultiSidedPatch& shape);

/// How the nets stage gets a Bezier net from the control points and beta.
enum class NetRule : std::uint8_t {
    beta_matrix,  ///< M(beta) along both directions.
    smooth_grid,  ///< From the slopes of a grid, which are solved for each beta.
};

[[nodiscard]] inline NetRule net_rule(const Patch& patch) {
    return patch.tension == Tension::smooth ? NetRule::smooth_grid : NetRule::beta_matrix;
}

/// Whether it needs the same level along u and v. The diagonals of a BS-patch are cubic only on such a grid.
[[nodiscard]] inline bool needs_equal_levels(const Patch& patch) {
    return patch.family == Family::bs;
}

}  // namespace camber
