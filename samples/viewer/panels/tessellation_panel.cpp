#include "viewer/panels/panels.hpp"
#include "viewer/panels/widgets.hpp"

namespace camber::viewer {

void tessellation_panel(State& state) {
    choose("Back end", state.look.backend, samples::backend_names);
    auto level = static_cast<int>(segments(state.look.sampling.level));
    label("Level");
    if (ImGui::SliderInt("##level", &level, 1, 128, "%d",
                         ImGuiSliderFlags_Logarithmic | ImGuiSliderFlags_AlwaysClamp)) {
        state.look.sampling.level = static_cast<Level>(level);
    }
}

}  // namespace camber::viewer
