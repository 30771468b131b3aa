#include <camber/geometry/bezier_pieces.hpp>
#include <camber/geometry/surface.hpp>

#include "geometry/families/multi_sided/compiled_patch.hpp"
#include "geometry/families/multi_sided/pieces/fitted_pieces.hpp"

namespace camber {

std::vector<PieceReport> piece_reports(const PatchSet& set) {
    std::vector<PieceReport> reports;
    for (const PatchId id : set.all()) {
        if (const CompiledPatch* patch = set.multi_sided(id)) {
            reports.emplace_back(patch->fit->report()).object = set.patch(id).object;
        }
    }
    return reports;
}

Scene convert_to_pieces(const Scene& scene, const PatchSet& set) {
    const Surface surface(set.pieces(), scene.beta);
    Scene result = scene;
    for (std::size_t number = 0; number < scene.objects.size(); ++number) {
        if (Object& object = result.objects[number]; !is_curve(object)) {
            Patches shape;
            for (const PatchId id : surface.set().parts()[number].patches) {
                shape.patches.push_back({surface.bezier_net(id)});
            }
            object.shape = std::move(shape);
            object.beta = Beta{};
        }
    }
    return result;
}

}  // namespace camber
