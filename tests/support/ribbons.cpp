#include "tests/support/ribbons.hpp"

#include <algorithm>
#include <cmath>

#include "gallery/exhibits.hpp"
#include "gallery/ribbon_shapes.hpp"

namespace camber::test {
namespace {

MultiSidedPatch polygon(std::size_t sides, std::size_t rows = 2) {
    return samples::polygon_patch(samples::regular_corners(sides), wavy, rows);
}

MultiSidedPatch mirrored(MultiSidedPatch patch) {
    for (std::vector<Ribbon>& loop : patch.loops) {
        for (Ribbon& ribbon : loop) {
            std::ranges::for_each(ribbon.points, [](Vec3& point) { point.z = -point.z; });
        }
    }
    return patch;
}

MultiSidedPatch lens() {
    const Polygon points{{-2, 0, 0},     {-1, -1, 0},       {1, -1, 0.2},     {2, 0, 0},
                         {-1.6, 0.4, 0}, {-0.8, -0.5, 0.5}, {0.8, -0.5, 0.6}, {1.6, 0.4, 0}};
    MultiSidedPatch patch{{{{.points = points}, {.points = points}}}};
    std::ranges::for_each(patch.loops[0][1].points, [](Vec3& point) { point *= Vec3(-1, -1, 1); });
    return patch;
}

}  // namespace

double wavy(Vec2 p) {
    return 0.3 * std::cos(1.7 * p.x + 0.3) * std::cos(1.3 * p.y - 0.2);
}

MultiSidedPatch ribbons_of(const Net& net, std::size_t rows) {
    const Degree d = net.degrees().u;
    MultiSidedPatch patch{{std::vector(4, Ribbon{d, rows, bezier_knots(d)})}};
    for (std::size_t k = 0; k < rows; ++k) {
        for (std::size_t j = 0; j <= d; ++j) {
            const std::array points{net(j, k), net(d - k, j), net(d - j, d - k), net(k, d - j)};
            for (std::size_t side = 0; side < 4; ++side) {
                patch.loops[0][side].points.push_back(points[side]);
            }
        }
    }
    return patch;
}

std::vector<MultiSidedPatch> assorted_patches() {
    MultiSidedPatch splines = polygon(5, 3);
    for (Ribbon& ribbon : splines.loops[0]) {
        ribbon = require(insert_knot(require(insert_knot(ribbon, 0.4)), 0.7));
        ribbon.points[3 + ribbon.columns()].z += 0.03;
        ribbon.base = RibbonBase::spline;
    }
    splines.loops[0][0] = polygon(5).loops[0][0];
    MultiSidedPatch framed = polygon(4);
    framed.loops.push_back(
        samples::polygon_patch(samples::regular_corners(3, 0.25), [](Vec2) { return 0.5; }).loops[0]);
    for (Ribbon& ribbon : framed.loops[1]) {
        for (std::size_t j = 0; j < 4; ++j) {
            ribbon.points[4 + j] = ribbon(0, j) * Vec3(1.3, 1.3, 0.9);
        }
    }
    MultiSidedPatch pointed = polygon(6);
    pointed.center = Vec3(0, 0, 0.7);
    MultiSidedPatch padded = polygon(5);
    Random random(5);
    padded.center = bumpy_net({2, 3}, random);
    MultiSidedPatch classic = polygon(5, 3);
    classic.blending = Blending::classic;
    classic.center = Vec3(0, 0, 0.4);
    const auto shape_of = [](const Scene& scene) { return std::get<MultiSidedPatch>(scene.objects[0].shape); };
    return {lens(),
            polygon(3),
            polygon(9),
            polygon(5, 3),
            splines,
            shape_of(samples::concave_patch()),
            shape_of(samples::patch_with_holes()),
            framed,
            pointed,
            padded,
            classic};
}

Scene pillbox() {
    const MultiSidedPatch lid =
        samples::polygon_patch(samples::regular_corners(5), [](Vec2 p) { return 0.8 - 0.3 * glm::dot(p, p); });
    MultiSidedPatch base = mirrored(lid);
    Patches walls;
    for (Ribbon& ribbon : base.loops[0]) {
        Net net;
        for (std::size_t k = 0; k < 16; ++k) {
            net.points()[k] = ribbon(0, k % 4) *
                              std::array{Vec3(1), Vec3(1.3, 1.3, 0.5), Vec3(1.3, 1.3, -0.5), Vec3(1, 1, -1)}[k / 4];
        }
        walls.patches.push_back({net});
        ribbon = require(insert_knot(require(elevate(ribbon)), 0.3));
    }
    Random random(6);
    return {{{"lid", lid}, {"walls", scrambled(walls, random)}, {"base", base}}};
}

Scene doughnut() {
    MultiSidedPatch top = samples::polygon_patch(samples::regular_corners(4, 2), [](Vec2) { return 0.0; });
    for (Ribbon& ribbon : top.loops[0]) {
        ribbon.points[5].z = ribbon.points[6].z = 0.5;
        ribbon = require(insert_knot(ribbon, 0.25));
    }
    top.loops.push_back({samples::round_hole({0.1, 0, 0}, 0.45, {0.03, 0.3})});
    return {{{"top", top}, {"bottom", mirrored(top)}}};
}

Patches rational_torus(double tube) {
    constexpr std::array<Vec2, 9> square{
        {{1, 0}, {1, 1}, {0, 1}, {-1, 1}, {-1, 0}, {-1, -1}, {0, -1}, {1, -1}, {1, 0}}};
    Patches torus;
    for (std::size_t patch = 0; patch < 16; ++patch) {
        Net net(Degrees{2, 2});
        std::vector<double> weights;
        for (std::size_t k = 0; k < 9; ++k) {
            const Vec2 section = tube * square[2 * (patch % 4) + k % 3];
            net.points()[k] = Vec3((2 + section.x) * square[2 * (patch / 4) + k / 3], section.y);
            weights.push_back((k / 3 == 1 ? std::sqrt(0.5) : 1) * (k % 3 == 1 ? std::sqrt(0.5) : 1));
        }
        net.set_weights(weights);
        torus.patches.push_back({net});
    }
    return torus;
}

}  // namespace camber::test
