#include "tests/support/family_table.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <camber/geometry/bs_model.hpp>
#include <camber/geometry/refine.hpp>

#include "gallery/ribbon_shapes.hpp"
#include "tests/support/cages.hpp"

namespace camber::test {
namespace {

/// A hill with a dent, whose control points keep a height of their own at any degree.
Net hill(Degrees degrees) {
    Net net(degrees);
    for (std::size_t k = 0; k < net.points().size(); ++k) {
        const Vec2 p = Vec2(k / (degrees.v + 1), k % (degrees.v + 1)) / Vec2(degrees.u, degrees.v);
        net.points()[k] = Vec3(p.x + 0.1 * p.y * p.y, p.y, 0.3 * std::sin(4 * p.x) * std::cos(3 * p.y - 1));
    }
    return net;
}

Net with_weights(Net net) {
    Random random(2);
    std::vector<double> weights(net.points().size());
    std::ranges::generate(weights, [&] { return random.between(0.7, 1.4); });
    net.set_weights(std::move(weights));
    return net;
}

/// An eighth of the unit sphere, with a pole, turned to face up.
Net octant() {
    constexpr std::array<Vec2, 3> arc{{{1, 0}, {1, 1}, {0, 1}}};
    const glm::dmat3 turn = glm::transpose(
        glm::dmat3(glm::normalize(Vec3(1, -1, 0)), glm::normalize(Vec3(1, 1, -2)), glm::normalize(Vec3(1))));
    Net net(Degrees{2, 2});
    std::vector<double> weights;
    for (std::size_t k = 0; k < 9; ++k) {
        net.points()[k] = turn * Vec3(arc[k % 3].x * arc[k / 3], arc[k % 3].y);
        weights.push_back(std::pow(0.5, (k % 3 == 1 ? 0.5 : 0) + (k / 3 == 1 ? 0.5 : 0)));
    }
    net.set_weights(std::move(weights));
    return net;
}

std::vector<Scene> bicubics() {
    const Net net = hill(bicubic);
    const PointGrid grid{.rows = 4, .columns = 4, .points = {net.points().begin(), net.points().end()}};
    Net fan = net;
    for (std::size_t k = 0; k < 16; ++k) {
        fan.points()[k] = glm::mix(net(0, 1), net.points()[k], static_cast<double>(k >> 2U) / 3);
    }
    return {scene_of(net),
            scene_of(fan),
            require(convert_to_bs(scene_of(net))).scene,
            scene_of(InterpolatedGrid{grid, Tension::fixed}),
            scene_of(InterpolatedGrid{grid, Tension::smooth}),
            scene_of(InterpolatedGrid{grid, Tension::refit})};
}

std::vector<Scene> junctions() {
    Patches shape;
    for (const Net& part : require(subdivide(hill(bicubic), {}))) {
        shape.patches.push_back({part});
    }
    for (const Net& part : require(subdivide(shape.patches.back().net, {}, {0.4, 0.6}))) {
        shape.patches.insert(shape.patches.begin(), {part});
    }
    shape.patches.pop_back();
    return {scene_of(shape)};
}

Scene five_sides(Blending blending) {
    MultiSidedPatch patch =
        samples::polygon_patch(samples::regular_corners(5), [](Vec2 p) { return 0.3 * p.x * p.y - 0.2 * p.x * p.x; });
    patch.blending = blending;
    patch.center = Vec3(0, 0, 0.1);
    return scene_of(patch);
}

}  // namespace

std::span<const FamilyRow> family_rows() {
    static const std::array rows{
        FamilyRow{"bicubic", bicubics},
        FamilyRow{"t_junctions", junctions},
        FamilyRow{"quintic", [] { return std::vector{scene_of(hill({5, 5}))}; }},
        FamilyRow{"degrees_15_and_2", [] { return std::vector{scene_of(hill({15, 2}))}; }},
        FamilyRow{"rational_quadratic",
                  [] { return std::vector{scene_of(octant()), scene_of(with_weights(hill({2, 2})))}; }},
        FamilyRow{"rational_4_and_5", [] { return std::vector{scene_of(with_weights(hill({4, 5})))}; }},
        FamilyRow{"cage", [] { return std::vector{scene_of(sheet_cage())}; }},
        FamilyRow{"curved_domain", [] { return std::vector{five_sides(Blending::displacement)}; }},
        FamilyRow{"classic", [] { return std::vector{five_sides(Blending::classic)}; }}};
    return rows;
}

std::string cell_name(const testing::TestParamInfo<FamilyCell>& cell) {
    return fmt::format("{}_{}", std::get<FamilyRow>(cell.param).name, backend_name({std::get<Backend>(cell.param), 0}));
}

}  // namespace camber::test
