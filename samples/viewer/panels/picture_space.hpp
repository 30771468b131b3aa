#pragma once

#include <imgui.h>

#include <camber/geometry/camera.hpp>

namespace camber::viewer {

/// Between the window, the places of picking.hpp, and the model. It draws into the current ImGui window.
class PictureSpace {
public:
    explicit PictureSpace(const Camera& camera);

    [[nodiscard]] ImVec2 size() const { return size_; }
    [[nodiscard]] Vec2 mouse() const;
    /// How near the mouse must be to pick something.
    [[nodiscard]] double reach() const { return 0.55 * ImGui::GetFontSize() / size_.y; }

    void line(const Vec3& from, const Vec3& to, ImU32 color) const;
    /// The radius is in font sizes.
    void dot(const Vec3& point, ImU32 color, float radius, const char* name = "") const;

private:
    [[nodiscard]] ImVec2 in_window(Vec2 place) const;

    Camera camera_;
    ImVec2 size_;
};

}  // namespace camber::viewer
