#include "viewer/panels/picture_space.hpp"

#include "viewer/panels/panels.hpp"

namespace camber::viewer {

PictureSpace::PictureSpace(const Camera& camera)
    : camera_(camera),
      size_(std::max(ImGui::GetIO().DisplaySize.x - sidebar_width(), 1.0F),
            std::max(ImGui::GetIO().DisplaySize.y, 1.0F)) {}

Vec2 PictureSpace::mouse() const {
    const ImVec2 at = ImGui::GetIO().MousePos;
    return Float2(at.x - sidebar_width() - size_.x / 2, at.y - size_.y / 2) / size_.y;
}

ImVec2 PictureSpace::in_window(Vec2 place) const {
    const Float2 offset = Float2(glm::clamp(place, -100.0, 100.0)) * size_.y;
    return {sidebar_width() + size_.x / 2 + offset.x, size_.y / 2 + offset.y};
}

void PictureSpace::line(const Vec3& from, const Vec3& to, ImU32 color) const {
    const std::optional<Vec2> a = project(camera_, from);
    const std::optional<Vec2> b = project(camera_, to);
    if (a && b) {
        ImGui::GetWindowDrawList()->AddLine(in_window(*a), in_window(*b), color, 0.1F * ImGui::GetFontSize());
    }
}

void PictureSpace::dot(const Vec3& point, ImU32 color, float radius, const char* name) const {
    if (const std::optional<Vec2> place = project(camera_, point)) {
        const float em = ImGui::GetFontSize();
        const ImVec2 at = in_window(*place);
        ImDrawList* list = ImGui::GetWindowDrawList();
        list->AddCircleFilled(at, (radius + 0.08F) * em, IM_COL32(15, 16, 20, 220), 12);
        list->AddCircleFilled(at, radius * em, color, 12);
        list->AddText({at.x + 0.5F * em, at.y - 1.2F * em}, color, name);
    }
}

}  // namespace camber::viewer
