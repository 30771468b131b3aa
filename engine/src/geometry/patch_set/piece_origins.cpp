#include <algorithm>

#include "geometry/families/cage/compiled_cage.hpp"
#include "geometry/families/multi_sided/compiled_patch.hpp"
#include "geometry/families/multi_sided/pieces/fitted_pieces.hpp"
#include "geometry/internal/bernstein.hpp"
#include "geometry/internal/pieces.hpp"

namespace camber {

PieceOrigins::PieceOrigins(std::span<const PatchSet> sets) {
    std::ranges::for_each(sets, [&](const PatchSet& set) { add(set, set.all()); });
    std::ranges::for_each(sets, [&](const PatchSet& set) { add(set, set.curves()); });
    patches_.push_back(static_cast<PatchId>(first_.size() - 1));
}

void PieceOrigins::add(const PatchSet& set, PatchRange patches) {
    for (const PatchId id : patches) {
        std::span<const PiecePlace> own;
        if (const CompiledPatch* patch = set.multi_sided(id)) {
            own = *kept_.emplace_back(patch->fit, &patch->fit->places());
        } else if (const CompiledCage* cage = set.cage(id)) {
            const std::size_t face = index(id) - set.parts()[index(set.patch(id).object)].patches.first;
            if (face == 0) {
                kept_.emplace_back(cage->setup, &cage->setup->places);
            }
            const PatchRange cells = cage->setup->cells_of(face);
            own = std::span(cage->setup->places).subspan(cells.first, cells.count);
        } else {
            places_.push_back(nullptr);
        }
        std::ranges::transform(own, std::back_inserter(places_), [](const PiecePlace& place) { return &place; });
        patches_.resize(places_.size(), static_cast<PatchId>(first_.size() - 1));
        first_.push_back(places_.size());
    }
}

Vec4 attributes_at(const AttributeNet& net, const Vec2& uv) {
    const Weights along_u = bernstein(attribute_degrees.u, uv.x);
    const Weights along_v = bernstein(attribute_degrees.v, uv.y);
    Vec4 sum(0);
    for (std::size_t k = 0; k < net.size(); ++k) {
        sum += along_u[k / (attribute_degrees.v + 1)] * along_v[k % (attribute_degrees.v + 1)] * Vec4(net[k]);
    }
    return sum;
}

TextureJet texture_jet(const PatchSet& set, PatchId piece, const Vec2& uv) {
    const PiecePlace* place = place_of(set, piece);
    if (place == nullptr) {
        return {uv, Vec2(1, 0), Vec2(0, 1)};
    }
    std::array<Vec3, attribute_degrees.point_count()> net{};
    std::ranges::transform(place->attributes, net.begin(), [&](const Attributes& point) {
        return set.patch(piece).family == Family::cage ? Vec3(point.z, point.w, 0) : Vec3(point.x, point.y, 0);
    });
    const SurfacePoint jet = evaluate({attribute_degrees, net}, uv);
    return {Vec2(jet.position), Vec2(jet.su), Vec2(jet.sv)};
}

void place_on_patch(const PatchSet& set, PatchId piece, std::span<SurfaceCoordinate> coordinates) {
    const PiecePlace* part = place_of(set, piece);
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
