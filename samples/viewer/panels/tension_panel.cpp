#include <algorithm>

#include "viewer/panels/panels.hpp"
#include "viewer/panels/widgets.hpp"

namespace camber::viewer {

namespace {

/// Whether the shared beta's u or v acts on anything.
bool is_used(const PatchSet& set, BetaSource source) {
    bool acts = false;
    for (std::size_t k = 0; !acts && k < set.all().count + set.curves().count; ++k) {
        const Patch& patch = set.patch(static_cast<PatchId>(k));
        acts = (patch.beta_u == source && (patch.degrees.u > 1 || patch.family == Family::cage)) ||
               (patch.beta_v == source && patch.degrees.v > 1);
    }
    return acts;
}

void mode_for_all(State& state) {
    std::vector<Tension> modes;
    for (const Object& object : state.document.scene().objects) {
        if (const Tension* mode = tension_of(object)) {
            modes.push_back(*mode);
        }
    }
    if (modes.empty()) {
        return;
    }
    label("Mode");
    for (const auto& named : samples::tension_names) {
        if (ImGui::RadioButton(named.name,
                               std::ranges::all_of(modes, [&](Tension mode) { return mode == named.value; }))) {
            state.edit("Mode", [mode = named.value](Scene& scene) { set_tension(scene, mode); });
        }
        ImGui::SameLine(0, 0.25F * ImGui::GetFontSize());
    }
    ImGui::NewLine();
}

}  // namespace

void tension_panel(State& state) {
    Beta beta = state.document.scene().beta;
    const bool has_v = is_used(state.document.set(), BetaSource::shared_v());
    const bool has_u = is_used(state.document.set(), BetaSource::shared_u()) || (has_v && state.betas_linked);
    ImGui::BeginDisabled(!has_u);
    if (beta_slider("Beta u", beta.u)) {
        state.playing = false;
    }
    ImGui::EndDisabled();
    ImGui::BeginDisabled(!has_v);
    if (beta_slider("Beta v", beta.v) && state.betas_linked) {
        state.playing = false;
        beta.u = beta.v;
    }
    label("");
    ImGui::Checkbox("Linked", &state.betas_linked);
    ImGui::EndDisabled();
    ImGui::SameLine();
    ImGui::BeginDisabled(!has_u);
    if (ImGui::Button(state.playing ? "Pause###play" : "Play###play", {-1, 0})) {
        state.toggle_play();
    }
    ImGui::EndDisabled();
    if (!has_u && !has_v && !state.document.scene().objects.empty()) {
        note("Nothing here follows the shared beta.");
    }
    state.document.set_beta({beta.u, state.betas_linked ? beta.u : beta.v});
    mode_for_all(state);
    if (beta.u != beta.v && tension_breaks_bs(state.document.model())) {
        note(std::string("Note: ") + samples::broken_bs_note + ".");
    }
}

}  // namespace camber::viewer
