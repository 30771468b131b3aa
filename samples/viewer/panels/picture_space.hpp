#pragma once

#include <camber/geometry/camera.hpp>

#include "viewer/layout.hpp"

namespace camber::viewer {

/// Between the window, the places of rendering/projection.hpp, and the model. It draws into the current ImGui window.
class PictureSpace {
public:
    explicit PictureSpace(const Camera& camera);

    [[nodiscard]] const Area& area() const { return area_; }
    [[nodiscard]] const Camera& camera() const { return camera_; }
    [[nodiscard]] Vec2 mouse() const;
    /// How near the mouse must be to pick something.
    [[nodiscard]] double reach() const { return 0.55 * em(); }
    /// The size of the font, as a length in the picture.
    [[nodiscard]] double em() const { return ImGui::GetFontSize() / area_.size.y; }

    // Widths and radii are in font sizes.
    void line(const Vec3& from, const Vec3& to, ImU32 color, float width = 0.1F) const;
    void lines(std::span<const Vec3> points, ImU32 color, float width) const;
    void arrow(const Vec3& from, const Vec3& to, ImU32 color, float width, const char* name = "") const;
    void dot(const Vec3& point, ImU32 color, float radius, const char* name = "") const;
    /// On a plate, centred on the point.
    void text(const Vec3& point, const char* words) const;

    [[nodiscard]] ImVec2 in_window(Vec2 place) const;

private:
    Camera camera_;
    Area area_ = WindowLayout().picture;
};

}  // namespace camber::viewer
