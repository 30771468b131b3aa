#include <camber/geometry/bezier_pieces.hpp>
#include <camber/geometry/surface.hpp>

#include "geometry/families/cage/compiled_cage.hpp"
#include "geometry/families/multi_sided/compiled_patch.hpp"
#include "geometry/families/multi_sided/pieces/fitted_pieces.hpp"

namespace camber {
namespace {

/// One for each group of its cage that has patches.
std::vector<Object> by_groups(const Object& object, const Cage& cage, const PatchSet& set, PatchRange patches,
                              std::span<const TensorPatch> nets) {
    std::vector<Patches> shapes(cage.groups.size());
    const std::vector<Cage::Index> faces = cage.drawn_faces();
    for (std::size_t k = 0; const PatchId piece : pieces_of(set, patches)) {
        shapes[cage.face_groups[faces[index(patch_of(set, piece)) - patches.first]]].patches.push_back(nets[k++]);
    }
    std::vector<Object> objects;
    for (std::size_t k = 0; k < shapes.size(); ++k) {
        if (!shapes[k].patches.empty()) {
            objects.push_back(
                {cage.groups[k].name, std::move(shapes[k]), cage.groups[k].color, Beta{}, object.visible});
        }
    }
    return objects;
}

}  // namespace

std::vector<PieceReport> piece_reports(const PatchSet& set) {
    std::vector<PieceReport> reports;
    for (const Part& part : set.parts()) {
        const PatchId id = *part.patches.begin();
        if (part.patches.count > 0 && !set.patch(id).has_net()) {
            reports.push_back(set.cage(id) ? set.cage(id)->setup->report : set.multi_sided(id)->fit->report());
            reports.back().object = set.patch(id).object;
        }
    }
    return reports;
}

Scene convert_to_pieces(const Scene& scene, const PatchSet& set) {
    const Surface surface(set.pieces(), scene.beta);
    Scene result = scene;
    result.objects.clear();
    for (std::size_t number = 0; number < scene.objects.size(); ++number) {
        const Object& object = scene.objects[number];
        Patches shape;
        for (const PatchId id : is_curve(object) ? PatchRange{} : surface.set().parts()[number].patches) {
            shape.patches.push_back({surface.bezier_net(id)});
        }
        if (const Cage* cage = cage_of(object); cage != nullptr && !cage->face_groups.empty()) {
            std::ranges::move(by_groups(object, *cage, surface.set(), set.parts()[number].patches, shape.patches),
                              std::back_inserter(result.objects));
        } else {
            result.objects.push_back(is_curve(object)
                                         ? Object(object)
                                         : Object{object.name, std::move(shape), object.color, Beta{}, object.visible});
        }
    }
    return result;
}

}  // namespace camber
