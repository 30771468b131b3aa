// A piece is one Bezier net with four sides. The back ends work on PatchSet::pieces(), in which every patch is one
// piece, so for them a PatchId numbers a piece. They meet the patches that people know only in what they take and
// return.
#pragma once

#include <camber/geometry/mesh.hpp>
#include <camber/geometry/patch_set.hpp>

#include "geometry/internal/families.hpp"
#include "geometry/internal/mosaic.hpp"

namespace camber {

/// Which pieces each patch has.
class PieceOrigins {
public:
    /// Of a set of patches.
    explicit PieceOrigins(const PatchSet& set) : PieceOrigins(std::span(&set, 1)) {}
    /// Of several: the patches of each in turn, and then their curves.
    explicit PieceOrigins(std::span<const PatchSet> sets);

    [[nodiscard]] PatchRange pieces_of(PatchRange patches) const {
        return {first_[patches.first], first_[patches.first + patches.count] - first_[patches.first]};
    }
    /// The end of the pieces gives the end of the patches.
    [[nodiscard]] PatchId patch_of(PatchId piece) const { return patches_[index(piece)]; }
    [[nodiscard]] const PiecePlace* place(PatchId piece) const { return places_[index(piece)]; }

private:
    void add(const PatchSet& set, PatchRange patches);

    std::vector<PiecePlaces> kept_;
    std::vector<const PiecePlace*> places_;
    std::vector<std::size_t> first_{0};
    std::vector<PatchId> patches_;
};

// In all that follows, `set` is a set of pieces.

[[nodiscard]] inline PatchRange pieces_of(const PatchSet& set, PatchRange patches) {
    return set.origins() ? set.origins()->pieces_of(patches) : patches;
}

[[nodiscard]] inline PatchId patch_of(const PatchSet& set, PatchId piece) {
    return set.origins() ? set.origins()->patch_of(piece) : piece;
}

/// The pieces must be all those of their patches.
[[nodiscard]] inline PatchRange patches_of(const PatchSet& set, PatchRange pieces) {
    const std::size_t first = index(patch_of(set, *pieces.begin()));
    return {first, index(patch_of(set, *pieces.end())) - first};
}

/// The pieces of its patch, itself among them.
[[nodiscard]] inline PatchRange siblings_of(const PatchSet& set, PatchId piece) {
    return pieces_of(set, {index(patch_of(set, piece)), 1});
}

/// Null for a patch with a net of its own.
[[nodiscard]] inline const PiecePlace* place_of(const PatchSet& set, PatchId piece) {
    return set.origins() ? set.origins()->place(piece) : nullptr;
}

/// Along u and v.
[[nodiscard]] inline std::array<LevelShare, 2> level_shares(const PatchSet& set, PatchId piece) {
    const PiecePlace* part = place_of(set, piece);
    return part ? part->shares : std::array{LevelShare::whole, LevelShare::whole};
}

/// texture_coordinate() at a place on a piece, and its derivatives by the piece's u and v.
using TextureJet = std::array<Vec2, 3>;
[[nodiscard]] TextureJet texture_jet(const PatchSet& set, PatchId piece, const Vec2& uv);

/// Turns places on one piece into places on its patch.
void place_on_patch(const PatchSet& set, PatchId piece, std::span<SurfaceCoordinate> coordinates);

/// The two betas whose mean acts on a boundary row. That of a ranged seam acts through the junctions' stencils.
[[nodiscard]] inline std::array<BetaSource, 2> row_betas(const Seam& seam) {
    return seam.ranged ? std::array<BetaSource, 2>{} : seam.betas;
}

}  // namespace camber
