#pragma once

#include <camber/geometry/patch_set.hpp>

#include "geometry/families/multi_sided/blend.hpp"
#include "geometry/internal/families.hpp"
#include "geometry/internal/mosaic.hpp"

namespace camber {

class FittedPieces;

/// A multi-sided patch as a PatchSet holds it. Sides are counted over all loops.
struct CompiledPatch {
    std::shared_ptr<const MultiSidedPatch> shape;
    std::shared_ptr<const MultiSidedPatch> domain_source;  ///< What the domain was built from.
    Blend blend;
    std::shared_ptr<const FittedPieces> fit{};  ///< The last full one.
    std::shared_ptr<const Mosaic> pieces{};     ///< During a drag, they have moved on from it.
    std::vector<SeamUse> sides{};
    std::vector<PiecewiseCurve> boundaries{};  ///< The curves of the seams, in the seams' directions.
};

/// By object; null for other families. It takes what it can from BuildOptions::previous.
[[nodiscard]] std::vector<std::shared_ptr<CompiledPatch>> compile_multi_sided(const Scene& scene,
                                                                              const BuildOptions& options,
                                                                              Pieces pieces);

/// Fails, naming the loop and the side, on bad ribbons or ribbons that do not meet.
void check_shape(const MultiSidedPatch& patch);

}  // namespace camber
