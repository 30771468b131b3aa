// What a back end needs to derive many nets at once.
#pragma once

#include "base/compiler.hpp"
#include "geometry/families/beta_bezier/bezier_matrix.hpp"
#include "geometry/internal/junctions.hpp"
#include "geometry/internal/pieces.hpp"

namespace camber {

[[nodiscard]] inline double beta_of(const Seam& seam, Beta shared) {
    const auto [a, b] = row_betas(seam);
    return a.resolve(shared) / 2 + b.resolve(shared) / 2;
}

/// The beta whose matrix alone gives a patch its Bezier net, if there is one.
[[nodiscard]] CAMBER_ALWAYS_INLINE std::optional<Beta> plain_beta(const Surface& surface, PatchId id) {
    const PatchSet& set = surface.set();
    const Patch& patch = set.patch(id);
    const Beta beta = patch.beta(surface.beta());
    bool is_plain = patch.tension == Tension::fixed && patch.has_net() && set.junctions() == nullptr;
    CAMBER_UNROLL(4)
    for (const Side side : all_sides) {
        const Seam& seam = set.seam(patch, side);
        const BetaSource own = runs_along_u(side) ? patch.beta_u : patch.beta_v;
        is_plain = is_plain && ((seam.betas[0] == own && seam.betas[1] == own) ||
                                beta_of(seam, surface.beta()) == own.resolve(surface.beta()));
    }
    return is_plain ? std::optional(beta) : std::nullopt;
}

}  // namespace camber
