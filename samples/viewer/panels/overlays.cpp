// The small windows over the picture: the legend, messages and help.
#include <cmath>

#include "rendering/overlay.hpp"
#include "rendering/scale.hpp"
#include "viewer/panels/panels.hpp"
#include "viewer/panels/widgets.hpp"

namespace camber::viewer {
namespace {

constexpr ImGuiWindowFlags label_flags = ImGuiWindowFlags_NoDecoration | ImGuiWindowFlags_AlwaysAutoResize |
                                         ImGuiWindowFlags_NoInputs | ImGuiWindowFlags_NoSavedSettings |
                                         ImGuiWindowFlags_NoFocusOnAppearing;

ImColor to_imgui(Color color) {
    return {color.red, color.green, color.blue};
}

void color_bar(vulkan::Shading shading, Vec2 range) {
    const float width = 16 * ImGui::GetFontSize();
    const float height = 0.8F * ImGui::GetFontSize();
    const ImVec2 at = ImGui::GetCursorScreenPos();
    for (const float half : {0.0F, 0.5F}) {
        const ImU32 left = to_imgui(vulkan::scale_color(half));
        const ImU32 right = to_imgui(vulkan::scale_color(half + 0.5));
        ImGui::GetWindowDrawList()->AddRectFilledMultiColor(
            {at.x + half * width, at.y}, {at.x + (half + 0.5F) * width, at.y + height}, left, right, right, left);
    }
    ImGui::Dummy({width, height});
    const float top = ImGui::GetCursorScreenPos().y;
    for (const float fraction : {0.0F, 0.5F, 1.0F}) {
        const std::string text = samples::scale_label(shading, range, fraction);
        ImGui::SetCursorScreenPos({at.x + fraction * (width - ImGui::CalcTextSize(text.c_str()).x), top});
        ImGui::TextUnformatted(text.c_str());
    }
}

}  // namespace

void legend(const State& state) {
    const char* title = samples::scale_title(state.look.shade.shading);
    if (!title && !state.look.shade.seams) {
        return;
    }
    const float em = ImGui::GetFontSize();
    ImGui::SetNextWindowPos({sidebar_width() + 0.8F * em, ImGui::GetIO().DisplaySize.y - 2.2F * em}, ImGuiCond_Always,
                            {0, 1});
    ImGui::Begin("legend", nullptr, label_flags);
    ImGui::TextUnformatted(title ? title : "Seams:");
    if (title) {
        color_bar(state.look.shade.shading, state.report.range);
    }
    for (const auto& [name, smoothness] :
         std::span(samples::smoothness_names).first(title ? 0 : samples::smoothness_names.size())) {
        ImGui::SameLine();
        ImGui::TextColored(to_imgui(samples::smoothness_colors[index(smoothness)]), "%s", name);
    }
    ImGui::End();
}

void messages(State& state) {
    const std::string activity = state.activity();
    if (activity.empty() && state.error.empty() && state.notice.empty() && state.shader_error.empty()) {
        return;
    }
    const float em = ImGui::GetFontSize();
    const float room = ImGui::GetIO().DisplaySize.x - sidebar_width() - (state.selection.object ? 22.0F : 3.0F) * em;
    ImGui::SetNextWindowPos({sidebar_width() + 0.6F * em, 0.6F * em});
    ImGui::Begin("messages", nullptr, label_flags);
    ImGui::PushTextWrapPos(std::clamp(room, 8 * em, 44 * em));
    const auto show = [](const std::string& text, ImVec4 color) {
        if (!text.empty()) {
            ImGui::TextColored(color, "%s", text.c_str());
        }
    };
    show(state.error, {1, 0.55F, 0.45F, 1});
    show(state.shader_error.empty() ? ""
                                    : "The last good shaders are still in use.\n" + state.shader_error.substr(0, 1500),
         {1, 0.75F, 0.4F, 1});
    show(state.notice, {0.85F, 0.87F, 0.9F, 1});
    show(activity, {0.85F, 0.87F, 0.9F, 1});
    ImGui::PopTextWrapPos();
    if (!activity.empty()) {
        ImGui::ProgressBar(static_cast<float>(std::fmod(ImGui::GetTime() / 2, 1.0)), {12 * em, 0.35F * em}, "");
    }
    ImGui::End();
}

void help(State& state) {
    constexpr auto rows = std::to_array<std::array<const char*, 2>>({
        {"Drag", "orbit"},
        {"Right or Shift drag", "pan"},
        {"Wheel", "zoom toward the pointer"},
        {"F", "fit the model"},
        {"Click", "select a patch, a side or a curve"},
        {"Drag a point", "move it in the plane of the view"},
        {"... holding X, Y or Z", "move it along that axis"},
        {"Esc", "select nothing"},
        {"Del", "delete the selected object"},
        {"Space", "play or pause beta"},
        {"Ctrl+Z, Ctrl+Y", "undo, redo"},
        {"Ctrl+O, or drop a file", "open"},
        {"Ctrl+S", "save"},
        {"H", "show or hide this"},
    });
    ImGui::SetNextWindowPos({(sidebar_width() + ImGui::GetIO().DisplaySize.x) / 2, ImGui::GetIO().DisplaySize.y / 2},
                            ImGuiCond_FirstUseEver, {0.5F, 0.5F});
    ImGui::Begin("Mouse and keys", &state.shows_help, ImGuiWindowFlags_AlwaysAutoResize | ImGuiWindowFlags_NoCollapse);
    for (const auto& [input, effect] : rows) {
        ImGui::TextUnformatted(input);
        ImGui::SameLine(11.5F * ImGui::GetFontSize());
        ImGui::TextDisabled("%s", effect);
    }
    ImGui::End();
}

}  // namespace camber::viewer
