#include "rendering/projection.hpp"

#include <glm/trigonometric.hpp>

namespace camber::samples {
namespace {

Vec3 forward_of(const Camera& camera) {
    return glm::normalize(camera.target - camera.eye);
}

double picture_height_at(const Camera& camera, const Vec3& point) {
    return 2 * glm::dot((camera.orthographic ? camera.target : point) - camera.eye, forward_of(camera)) *
           std::tan(glm::radians(camera.fov_degrees) / 2);
}

}  // namespace

std::optional<Vec2> project(const Camera& camera, const Vec3& point) {
    const Vec4 seen = view_matrix(camera) * Vec4(point, 1);
    const double height = picture_height_at(camera, point);
    return height > 0 ? std::optional(Vec2(seen.x, -seen.y) / height) : std::nullopt;
}

Vec3 move_in_view_plane(const Camera& camera, const Vec3& point, Vec2 drag) {
    const Vec3 right = glm::normalize(glm::cross(forward_of(camera), camera.up));
    return picture_height_at(camera, point) * (drag.x * right + drag.y * glm::cross(forward_of(camera), right));
}

Ray sight_line(const Camera& camera, const Vec3& point, const Box& bounds) {
    if (!camera.orthographic) {
        return {camera.eye, glm::normalize(point - camera.eye)};
    }
    const double back = bounds.empty() ? 1 : glm::distance(point, bounds.center()) + bounds.diagonal();
    return {point - back * forward_of(camera), forward_of(camera)};
}

}  // namespace camber::samples
