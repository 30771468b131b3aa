// Multi-sided patches as parts of a scene.
#include <algorithm>
#include <camber/geometry/edit.hpp>

#include "base/failure.hpp"
#include "geometry/families/multi_sided/compiled_patch.hpp"
#include "geometry/internal/families.hpp"
#include "geometry/patch_set/patch_writer.hpp"

namespace camber {
namespace {

bool have_same_sides(const MultiSidedPatch& a, const MultiSidedPatch& b) {
    const auto size = [](const std::vector<Ribbon>& loop) { return loop.size(); };
    return (a.blending == Blending::classic) == (b.blending == Blending::classic) &&
           std::ranges::equal(a.loops, b.loops, {}, size, size);
}

/// A patch of the previous set whose domain will do.
const CompiledPatch* find_domain(const MultiSidedPatch& shape, const PatchWriter& writer) {
    const PatchSet* previous = writer.options().previous;
    for (std::size_t k = 0; previous != nullptr && k < previous->parts().size(); ++k) {
        const PatchRange patches = previous->parts()[k].patches;
        const CompiledPatch* patch = patches.count > 0 ? previous->multi_sided(*patches.begin()) : nullptr;
        if (patch && have_same_sides(*patch->domain_source, shape) &&
            (writer.options().keep_domains ? k == index(writer.id()) : patch->domain_source->loops == shape.loops)) {
            return patch;
        }
    }
    return nullptr;
}

void write_multi_sided(const MultiSidedPatch& shape, PatchWriter& writer) {
    writer.add({{0, 0}, control_points(writer.object())}, Beta{}, Family::multi_sided);
    const CompiledPatch* earlier = find_domain(shape, writer);
    Result<CompiledPatch> patch = guarded([&] { return CompiledPatch(shape, earlier ? earlier->domain : nullptr); });
    if (!patch) {
        fail("in \"{}\", {}", writer.object().name, patch.error().message);
    }
    patch->domain_source = earlier ? earlier->domain_source : std::make_shared<const MultiSidedPatch>(shape);
    writer.multi_sided = std::make_shared<CompiledPatch>(std::move(*patch));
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
