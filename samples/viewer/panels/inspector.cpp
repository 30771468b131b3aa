#include <fmt/core.h>

#include <camber/geometry/edit.hpp>
#include <camber/geometry/joins.hpp>

#include "rendering/require.hpp"
#include "viewer/panels/panels.hpp"
#include "viewer/panels/widgets.hpp"

namespace camber::viewer {
namespace {

using samples::require;

/// A switch between following `inherited` and a beta of one's own, with its sliders.
bool own_beta(const char* owner, std::optional<Beta>& beta, Beta inherited, bool has_one) {
    ImGui::PushID(owner);
    bool is_own = beta.has_value();
    bool changed = ImGui::Checkbox(fmt::format("A beta for this {}", owner).c_str(), &is_own);
    beta = is_own ? std::optional(beta.value_or(inherited)) : std::nullopt;
    if (beta) {
        changed = beta_slider(has_one ? "Beta" : "Beta u", beta->u) || changed;
        changed = (!has_one && beta_slider("Beta v", beta->v)) || changed;
    }
    ImGui::PopID();
    return changed;
}

void name_row(State& state, std::size_t k) {
    std::array<char, 256> name{};
    state.selected_object().name.copy(name.data(), name.size() - 1);
    label("Name");
    if (ImGui::InputText("##name", name.data(), name.size())) {
        state.adjust("Rename", [=](Scene& scene) { scene.objects[k].name = name.data(); });
    }
}

void object_section(State& state) {
    const ObjectId id = *state.selection.object;
    name_row(state, index(id));
    const bool is_multi_sided = std::holds_alternative<MultiSidedPatch>(state.selected_object().shape);
    if (std::optional<Beta> beta = state.selected_object().beta;
        !is_multi_sided && own_beta("object", beta, state.document.scene().beta,
                                    is_curve(state.selected_object()) || cage_of(state.selected_object()) != nullptr)) {
        state.adjust("Object's beta", [=](Scene& scene) { scene.objects[index(id)].beta = beta; });
    }
    if (cage_of(state.selected_object())) {
        return;
    }
    if (half_button(is_multi_sided ? "Insert knots" : "Subdivide")) {
        state.edit(is_multi_sided ? "Insert knots" : "Subdivide",
                   [id](Scene& scene) { require(insert_knot(scene, id)); });
    }
    ImGui::SameLine();
    if (half_button("Elevate")) {
        state.edit("Elevate", [id](Scene& scene) { require(elevate(scene, id)); });
    }
    if (const auto* shape = std::get_if<Patches>(&state.selected_object().shape); shape && !shape->joins.empty()) {
        if (ImGui::Button(fmt::format("Restore its {} joins", shape->joins.size()).c_str(), {-1, 0})) {
            state.edit("Restore joins", [id](Scene& scene) { require(restore_joins(scene, id)); });
        }
        hint("A join holds at the beta it was made at. This makes them hold at the present one.");
    }
}

void piece_section(State& state) {
    const ObjectId id = *state.selection.object;
    const std::size_t piece = *state.selection.piece;
    const bool for_curve = is_curve(state.selected_object());
    heading(fmt::format("{} {}", for_curve ? "Segment" : "Patch", piece));
    const Net* own = net_of(state.selected_object(), piece);
    const NetView net = own ? *own : state.document.set().net(patch_of(state.document.model(), state.selection));
    figure("Degree",
           for_curve ? fmt::format("{}", net.degrees.u)
                     : fmt::format("{} x {}{}", net.degrees.u, net.degrees.v, net.is_rational() ? ", rational" : ""));
    if (state.document.set().patch(patch_of(state.document.model(), state.selection)).degrees == bicubic &&
        !net.is_rational() && !std::holds_alternative<BsPatches>(state.selected_object().shape)) {
        const Surface surface(state.document.set(), state.document.scene().beta);
        figure("From BS",
               rounded(distance_from_bs(surface.bezier_net(patch_of(state.document.model(), state.selection))), 3));
    }
    if (std::optional<Beta> beta = piece_beta(state.selected_object(), piece);
        own_beta(for_curve ? "segment" : "patch", beta, beta_of(state.document.scene(), id, piece), for_curve)) {
        state.adjust("Patch's beta", [=](Scene& scene) { set_piece_beta(scene.objects[index(id)], piece, beta); });
    }
}

void selection_sections(State& state) {
    // An edit may narrow the selection, so each section asks again.
    object_section(state);
    transform_section(state);
    if (!state.selection.object) {
        return;
    }
    if (std::holds_alternative<MultiSidedPatch>(state.selected_object().shape)) {
        multi_sided_section(state);
    } else if (cage_of(state.selected_object())) {
        cage_section(state);
    } else if (state.selection.piece) {
        piece_section(state);
    }
    if (state.selection.side) {
        side_section(state);
    }
    curve_section(state);
    corner_section(state);
}

}  // namespace

void inspector(State& state) {
    if (state.selection.object) {
        selection_sections(state);
    } else {
        note("Nothing is selected. Click the model, or drag a box around points with Ctrl held.");
        transform_section(state);
    }
}

}  // namespace camber::viewer
