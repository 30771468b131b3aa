#include <algorithm>
#include <camber/geometry/domain.hpp>
#include <numeric>

#include "viewer/panels/panels.hpp"
#include "viewer/panels/widgets.hpp"

namespace camber::viewer {
namespace {

/// In the order of MultiSidedPatch::center.
enum class CenterKind : std::uint8_t { none, point, surface };

constexpr auto center_names = std::to_array<samples::Named<CenterKind>>(
    {{"normalised", CenterKind::none}, {"central point", CenterKind::point}, {"central surface", CenterKind::surface}});

/// A centre that lies on the patch as it is, so that the shape changes little at first.
decltype(MultiSidedPatch::center) new_center(const Model& model, PatchId id, CenterKind kind) {
    const DomainMesh domain = domain_mesh(model.set, id);
    const Surface surface(model.set, {});
    const double low = in_domain(model.set, id, Vec2(-0.1)) ? -1 : 0;
    const auto near = [&](Vec2 uv) {
        return surface
            .evaluate(id, std::ranges::min(domain.points, {}, [&](Vec2 point) { return glm::distance(point, uv); }))
            .position;
    };
    if (kind == CenterKind::none) {
        return {};
    }
    if (kind == CenterKind::point) {
        return near(std::reduce(domain.points.begin(), domain.points.end(), Vec2(0)) /
                    static_cast<double>(domain.points.size()));
    }
    Net net(Degrees{2, 2});
    for (std::size_t k = 0; k < net.points().size(); ++k) {
        net.points()[k] = near(low + (1 - low) * (0.1 + 0.4 * Vec2(std::size_t{k / 3}, k % 3)));
    }
    return net;
}

}  // namespace

void multi_sided_section(State& state) {
    const std::size_t object = index(*state.selection.object);
    const auto patch = [&]() -> const MultiSidedPatch& {
        return std::get<MultiSidedPatch>(state.selected_object().shape);
    };
    heading("Multi-sided patch");
    if (Blending blending = patch().blending;
        blending != Blending::classic && choose("Weights", blending, samples::blending_names)) {
        state.edit("Weights",
                   [=](Scene& scene) { std::get<MultiSidedPatch>(scene.objects[object].shape).blending = blending; });
    }
    if (auto kind = static_cast<CenterKind>(patch().center.index()); choose("Interior", kind, center_names)) {
        const auto center =
            new_center(state.document.model(), *state.document.set().parts()[object].patches.begin(), kind);
        state.edit("Interior",
                   [=](Scene& scene) { std::get<MultiSidedPatch>(scene.objects[object].shape).center = center; });
    }
    domain_view(state);
}

}  // namespace camber::viewer
