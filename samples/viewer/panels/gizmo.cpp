#include "viewer/panels/gizmo.hpp"

#include <glm/ext/matrix_transform.hpp>
#include <numbers>

namespace camber::viewer {
namespace {

using Part = GizmoFigure::Part;

constexpr std::array gizmo_parts{Part::middle, Part::x, Part::y, Part::z};

double snapped(double value, std::optional<double> step) {
    return step ? *step * std::round(value / *step) : value;
}

}  // namespace

double along_line(const Camera& camera, const Vec3& point, const Vec3& direction, Vec2 drag) {
    const Ray ray = samples::sight_line(camera, point + move_in_view_plane(camera, point, drag), {});
    const Vec3 across = direction - glm::dot(direction, ray.direction) * ray.direction;
    return glm::length(across) > 0.05 * glm::length(direction)
               ? glm::dot(ray.origin - point, across) / glm::dot(across, across)
               : 0;
}

GizmoFigure::GizmoFigure(const PictureSpace& space, Gizmo kind, const Vec3& pivot)
    : space_(space),
      kind_(kind),
      pivot_(pivot),
      size_(glm::length(move_in_view_plane(space.camera(), pivot, {4 * space.em(), 0}))) {}

Vec3 GizmoFigure::axis_of(Part part) const {
    return part == Part::middle ? -samples::sight_line(space_.camera(), pivot_, {}).direction
                                : samples::direction_of(static_cast<Axis>(part));
}

Polygon GizmoFigure::line_of(Part part) const {
    const Vec3 axis = axis_of(part);
    const double facing = std::abs(glm::dot(axis, axis_of(Part::middle)));
    if (kind_ != Gizmo::rotate && part != Part::middle) {
        return facing < 0.97 ? Polygon{pivot_ + 0.25 * size_ * axis, pivot_ + size_ * axis} : Polygon{};
    }
    const double middle_radius = kind_ == Gizmo::rotate ? 1.2 : 0.13;
    const Vec3 u = size_ * (part == Part::middle ? middle_radius : 1) *
                   glm::normalize(glm::cross(axis, std::abs(axis.x) < 0.9 ? Vec3(1, 0, 0) : Vec3(0, 1, 0)));
    Polygon ring;
    for (int k = 0; k <= 48 && facing > 0.1; ++k) {
        ring.push_back(pivot_ + std::cos(k * std::numbers::pi / 24) * u +
                       std::sin(k * std::numbers::pi / 24) * glm::cross(axis, u));
    }
    return ring;
}

std::optional<Part> GizmoFigure::part_at(Vec2 place) const {
    std::optional<Part> nearest;
    double reach = space_.reach();
    for (const Part part : gizmo_parts) {
        if (const double gap = approach(space_.camera(), place, line_of(part)).x; gap < reach) {
            nearest = part;
            reach = gap;
        }
    }
    return nearest;
}

void GizmoFigure::draw(std::optional<Part> lit) const {
    for (const Part part : gizmo_parts) {
        const Polygon line = line_of(part);
        const ImU32 own = part == Part::middle ? IM_COL32(225, 228, 235, 200) : axis_colors[index(part)];
        const ImU32 color = lit == part ? IM_COL32(255, 235, 120, 255) : own;
        if (line.size() == 2 && kind_ == Gizmo::move) {
            space_.arrow(line[0], line[1], color, 0.17F);
            continue;
        }
        space_.lines(line, color, 0.15F);
        if (line.size() == 2) {
            space_.dot(line[1], color, 0.35F);
        }
    }
}

Mat4 GizmoFigure::map(Part part, Vec2 from, Vec2 to, std::optional<double> step) const {
    const Camera& camera = space_.camera();
    const Vec3 axis = axis_of(part);
    if (kind_ == Gizmo::move) {
        Vec3 move = part == Part::middle ? move_in_view_plane(camera, pivot_, to - from)
                                         : along_line(camera, pivot_, axis, to - from) * axis;
        for (int k = 0; k < 3; ++k) {
            move[k] = std::abs(move[k]) > 1e-9 * size_ ? snapped(pivot_[k] + move[k], step) - pivot_[k] : 0;
        }
        return glm::translate(Mat4(1), move);
    }
    const Vec2 center = project(camera, pivot_).value_or(Vec2(0));
    const Vec2 a = from - center;
    const Vec2 b = to - center;
    const Mat4 about = glm::translate(Mat4(1), pivot_);
    if (kind_ == Gizmo::rotate) {
        const double angle =
            std::atan2(a.y * b.x - a.x * b.y, glm::dot(a, b)) * glm::sign(glm::dot(axis, axis_of(Part::middle)));
        return glm::translate(
            glm::rotate(about, snapped(angle, step ? std::optional(std::numbers::pi / 12) : std::nullopt), axis),
            -pivot_);
    }
    const double pulled = part == Part::middle ? std::exp((to.x - from.x + from.y - to.y) / (8 * space_.em()))
                                               : glm::dot(a, b) / glm::dot(a, a);
    const double factor = std::max(snapped(pulled, step ? std::optional(0.1) : std::nullopt), 0.01);
    return glm::translate(glm::scale(about, part == Part::middle ? Vec3(factor) : 1.0 + (factor - 1) * axis), -pivot_);
}

}  // namespace camber::viewer
