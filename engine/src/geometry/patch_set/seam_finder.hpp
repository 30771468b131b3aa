#pragma once

#include <camber/geometry/patch_set.hpp>

namespace camber {

/// The surfaces of a PatchSet that is being built.
struct LooseSurfaces {
    std::span<Patch> patches;
    std::span<Vec3> points;
    std::span<const double> weights;
    std::span<const std::shared_ptr<CompiledPatch>> multi_sided;  ///< By object.
};

/// Finds the sides that are the same curve, in either direction, and fills in every patch's `sides`.
/// Boundary points within `tolerance` of their twins are made equal to them.
[[nodiscard]] std::vector<Seam> find_seams(const LooseSurfaces& surfaces, double tolerance);

/// What arithmetic in double may have done to points that were meant to be equal.
[[nodiscard]] inline double rounding_tolerance(const Box& bounds) {
    return 1e-13 * bounds.diagonal() + 1e-15 * bounds.reach();
}

}  // namespace camber
