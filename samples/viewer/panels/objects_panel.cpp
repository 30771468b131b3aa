#include <fmt/core.h>

#include "viewer/panels/panels.hpp"
#include "viewer/panels/widgets.hpp"

namespace camber::viewer {
namespace {

void object_row(State& state, std::size_t k) {
    const auto object = [&]() -> const Object& { return state.document.scene().objects[k]; };
    if (bool visible = object().visible; ImGui::Checkbox("##visible", &visible)) {
        state.adjust(visible ? "Show" : "Hide", [=](Scene& scene) { scene.objects[k].visible = visible; });
    }
    hint("Visible");
    ImGui::SameLine();
    if (std::array color{object().color.red, object().color.green, object().color.blue};
        ImGui::ColorEdit3("##color", color.data(), ImGuiColorEditFlags_NoInputs)) {
        state.adjust("Colour", [=](Scene& scene) { scene.objects[k].color = {color[0], color[1], color[2]}; });
    }
    hint("Colour");
    ImGui::SameLine();
    if (const auto id = static_cast<ObjectId>(k);
        plain_selectable(object().name, state.selection.objects().contains(id))) {
        if (!ImGui::GetIO().KeyShift && !ImGui::GetIO().KeyCtrl && state.selection != Selection{id}) {
            state.selection = {};
        }
        state.selection.toggle({id});
    }
}

}  // namespace

void objects_panel(State& state) {
    constexpr std::size_t most_rows = 4;
    const std::size_t count = state.document.scene().objects.size();
    if (count == 0) {
        note("The scene is empty. Use the Add menu, or drop a file here.");
        return;
    }
    const float row = ImGui::GetFrameHeightWithSpacing();
    ImGui::BeginChild("objects",
                      {0, row * static_cast<float>(std::min(count, most_rows)) - ImGui::GetStyle().ItemSpacing.y});
    ImGuiListClipper clipper;
    for (clipper.Begin(static_cast<int>(count), row); clipper.Step();) {
        for (int k = clipper.DisplayStart; k < clipper.DisplayEnd; ++k) {
            ImGui::PushID(k);
            object_row(state, static_cast<std::size_t>(k));
            ImGui::PopID();
        }
    }
    ImGui::EndChild();
    if (const std::optional<samples::BsReport>& bs = state.document.model().bs) {
        note(fmt::format("BS: at beta {:g}, moved by at most {:.2g} of its size, with creases of up to {}\u00B0.",
                         bs->beta.u, bs->largest_move / bs->before.bounds().diagonal(),
                         rounded(bs->largest_crease, 2)));
    }
}

}  // namespace camber::viewer
