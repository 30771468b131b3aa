#include <GLFW/glfw3.h>
#include <imgui.h>

#include "viewer/orbit.hpp"
#include "viewer/panels/panels.hpp"

namespace camber::viewer {
namespace {

void move_camera(State& state, ImVec2 size) {
    const ImGuiIO& io = ImGui::GetIO();
    const double height = size.y;
    const Vec2 drag = Vec2(io.MouseDelta.x, io.MouseDelta.y) / height;
    if (ImGui::IsItemActive() && !ImGui::IsItemActivated() && drag != Vec2(0)) {
        if (ImGui::IsMouseDown(ImGuiMouseButton_Left) && !io.KeyShift) {
            orbit(state.look.camera, drag);
        } else {
            pan(state.look.camera, drag);
        }
    }
    if (ImGui::IsItemHovered() && io.MouseWheel != 0) {
        const Vec2 pointer(io.MousePos.x - sidebar_width() - size.x / 2, io.MousePos.y - size.y / 2);
        zoom(state.look.camera, io.MouseWheel, pointer / height, state.document.set().bounds().diagonal());
    }
    if (!io.WantTextInput && ImGui::IsKeyPressed(GLFW_KEY_F)) {
        state.fit_camera();
    }
}

void write_over_picture(const State& state, ImVec2 size) {
    const float margin = ImGui::GetFontSize() * 0.8F;
    ImGui::SetCursorPos({margin, size.y - 2 * margin});
    ImGui::TextDisabled("Drag: orbit    Right drag: pan    Wheel: zoom    F: fit    Space: play");
    ImGui::SetCursorPos({margin, margin});
    ImGui::PushTextWrapPos(size.x - margin);
    ImGui::TextColored({1, 0.55F, 0.45F, 1}, "%s", state.message.c_str());
    ImGui::PopTextWrapPos();
}

}  // namespace

void viewport(State& state) {
    const ImVec2 window = ImGui::GetIO().DisplaySize;
    const ImVec2 size{std::max(window.x - sidebar_width(), 1.0F), std::max(window.y, 1.0F)};
    ImGui::SetNextWindowPos({sidebar_width(), 0});
    ImGui::SetNextWindowSize(size);
    ImGui::Begin("viewport", nullptr,
                 ImGuiWindowFlags_NoDecoration | ImGuiWindowFlags_NoMove | ImGuiWindowFlags_NoBackground |
                     ImGuiWindowFlags_NoScrollWithMouse | ImGuiWindowFlags_NoBringToFrontOnFocus);
    ImGui::SetCursorPos({0, 0});
    ImGui::InvisibleButton(
        "picture", size,
        ImGuiButtonFlags_MouseButtonLeft | ImGuiButtonFlags_MouseButtonRight | ImGuiButtonFlags_MouseButtonMiddle);
    if (ImGui::IsItemActivated()) {
        state.message.clear();
    }
    move_camera(state, size);
    write_over_picture(state, size);
    ImGui::End();
}

}  // namespace camber::viewer
