#include "gallery/showcase.hpp"

#include <algorithm>
#include <camber/geometry/edit.hpp>
#include <glm/ext/matrix_transform.hpp>
#include <glm/gtc/quaternion.hpp>
#include <numbers>

#include "gallery/cages.hpp"
#include "gallery/shapes.hpp"
#include "rendering/require.hpp"

namespace camber::samples {
namespace {

/// It goes down to the ground, along it, and up into a curl.
void grow_arm(Cage& cage, std::size_t face) {
    const auto center = [&] {
        Vec3 sum(0);
        std::ranges::for_each(cage.mesh.face(face), [&](Cage::Index k) { sum += cage.mesh.positions[k] / 4.0; });
        return sum;
    };
    const auto number = static_cast<double>(face);
    const double curl = 0.75 + 0.25 * std::sin(2.4 * number + 1);
    Vec3 way = glm::normalize(Vec3(Vec2(center()), 0));
    Vec3 side = glm::cross(way, {0, 0, 1});
    constexpr std::array<std::array<double, 3>, 10> steps{{{-0.75, 0.45, 0.8},
                                                           {0.2, 0.55, 0.9},
                                                           {0.45, 0.55, 0.9},
                                                           {0.3, 0.5, 0.86},
                                                           {0.6, 0.45, 0.85},
                                                           {0.8, 0.4, 0.82},
                                                           {1.0, 0.33, 0.8},
                                                           {1.1, 0.26, 0.78},
                                                           {1.2, 0.2, 0.72},
                                                           {1.2, 0.15, 0.6}}};
    for (std::size_t k = 0; k < steps.size(); ++k) {
        const auto [bend, length, taper] = steps[k];
        const double sway = k > 0 ? 0.22 * std::sin(1.7 * number + 0.6 * static_cast<double>(k)) : 0;
        const glm::dquat turn = glm::angleAxis(sway, Vec3(0, 0, 1)) * glm::angleAxis(k > 3 ? curl * bend : bend, side);
        way = turn * way;
        side = turn * side;
        extrude(cage, face, length * way, taper);
        const Vec3 middle = center();
        for (const Cage::Index vertex : cage.mesh.face(face)) {
            cage.mesh.positions[vertex] = middle + turn * (cage.mesh.positions[vertex] - middle);
        }
    }
}

Object bead(const char* name, const Vec3& center, const Vec3& radii, Color color) {
    Object object = cage_object(name, cube_cage());
    object.color = color;
    require(apply_transform(object, glm::scale(glm::translate(Mat4(1), center), radii)));
    return object;
}

/// The profile is the polygon of a quadratic B-spline, in (radius, height), from the axis to the axis.
Object turned(const char* name, std::vector<Vec2> top, const Vec3& place, double width, Color color) {
    top.insert(top.begin(),
               {{0, 0}, {0.96, 0}, {1.02, 0.02}, {1.02, 0.2}, {0.86, 0.24}, {1.0, 0.4}, {0.85, 0.58}, {0.62, 0.62}});
    Patches shape;
    for (std::size_t k = 1; k + 1 < top.size(); ++k) {
        const auto lifted = [&](Vec2 p) { return Vec3(width * p.x, 0, p.y); };
        const std::array points{lifted(k == 1 ? top[0] : (top[k - 1] + top[k]) / 2.0), lifted(top[k]),
                                lifted(k + 2 == top.size() ? top.back() : (top[k] + top[k + 1]) / 2.0)};
        add_revolved(shape, {{2, 0}, points}, {0, 0, 1});
    }
    Object object{name, shape, color};
    require(apply_transform(object, glm::translate(Mat4(1), place)));
    return object;
}

}  // namespace

Scene octopus() {
    constexpr std::array<Vec2, 8> profile{
        {{0.4, 0.85}, {0.9, 0.72}, {0.86, 1.3}, {0.72, 1.55}, {0.98, 2.0}, {1.22, 2.7}, {1.05, 3.4}, {0.5, 3.7}}};
    Cage cage = turned_cage(profile, 8);
    for (Vec3& point : cage.mesh.positions) {
        point.y += 0.17 * std::pow(std::max(point.z - 1.8, 0.0), 2);
    }
    for (std::size_t face = 8; face < 16; ++face) {
        grow_arm(cage, face);
    }
    Scene scene{{cage_object("octopus", std::move(cage))}};
    scene.objects[0].color = {0.90F, 0.42F, 0.33F};
    for (const double side : {-1.0, 1.0}) {
        scene.objects.push_back(
            bead(side < 0 ? "right eye" : "left eye", {0.42 * side, -0.72, 2.05}, Vec3(0.34), {0.97F, 0.95F, 0.88F}));
        scene.objects.push_back(bead(side < 0 ? "right pupil" : "left pupil", {0.45 * side, -0.95, 2.08},
                                     {0.18, 0.13, 0.18}, {0.06F, 0.06F, 0.08F}));
    }
    return scene;
}

Scene chessmen() {
    constexpr Color ivory{0.93F, 0.87F, 0.74F};
    constexpr Color rosewood{0.55F, 0.20F, 0.15F};
    return {{turned("pawn",
                    {{0.38, 1.0},
                     {0.27, 1.6},
                     {0.7, 1.64},
                     {0.7, 1.78},
                     {0.2, 1.82},
                     {0.6, 2.0},
                     {0.62, 2.45},
                     {0.27, 2.7},
                     {0, 2.7}},
                    {-1.9, -1.1, 0}, 0.82, ivory),
             turned("queen",
                    {{0.42, 1.3},
                     {0.27, 2.9},
                     {0.78, 2.95},
                     {0.78, 3.1},
                     {0.4, 3.13},
                     {0.56, 3.25},
                     {0.33, 3.35},
                     {0.42, 3.9},
                     {0.72, 4.3},
                     {0.62, 4.4},
                     {0.42, 4.3},
                     {0.3, 4.55},
                     {0.04, 4.58},
                     {0.22, 4.7},
                     {0.16, 4.9},
                     {0, 4.9}},
                    {0, 0.3, 0}, 1.05, rosewood),
             turned("bishop",
                    {{0.38, 1.2},
                     {0.25, 2.1},
                     {0.7, 2.14},
                     {0.7, 2.27},
                     {0.34, 2.3},
                     {0.48, 2.42},
                     {0.25, 2.5},
                     {0.62, 2.8},
                     {0.42, 3.35},
                     {0.06, 3.62},
                     {0.2, 3.7},
                     {0.14, 3.88},
                     {0, 3.88}},
                    {2.2, 0.4, 0}, 0.92, ivory)}};
}

Scene trefoil() {
    PointGrid grid{45, 8, true, true};
    const auto spine = [](double t) {
        return Vec3(std::sin(t) + 2 * std::sin(2 * t), -1.1 * std::sin(3 * t), 2 * std::cos(2 * t) - std::cos(t));
    };
    for (std::size_t k = 0; k < grid.rows * grid.columns; ++k) {
        const std::size_t row = k / grid.columns;
        const double t = 2 * std::numbers::pi * static_cast<double>(row) / static_cast<double>(grid.rows);
        const Vec3 tangent = glm::normalize(spine(t + 1e-3) - spine(t - 1e-3));
        const Vec3 side = glm::normalize(glm::cross(tangent, {0, 1, 0}));
        const double angle = std::numbers::pi / 4 * static_cast<double>(k % grid.columns) + 3 * t;
        grid.points.push_back(spine(t) + (k % 2 == 0 ? 0.68 : 0.47) *
                                             (std::cos(angle) * side + std::sin(angle) * glm::cross(tangent, side)));
    }
    return {{{"trefoil", InterpolatedGrid{grid, Tension::smooth}, {0.92F, 0.70F, 0.26F}}}};
}

}  // namespace camber::samples
