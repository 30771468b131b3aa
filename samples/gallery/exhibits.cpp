#include "gallery/exhibits.hpp"

#include <camber/geometry/bs_model.hpp>
#include <camber/geometry/edit.hpp>
#include <camber/geometry/joins.hpp>
#include <cmath>

#include "gallery/ribbon_shapes.hpp"
#include "rendering/require.hpp"

namespace camber::samples {
namespace {

constexpr Color slate{0.50F, 0.58F, 0.72F};

double dome(Vec2 p) {
    return 0.45 * (1 - glm::dot(p, p)) + 0.12 * p.x * p.y;
}

}  // namespace

Scene arch_curve() {
    return {{{"curve", Curves{{{{{-1.5, 0, 0}, {-0.6, 0.6, 0}, {0.5, 0.7, 0}, {1.5, 0, 0}}}}}}},
            {},
            Axis::y,
            Camera{{0.3, -1.3, 21}, {0.3, -1.3, 0}, {0, 1, 0}}};
}

Scene arch_patch() {
    Net net;
    for (std::size_t k = 0; k < bicubic.point_count(); ++k) {
        const Vec2 p = Vec2(k >> 2U, k & 3U) / 1.5 - 1.0;
        net.points()[k] = Vec3(p, -0.2 * glm::dot(p, p));
    }
    return {.objects = {{"patch", Patches{{{net}}}}}, .camera = Camera{{7.4, -17, 8.8}, {-0.1, 0, -2}}};
}

Scene hermite_patch() {
    const Hermite corners{{{{-1, -1, 0}, {-1, 1, 1.2}, {1, -1, 1}, {1, 1, 0}}},
                          {{{2, 0, 2}, {2, 0, 0}, {2, 0, -1}, {2, 0, -2}}},
                          {{{0, 2, 2}, {0, 2, 0}, {0, 2, 0}, {0, 2, -2}}}};
    return {.objects = {{"BS-patch", BsPatches{{BsPatch::from_hermite(corners)}}}},
            .camera = Camera{{3.4, -6.4, 5.2}, {0.2, 0.2, 0.45}}};
}

Scene volute() {
    constexpr double handle = 0.5523;
    Curves arcs;
    Vec3 point(1, 0, 0);
    Vec3 way(0, 1, 0);
    for (double radius = 1; arcs.segments.size() < 12; radius *= 0.82) {
        const Vec3 inward(-way.y, way.x, 0);
        const Vec3 end = point + radius * (way + inward);
        arcs.segments.push_back({{point, point + handle * radius * way, end - handle * radius * inward, end}});
        point = end;
        way = inward;
    }
    return {.objects = {{"volute", arcs}}, .up = Axis::y};
}

Scene displaced_ribbon() {
    MultiSidedPatch patch = polygon_patch(regular_corners(5), dome);
    Ribbon& ribbon = patch.loops[0][3];
    for (const double t : {0.2, 0.4, 0.6, 0.8}) {
        ribbon = require(insert_knot(ribbon, t));
    }
    for (std::size_t row = 0; row < ribbon.rows; ++row) {
        ribbon.points[row * ribbon.columns() + 3].z -= 0.3;
        ribbon.points[row * ribbon.columns() + 4].z -= 0.12;
    }
    return {{{"five sides", patch}}};
}

Scene one_at_a_corner() {
    Net net;
    for (std::size_t k = 0; k < bicubic.point_count(); ++k) {
        const Vec2 p = Vec2(k >> 2U, k & 3U) / 3.0 - 1.0;
        net.points()[k] = Vec3(p, -0.2 * std::cos(3.4 * p.x + 1.0) - 0.18 * std::cos(3.2 * p.y + 1.1));
    }
    return {.objects = {{"patches", Patches{{{net}}}}}, .camera = Camera{{2.5, -2.9, 3}, {-0.25, -0.25, -0.1}}};
}

Scene four_at_a_corner() {
    Scene scene{{{"four patches", one_at_a_corner().objects[0].shape}}};
    require(complete_corner(scene, ObjectId{}, 0, {1, 1}, {1, 0.6}));
    return scene;
}

Scene elevated_hexagons() {
    Scene scene;
    for (const char* name : {"cubic", "elevated, mid-1", "elevated, displacement"}) {
        MultiSidedPatch patch = polygon_patch(regular_corners(6), dome);
        const std::size_t place = scene.objects.size();
        for (Ribbon& ribbon : patch.loops[0]) {
            for (Vec3& point : ribbon.points) {
                point += std::array{Vec3(0.35, 2.4, 0), Vec3(0), Vec3(1.95, 0.9, 0)}[place];
            }
        }
        patch.blending = place == 1 ? Blending::mid_one : Blending::displacement;
        scene.objects.push_back({name, patch});
        require(elevate(scene, static_cast<ObjectId>(place), place == 0 ? 0 : 3));
    }
    return scene;
}

Scene concave_patch() {
    const std::vector<Vec2> corners{{-1, -1}, {0.1, -1}, {0.1, -0.1}, {1, -0.1}, {1, 1}, {-1, 1}};
    return {{{"concave", polygon_patch(corners, [](Vec2 p) {
                  return 0.3 * std::cos(1.6 * p.x + 0.5) * std::cos(1.5 * p.y - 0.5);
              })}}};
}

Scene g2_patch() {
    return {{{"G2", polygon_patch(regular_corners(5), dome, 3)}}};
}

Scene patch_with_holes() {
    MultiSidedPatch patch = polygon_patch(regular_corners(6, 1.6), [](Vec2 p) { return -0.06 * glm::dot(p, p); });
    patch.loops.push_back({round_hole({-0.5, -0.05, 0.55}, 0.3, {0.01, -0.22})});
    patch.loops.push_back({round_hole({0.55, 0.15, 0.3}, 0.24, {0.02, -0.14})});
    return {{{"holes", patch}}};
}

Scene filled_gap() {
    const MultiSidedPatch patch = polygon_patch(regular_corners(5), dome);
    return {{{"collar", collar(patch), slate}, {"five sides", patch}}};
}

}  // namespace camber::samples
