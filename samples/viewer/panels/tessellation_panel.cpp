#include "viewer/panels/panels.hpp"
#include "viewer/panels/widgets.hpp"

namespace camber::viewer {
namespace {

constexpr auto measure_choices = std::to_array<samples::Named<std::optional<ErrorMeasure>>>(
    {{"to suit the shading", std::nullopt}, {"shape", ErrorMeasure::shape}, {"parametric", ErrorMeasure::parametric}});

}  // namespace

void tessellation_panel(State& state) {
    constexpr ImGuiSliderFlags slider = ImGuiSliderFlags_Logarithmic | ImGuiSliderFlags_AlwaysClamp;
    samples::Look& look = state.look;
    auto& density = look.sampling.density;
    choose("Back end", look.backend, samples::backend_names);
    label("Levels");
    if (ImGui::RadioButton("adaptive", std::holds_alternative<PixelError>(density))) {
        density = PixelError{};
    }
    ImGui::SameLine();
    if (ImGui::RadioButton("uniform", std::holds_alternative<Level>(density))) {
        density = Level{16};
    }
    if (auto* error = std::get_if<PixelError>(&density)) {
        label("Error");
        if (auto pixels = static_cast<float>(error->pixels);
            ImGui::SliderFloat("##error", &pixels, 0.05F, 32, "%.2f pixels", slider)) {
            error->pixels = pixels;
        }
        choose("Measure", look.measure, measure_choices);
        choose("Spacing", error->spacing, samples::spacing_names);
        if (look.backend != vulkan::Backend::cpu) {
            choose("Culling", look.culling, samples::culling_names);
        }
    } else if (auto* level = std::get_if<Level>(&density)) {
        label("Level");
        if (auto count = static_cast<int>(segments(*level));
            ImGui::SliderInt("##level", &count, 1, 128, "%d", slider)) {
            *level = static_cast<Level>(count);
        }
    }
    if (look.backend != vulkan::Backend::tessellation) {
        choose("Diagonal", look.sampling.diagonal, samples::diagonal_names);
    }
    if (!state.report.frame.tally.keeps_error()) {
        note("The error is not kept here: it needs more than the budget of triangles or the highest level.");
    }
}

}  // namespace camber::viewer
