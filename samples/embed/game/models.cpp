#include "models.hpp"

#include <glm/ext/matrix_transform.hpp>
#include <map>
#include <string_view>

using camber::Vec3;

namespace {

constexpr double cube_size = 0.25;
constexpr double hip_height = 2 * cube_size;
constexpr double shoulder_height = 4.5 * cube_size;

/// From the front. A digit is a depth, in cubes.
constexpr std::array<std::string_view, 9> figure{".1...1.",  //
                                                 ".33333.",  //
                                                 ".33333.",  //
                                                 "...1...",  //
                                                 "1133311",  //
                                                 "1.333.1",  //
                                                 "1.333.1",  //
                                                 "..1.1..",  //
                                                 "..1.1.."};

bool is_filled(glm::ivec3 cube) {
    const auto row = static_cast<std::size_t>(8 - cube.z);
    const auto column = static_cast<std::size_t>(cube.x);
    return row < figure.size() && column < figure[row].size() && 2 * std::abs(cube.y) < figure[row][column] - '0';
}

}  // namespace

camber::Cage creature_cage() {
    camber::Cage cage;
    camber::PolygonMesh& mesh = cage.mesh;
    std::map<std::array<int, 3>, camber::Cage::Index> numbers;
    const auto add_corner = [&](glm::ivec3 p) {
        const auto [place, is_new] = numbers.emplace(std::array{p.x, p.y, p.z}, numbers.size());
        if (is_new) {
            mesh.positions.push_back(cube_size * (Vec3(p) - Vec3(3.5, 0.5, 0)));
        }
        mesh.corners.push_back(place->second);
    };
    constexpr std::array<glm::ivec3, 3> axes{{{1, 0, 0}, {0, 1, 0}, {0, 0, 1}}};
    for (int k = 0; k < 8 * 4 * 10; ++k) {
        const glm::ivec3 p(k % 8, k / 8 % 4 - 1, k / 32);
        for (std::size_t axis = 0; axis < 3; ++axis) {
            if (is_filled(p) != is_filled(p - axes[axis])) {
                const glm::ivec3 a = axes[(axis + (is_filled(p) ? 2 : 1)) % 3];
                const glm::ivec3 b = 1 - axes[axis] - a;
                for (const glm::ivec3 corner : {p, p + a, p + a + b, p + b}) {
                    add_corner(corner);
                }
                mesh.face_ends.push_back(static_cast<camber::Cage::Index>(mesh.corners.size()));
            }
        }
    }
    return cage;
}

SkinVertex bind_to_skeleton(const Vec3& point) {
    const bool is_arm = std::abs(point.x) > 2 * cube_size && point.z < shoulder_height;
    const double weight = is_arm ? 1 : glm::clamp((hip_height - point.z) / cube_size, 0.0, 1.0);
    return {point, (is_arm ? 3.0F : 1.0F) + (point.x > 0 ? 1.0F : 0.0F), camber::Float4(weight, 0, 0, 0)};
}

Skeleton walking(double phase) {
    const camber::Mat4 body = glm::rotate(glm::translate(camber::Mat4(1), {0, 0, 0.06 * std::abs(std::cos(phase))}),
                                          0.08 * std::sin(phase), {0, 1, 0});
    const auto swung = [&](double height, double angle) {
        return glm::mat4(glm::translate(
            glm::rotate(glm::translate(body, {0, 0, height}), angle * std::sin(phase), {1, 0, 0}), {0, 0, -height}));
    };
    return {body, swung(hip_height, 0.7), swung(hip_height, -0.7), swung(shoulder_height, -0.9),
            swung(shoulder_height, 0.9)};
}

camber::Patches flat_ground(double radius) {
    constexpr int count = 12;
    camber::Patches ground;
    for (int k = 0; k < count * count; ++k) {
        const auto at = [&](int i, int j) {
            return Vec3(radius * (2.0 / count * camber::Vec2(glm::ivec2(k / count + i, k % count + j)) - 1.0), 0);
        };
        const std::array corners{at(0, 0), at(0, 1), at(1, 0), at(1, 1)};
        ground.patches.push_back({camber::Net(camber::NetView{{1, 1}, corners})});
    }
    return ground;
}
