#include <cmath>

#include "viewer/panels/panels.hpp"
#include "viewer/panels/widgets.hpp"

namespace camber::viewer {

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
    if (ImGui::Button(state.playing ? "Pause###play" : "Play###play", {-1, 0}) ||
        (!ImGui::GetIO().WantTextInput && ImGui::IsKeyPressed(ImGui::GetKeyIndex(ImGuiKey_Space), false))) {
        state.playing = !state.playing;
        state.animation_phase = std::acos(1 - 2 * position_of(beta.u));
    }
    state.document.set_beta({beta.u, state.betas_linked ? beta.u : beta.v});
}

}  // namespace camber::viewer
