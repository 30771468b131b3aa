#include "editing/orbit.hpp"

#include <algorithm>
#include <cmath>
#include <glm/gtc/quaternion.hpp>
#include <numbers>

#include "rendering/model.hpp"
#include "rendering/projection.hpp"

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

void look_along(Camera& camera, const Vec3& toward_eye, Axis up) {
    const Vec3 own = samples::direction_of(up);
    camera.eye = camera.target + glm::distance(camera.eye, camera.target) * toward_eye;
    camera.up = glm::dot(own, toward_eye) == 0 ? own : -front_of(up);
    camera.orthographic = true;
}

Vec3 front_of(Axis up) {
    return up == Axis::z ? Vec3(0, -1, 0) : Vec3(0, 0, up == Axis::y ? 1 : -1);
}

void leave_axis(Camera& camera, Axis up) {
    const Vec3 back = camera.eye - camera.target;
    if (camera.orthographic &&
        std::max({std::abs(back.x), std::abs(back.y), std::abs(back.z)}) > (1 - 1e-9) * glm::length(back)) {
        camera.eye -= 0.02 * glm::length(back) * camera.up;
        camera.up = samples::direction_of(up);
        camera.orthographic = false;
    }
}

void pan(Camera& camera, Vec2 drag) {
    const Vec3 move = samples::move_in_view_plane(camera, camera.target, drag);
    camera.eye -= move;
    camera.target -= move;
}

void zoom(Camera& camera, double wheel_steps, Vec2 pointer, double size) {
    const double distance = glm::distance(camera.eye, camera.target);
    const double reach = size > 0 ? size : 1;
    const double factor = std::clamp(distance * std::pow(0.85, wheel_steps), 1e-3 * reach, 1e3 * reach) / distance;
    const Vec3 fixed = camera.target + samples::move_in_view_plane(camera, camera.target, pointer);
    camera.eye = fixed + factor * (camera.eye - fixed);
    camera.target = fixed + factor * (camera.target - fixed);
}

}  // namespace camber::viewer
