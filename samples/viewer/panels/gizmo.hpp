#pragma once

#include "viewer/panels/picture_space.hpp"
#include "viewer/state.hpp"

namespace camber::viewer {

/// By Axis.
inline constexpr std::array axis_colors{IM_COL32(240, 90, 90, 255), IM_COL32(130, 210, 80, 255),
                                        IM_COL32(90, 150, 255, 255)};

/// The multiple of `direction` from `point` that appears nearest to `drag`.
[[nodiscard]] double along_line(const Camera& camera, const Vec3& point, const Vec3& direction, Vec2 drag);

/// The arrows, rings or knobs around a selection.
class GizmoFigure {
public:
    /// The three axes, and what acts in the plane of the view or in all directions.
    enum class Part : std::uint8_t { x, y, z, middle };

    GizmoFigure(const PictureSpace& space, Gizmo kind, const Vec3& pivot);

    [[nodiscard]] std::optional<Part> part_at(Vec2 place) const;
    void draw(std::optional<Part> lit) const;
    /// What a drag of a part does. With a `step`, positions go to its multiples, angles to those of 15 degrees, and
    /// factors to tenths.
    [[nodiscard]] Mat4 map(Part part, Vec2 from, Vec2 to, std::optional<double> step) const;

private:
    [[nodiscard]] Vec3 axis_of(Part part) const;
    /// Empty if it is seen too nearly end on, or edge on, to be of use.
    [[nodiscard]] Polygon line_of(Part part) const;

    PictureSpace space_;
    Gizmo kind_;
    Vec3 pivot_;
    double size_;
};

}  // namespace camber::viewer
