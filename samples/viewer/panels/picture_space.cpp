#include "viewer/panels/picture_space.hpp"

#include "editing/picking.hpp"

namespace camber::viewer {

PictureSpace::PictureSpace(const Camera& camera) : camera_(camera) {}

Vec2 PictureSpace::mouse() const {
    const ImVec2 at = ImGui::GetIO().MousePos;
    return (Float2(at.x, at.y) - area_.corner - area_.size / 2.0F) / area_.size.y;
}

ImVec2 PictureSpace::in_window(Vec2 place) const {
    return to_imgui(area_.corner + area_.size / 2.0F + Float2(glm::clamp(place, -100.0, 100.0)) * area_.size.y);
}

void PictureSpace::line(const Vec3& from, const Vec3& to, ImU32 color, float width) const {
    lines(std::array{from, to}, color, width);
}

void PictureSpace::lines(std::span<const Vec3> points, ImU32 color, float width) const {
    ImDrawList* list = ImGui::GetWindowDrawList();
    for (const Vec3& point : points) {
        if (const std::optional<Vec2> place = project(camera_, point)) {
            list->PathLineTo(in_window(*place));
        }
    }
    list->PathStroke(color, 0, width * ImGui::GetFontSize());
}

void PictureSpace::arrow(const Vec3& from, const Vec3& to, ImU32 color, float width, const char* name) const {
    const std::optional<Vec2> tail = project(camera_, from);
    const std::optional<Vec2> tip = project(camera_, to);
    if (tail && tip && glm::distance(*tail, *tip) > 0.3 * em()) {
        const Vec2 way = 4.0 * width * em() * glm::normalize(*tip - *tail);
        const Vec2 across = 0.45 * Vec2(-way.y, way.x);
        line(from, to, color, width);
        ImGui::GetWindowDrawList()->AddTriangleFilled(in_window(*tip + way), in_window(*tip + across),
                                                      in_window(*tip - across), color);
        ImGui::GetWindowDrawList()->AddText(in_window(*tip + 2.2 * way - Vec2(0.25, 0.55) * em()), color, name);
    }
}

void PictureSpace::text(const Vec3& point, const char* words) const {
    if (const std::optional<Vec2> place = project(camera_, point)) {
        const Vec2 half = Vec2(ImGui::CalcTextSize(words).x / ImGui::GetFontSize(), 1) * em() / 2.0;
        const Vec2 margin = Vec2(0.35, 0.15) * em();
        ImGui::GetWindowDrawList()->AddRectFilled(in_window(*place - half - margin), in_window(*place + half + margin),
                                                  IM_COL32(23, 24, 28, 220), ImGui::GetStyle().FrameRounding);
        ImGui::GetWindowDrawList()->AddText(in_window(*place - half), IM_COL32_WHITE, words);
    }
}

void PictureSpace::dot(const Vec3& point, ImU32 color, float radius, const char* name) const {
    if (const std::optional<Vec2> place = project(camera_, point)) {
        const float em = ImGui::GetFontSize();
        const ImVec2 at = in_window(*place);
        ImDrawList* list = ImGui::GetWindowDrawList();
        list->AddCircleFilled(at, (radius + 0.08F) * em, IM_COL32(15, 16, 20, 0) | (color & IM_COL32_A_MASK), 12);
        list->AddCircleFilled(at, radius * em, color, 12);
        list->AddText({at.x + 0.5F * em, at.y - 1.2F * em}, color, name);
    }
}

}  // namespace camber::viewer
