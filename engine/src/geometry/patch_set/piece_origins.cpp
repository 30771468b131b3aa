#include "geometry/internal/bernstein.hpp"
#include "geometry/internal/pieces.hpp"

namespace camber {

PieceOrigins::PieceOrigins(std::vector<std::shared_ptr<const Mosaic>> mosaics) : mosaics_(std::move(mosaics)) {
    for (const PatchId patch : PatchRange{0, mosaics_.size()}) {
        patches_.resize(patches_.size() + (mosaic(patch) ? mosaic(patch)->size() : 1), patch);
        first_.push_back(patches_.size());
    }
    patches_.push_back(static_cast<PatchId>(mosaics_.size()));
}

void place_on_patch(const PatchSet& set, PatchId piece, std::span<SurfaceCoordinate> coordinates) {
    const MosaicPiece* part = mosaic_piece(set, piece);
    const PatchId patch = patch_of(set, piece);
    // Most vertices follow one with the same u, so the net is reduced to the curve of that row.
    std::optional<float> row_u;
    std::array<Vec2, attribute_degrees.v + 1> row{};
    for (SurfaceCoordinate& at : coordinates.first(set.origins() ? coordinates.size() : 0)) {
        at.patch = patch;
        if (part == nullptr) {
            continue;
        }
        if (std::exchange(row_u, at.uv.x) != at.uv.x) {
            const Weights basis = bernstein(attribute_degrees.u, at.uv.x);
            row = {};
            for (std::size_t k = 0; k < part->attributes.size(); ++k) {
                row[k % row.size()] += basis[k / row.size()] * Vec2(part->attributes[k]);
            }
        }
        std::array steps = row;
        for (std::size_t count = steps.size() - 1; count > 0; --count) {
            for (std::size_t k = 0; k < count; ++k) {
                steps[k] = glm::mix(steps[k], steps[k + 1], static_cast<double>(at.uv.y));
            }
        }
        at.uv = steps[0];
    }
}

}  // namespace camber
