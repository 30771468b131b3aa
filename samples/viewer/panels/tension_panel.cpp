#include <algorithm>

#include "viewer/panels/panels.hpp"
#include "viewer/panels/widgets.hpp"

namespace camber::viewer {

namespace {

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
        ImGui::SameLine();
    }
    ImGui::NewLine();
}

}  // namespace

void tension_panel(State& state) {
    Beta beta = state.document.scene().beta;
    if (beta_slider("Beta u", beta.u)) {
        state.playing = false;
    }
    if (beta_slider("Beta v", beta.v) && state.betas_linked) {
        state.playing = false;
        beta.u = beta.v;
    }
    label("");
    ImGui::Checkbox("Linked", &state.betas_linked);
    ImGui::SameLine();
    if (ImGui::Button(state.playing ? "Pause###play" : "Play###play", {-1, 0})) {
        state.toggle_play();
    }
    state.document.set_beta({beta.u, state.betas_linked ? beta.u : beta.v});
    mode_for_all(state);
    if (beta.u != beta.v && tension_breaks_bs(state.document.model())) {
        note(std::string("Note: ") + samples::broken_bs_note + ".");
    }
}

}  // namespace camber::viewer
