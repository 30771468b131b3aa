// Multi-sided patches as parts of a scene.
#include <algorithm>
#include <camber/geometry/edit.hpp>

#include "geometry/families/multi_sided/compiled_patch.hpp"
#include "geometry/internal/families.hpp"
#include "geometry/patch_set/patch_writer.hpp"

namespace camber {
namespace {

void write_multi_sided(const MultiSidedPatch& /*shape*/, PatchWriter& writer) {
    writer.add({{0, 0}, control_points(writer.object())}, Beta{}, Family::multi_sided);
}

}  // namespace

FamilyRules<MultiSidedPatch> rules_of(const MultiSidedPatch& /*shape*/) {
    const auto ribbons_and_center = [](auto& patch, const auto& visit) {
        for (auto& loop : patch.loops) {
            std::ranges::for_each(loop, [&](auto& ribbon) { visit(ribbon.points); });
        }
        if (auto* point = std::get_if<Vec3>(&patch.center)) {
            visit(std::span(point, 1));
        } else if (auto* net = std::get_if<Net>(&patch.center)) {
            visit(net->points());
        }
    };
    return {.check = check_shape,
            .write_patches = write_multi_sided,
            .read_points = ribbons_and_center,
            .change_points = ribbons_and_center,
            .own_beta = [](const MultiSidedPatch&, std::size_t) { return std::optional(Beta{}); },
            .set_own_beta = [](MultiSidedPatch&, std::size_t, std::optional<Beta>) {}};
}

}  // namespace camber
