#include "viewer/orbit.hpp"

#include <algorithm>
#include <cmath>
#include <glm/gtc/quaternion.hpp>
#include <glm/trigonometric.hpp>
#include <numbers>

namespace camber::viewer {

void orbit(Camera& camera, Vec2 drag) {
    constexpr double radians_per_height = 4;
    constexpr double pole_gap = 0.01;
    const Vec3 up = glm::normalize(camera.up);
    const Vec3 back = camera.eye - camera.target;
    const double from_pole = std::acos(std::clamp(glm::dot(up, glm::normalize(back)), -1.0, 1.0));
    const double wanted = std::clamp(from_pole - radians_per_height * drag.y, pole_gap, std::numbers::pi - pole_gap);
    const auto tilt = glm::angleAxis(wanted - from_pole, glm::normalize(glm::cross(up, back)));
    camera.eye = camera.target + glm::angleAxis(-radians_per_height * drag.x, up) * tilt * back;
}

Vec3 move_in_view_plane(const Camera& camera, const Vec3& point, Vec2 drag) {
    const Vec3 forward = glm::normalize(camera.target - camera.eye);
    const Vec3 right = glm::normalize(glm::cross(forward, camera.up));
    const double height = 2 * glm::dot(point - camera.eye, forward) * std::tan(glm::radians(camera.fov_degrees) / 2);
    return height * (drag.x * right + drag.y * glm::cross(forward, right));
}

void pan(Camera& camera, Vec2 drag) {
    const Vec3 move = move_in_view_plane(camera, camera.target, drag);
    camera.eye -= move;
    camera.target -= move;
}

void zoom(Camera& camera, double wheel_steps, Vec2 pointer, double size) {
    const double distance = glm::distance(camera.eye, camera.target);
    const double reach = size > 0 ? size : 1;
    const double factor = std::clamp(distance * std::pow(0.85, wheel_steps), 1e-3 * reach, 1e3 * reach) / distance;
    const Vec3 fixed = camera.target + move_in_view_plane(camera, camera.target, pointer);
    camera.eye = fixed + factor * (camera.eye - fixed);
    camera.target = fixed + factor * (camera.target - fixed);
}

}  // namespace camber::viewer
