// Every family, on every back end, in every shading, slack and taut: each picture against the double-precision
// evaluator. A new family adds a model to `table_rows`, and a new shading a case to expected_color().
#include <fmt/core.h>

#include <algorithm>
#include <camber/cpu/tessellate.hpp>
#include <camber/geometry/bs_model.hpp>
#include <camber/geometry/refine.hpp>

#include "bench/mesh_error.hpp"
#include "gallery/ribbon_shapes.hpp"
#include "tests/support/cages.hpp"
#include "tests/support/gpu_test.hpp"
#include "tests/support/shading_reference.hpp"

namespace camber::test {
namespace {

using vulkan::Shading;

/// Each model is a sheet that shows all of itself from above. Those of one row share their pipelines.
struct Row {
    const char* name;
    std::vector<Scene> (*models)();
};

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

const std::array table_rows{
    Row{"bicubic", bicubics},
    Row{"t_junctions", junctions},
    Row{"quintic", [] { return std::vector{scene_of(hill({5, 5}))}; }},
    Row{"degrees_15_and_2", [] { return std::vector{scene_of(hill({15, 2}))}; }},
    Row{"rational_quadratic", [] { return std::vector{scene_of(octant()), scene_of(with_weights(hill({2, 2})))}; }},
    Row{"rational_4_and_5", [] { return std::vector{scene_of(with_weights(hill({4, 5})))}; }},
    Row{"cage", [] { return std::vector{scene_of(sheet_cage())}; }},
    Row{"curved_domain", [] { return std::vector{five_sides(Blending::displacement)}; }},
    Row{"classic", [] { return std::vector{five_sides(Blending::classic)}; }}};

Vec2 range_for(Shading shading) {
    if (shading == Shading::level) {
        return {1, 7};
    }
    return shading == Shading::values || shading == Shading::deficiency ? Vec2(-1, 1) : Vec2(-6, 6);
}

class PictureTable : public GpuTest, public testing::WithParamInterface<std::tuple<Row, Backend>> {
protected:
    /// Eight bits round by half a step, and the rasteriser interpolates (u, v) over flat triangles.
    static constexpr double tolerance = 2.5;

    void expect_shadings(const Scene& scene, Beta beta, Backend backend) {
        const PatchSet set = compile(scene);
        const Surface surface(set, beta);
        const Sampling sampling{
            Level{(set.all().count > 1 && !set.cage(PatchId{})) || set.has_multi_sided() ? 32U : 64U}};
        const PatchMesh mesh =
            backend == Backend::cpu ? cpu::tessellate(surface, require(Layout::create(set, sampling))) : PatchMesh{};
        const Camera camera = fit({.eye = {0.2, -0.3, 3}, .up = {0, 1, 0}}, set.points(), 1);
        vulkan::Request request{.beta = beta,
                                .sampling = sampling,
                                .backend = backend,
                                .view = canvas.view(camera, set.bounds()),
                                .cpu_mesh = &mesh};
        const std::vector<SeenPixel> pixels = seen_pixels(surface, request.view);
        require(studio.set_model(set));
        for (std::size_t number = 0; number <= index(Shading::deficiency); ++number) {
            request.style = {.shading = static_cast<Shading>(number), .range = range_for(static_cast<Shading>(number))};
            if (request.style.shading == Shading::level && (backend == Backend::cpu || set.pieces() != set)) {
                continue;  // the device does not know the host's levels, nor this test the pieces
            }
            require(studio.render(request, canvas));
            const Image picture = require(canvas.read(gpu));
            Worst worst;
            std::size_t judged = 0;
            for (const SeenPixel& pixel : pixels) {
                if (const std::optional<Vec3> color = expected_color(set, pixel, request)) {
                    worst.add(color_error(picture.at(pixel.x, pixel.y), *color));
                    ++judged;
                }
            }
            EXPECT_GE(judged, 25U) << "shading " << number;
            EXPECT_LE(worst.value, tolerance) << "shading " << number;
        }
    }

    void expect_tolerance_of_shape(const Scene& scene, Beta beta, Backend backend) {
        constexpr double distance = 4e-3;
        const PatchSet set = compile(scene);
        const Surface surface(set, beta);
        const vulkan::Request request{beta, {Tolerance{distance}, Diagonal::rising, ErrorMeasure::shape}, backend};
        require(studio.set_model(set));
        const PatchMesh mesh = backend == Backend::cpu
                                   ? cpu::tessellate(surface, require(Layout::create(surface, request.sampling)))
                                   : require(studio.read_mesh(request));
        const double error = samples::MeshUnderTest{set, beta, mesh}.error_of_shape();
        EXPECT_LE(error, distance);
        EXPECT_GT(error, distance / 20);
    }

    headless::Canvas canvas = require(headless::Canvas::create(gpu, {{192, 192}, VK_SAMPLE_COUNT_1_BIT}));
    headless::Studio studio = require(headless::Studio::create(gpu, compile({})));
};

TEST_P(PictureTable, EveryShadingShowsTheExactSurfaceAndTheShapeIsKept) {
    const auto& [row, backend] = GetParam();
    const std::vector<Scene> models = row.models();
    for (std::size_t model = 0; model < models.size(); ++model) {
        for (const Beta beta : {Beta{}, Beta{0.4, 0.15}}) {
            SCOPED_TRACE(fmt::format("model {} at beta {}", model, beta.u));
            expect_shadings(models[model], beta, backend);
            expect_tolerance_of_shape(models[model], beta, backend);
        }
    }
}

INSTANTIATE_TEST_SUITE_P(Of, PictureTable,
                         testing::Combine(testing::ValuesIn(table_rows),
                                          testing::Values(Backend::cpu, Backend::compute, Backend::tessellation)),
                         [](const auto& cell) {
                             return fmt::format("{}_{}", std::get<Row>(cell.param).name,
                                                backend_name({std::get<Backend>(cell.param), 0}));
                         });

}  // namespace
}  // namespace camber::test
