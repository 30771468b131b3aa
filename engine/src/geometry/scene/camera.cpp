#include <algorithm>
#include <camber/geometry/camera.hpp>
#include <cmath>
#include <glm/ext/matrix_clip_space.hpp>
#include <glm/ext/matrix_transform.hpp>
#include <glm/trigonometric.hpp>

#include "base/failure.hpp"

namespace camber {
namespace {

double half_height_at_unit_depth(const Camera& camera) {
    return std::tan(glm::radians(camera.fov_degrees) / 2);
}

}  // namespace

Result<void> check(const Camera& camera) {
    return guarded([&] {
        const Vec3 sight = camera.target - camera.eye;
        if (!std::isfinite(glm::length(sight) + glm::length(camera.up))) {
            fail("the camera has a coordinate that is not finite");
        }
        if (glm::length(sight) == 0) {
            fail("the camera's eye and target are the same point");
        }
        if (glm::length(glm::cross(glm::normalize(sight), camera.up)) <= 1e-9 * glm::length(camera.up)) {
            fail("the camera's up direction is zero or lies along its line of sight");
        }
        const bool angle_is_usable = camera.fov_degrees > 0 && camera.fov_degrees < 180;
        if (!angle_is_usable) {
            fail("the camera's field of view is {} degrees; it must lie between 0 and 180", camera.fov_degrees);
        }
    });
}

Camera three_quarter_camera(Axis up) {
    const Vec3 eye_for_z_up(0.38, -0.82, 0.43);
    switch (up) {
    case Axis::x:
        return {.eye = {eye_for_z_up.z, eye_for_z_up.x, eye_for_z_up.y}, .up = {1, 0, 0}};
    case Axis::y:
        return {.eye = {eye_for_z_up.x, eye_for_z_up.z, -eye_for_z_up.y}, .up = {0, 1, 0}};
    case Axis::z:
        break;
    }
    return {.eye = eye_for_z_up, .up = {0, 0, 1}};
}

Camera fit(const Camera& camera, std::span<const Vec3> points, double aspect) {
    constexpr double margin = 1.06;
    const Vec3 back = glm::normalize(camera.eye - camera.target);
    const Vec3 right = glm::normalize(glm::cross(camera.up, back));
    const Vec3 up = glm::cross(back, right);
    const Vec2 slope = Vec2(aspect, 1) * half_height_at_unit_depth(camera) / margin;
    const Box box = bounding_box(points);

    // Push the four side planes of the frustum in until each touches a point. The eye is where they meet.
    Vec2 high(0);
    Vec2 low(0);
    for (const Vec3& point : points) {
        const Vec3 offset = point - box.center();
        const Vec2 across(glm::dot(offset, right), glm::dot(offset, up));
        const Vec2 spread = camera.orthographic ? Vec2(0) : slope * glm::dot(offset, back);
        high = glm::max(high, across + spread);
        low = glm::min(low, across - spread);
    }
    const Vec2 distances = (high - low) / (2.0 * slope);
    const double distance = box.diagonal() > 0 ? std::max({distances.x, distances.y, 0.6 * box.diagonal()}) : 1;
    const Vec3 target = box.center() + right * (high.x + low.x) / 2.0 + up * (high.y + low.y) / 2.0;
    return {target + back * distance, target, camera.up, camera.fov_degrees, camera.orthographic};
}

Mat4 view_matrix(const Camera& camera) {
    return glm::lookAtRH(camera.eye, camera.target, camera.up);
}

Mat4 projection_matrix(const Camera& camera, const Box& bounds, double aspect) {
    const double radius = bounds.diagonal() > 0 ? 0.6 * bounds.diagonal() : 1;
    const double middle = glm::dot(bounds.center() - camera.eye, glm::normalize(camera.target - camera.eye));
    if (camera.orthographic) {
        const Vec2 half =
            Vec2(aspect, 1) * glm::distance(camera.eye, camera.target) * half_height_at_unit_depth(camera);
        return glm::orthoRH_ZO(-half.x, half.x, half.y, -half.y, middle + radius, middle - radius);
    }
    const double near = std::max(middle - radius, 1e-4 * radius);
    const double far = std::max(middle + radius, 2 * near);
    const double focal = 1 / half_height_at_unit_depth(camera);
    Mat4 projection(0);
    projection[0][0] = focal / aspect;
    projection[1][1] = -focal;
    projection[2][2] = near / (far - near);
    projection[2][3] = -1;
    projection[3][2] = far * near / (far - near);
    return projection;
}

}  // namespace camber
