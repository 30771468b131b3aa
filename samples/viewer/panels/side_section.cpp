#include <fmt/core.h>

#include <algorithm>
#include <camber/geometry/joins.hpp>

#include "rendering/require.hpp"
#include "viewer/panels/panels.hpp"
#include "viewer/panels/widgets.hpp"

namespace camber::viewer {
namespace {

using samples::require;

std::string describe_seam(const Model& model, SeamId id) {
    const Seam& seam = model.set.seams()[index(id)];
    if (seam.side_count < 2) {
        return seam.collapsed ? "collapsed" : "open";
    }
    const SeamReport report = classify(Surface(model.set, model.scene.beta), id);
    return fmt::format("{}{}, {}\u00B0{}", seam.ranged ? "T-junction, " : "",
                       name_of(samples::smoothness_names, report.smoothness),
                       rounded(report.angle < 1e-6 ? 0 : report.angle, 2),
                       report.ratio ? fmt::format(", ratio {}", rounded(*report.ratio, 3)) : "");
}

void ribbon_rows(State& state, const Ribbon& ribbon) {
    figure("Ribbon", fmt::format("degree {}, {} x {}", ribbon.degree, ribbon.rows, ribbon.columns()));
    label("Knot");
    ImGui::SliderFloat("##knot", &state.tools.knot, 0.01F, 0.99F, "%.2f", ImGuiSliderFlags_AlwaysClamp);
    const auto refine = [&, object = index(*state.selection.object), side = *state.selection.side](const char* name,
                                                                                                   auto refined) {
        state.edit(name, [=](Scene& scene) {
            Ribbon& own = ribbon_of(std::get<MultiSidedPatch>(scene.objects[object].shape), side);
            own = require(refined(own));
        });
    };
    if (half_button("Insert knot##side")) {
        refine("Insert knot",
               [t = std::round(100.0 * state.tools.knot) / 100](const Ribbon& own) { return insert_knot(own, t); });
    }
    ImGui::SameLine();
    if (half_button("Elevate##side")) {
        refine("Elevate ribbon", [](const Ribbon& own) { return elevate(own); });
    }
}

void join_rows(State& state, const Seam& seam) {
    const ObjectId object = *state.selection.object;
    const NetSide side{*state.selection.piece, static_cast<Side>(*state.selection.side)};
    ratio_slider("Ratio", state.tools.ratios.x);
    const double ratio = state.tools.ratios.x;
    if (seam.side_count == 1) {
        if (ImGui::Button("Extend across this side", {-1, 0})) {
            state.edit("Extend", [=](Scene& scene) { require(extend(scene, object, side, ratio)); });
        }
    } else if (ImGui::Button("Make this seam smooth", {-1, 0})) {
        state.edit("Make smooth", [=](Scene& scene) { require(make_smooth(scene, object, side, ratio)); });
    }
}

}  // namespace

void side_section(State& state) {
    const Model& model = state.document.model();
    const SeamId seam = model.set.sides(patch_of(model, state.selection))[*state.selection.side].seam;
    heading(fmt::format("Side {}", *state.selection.side));
    figure("Seam", describe_seam(model, seam));
    const Shape& shape = state.selected_object().shape;
    if (cage_of(state.selected_object())) {
        sharpness_row(state);
        command_button(state, "Insert edge loop");
    } else if (const auto* patch = std::get_if<MultiSidedPatch>(&shape);
               patch && patch->blending != Blending::classic) {
        ribbon_rows(state, ribbon_of(*patch, *state.selection.side));
    } else if (const Seam& own = model.set.seams()[index(seam)];
               std::holds_alternative<Patches>(shape) && !own.collapsed && !own.ranged) {
        join_rows(state, own);
    }
    command_button(state, "Fill hole, G1");
    if (state.selection.object && cage_of(state.selected_object()) == nullptr) {
        command_button(state, "Fill hole, G2");
    }
}

}  // namespace camber::viewer
