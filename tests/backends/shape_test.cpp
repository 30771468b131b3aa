// Levels from the error of the shape. Each error is the true distance, both ways, by the double-precision evaluator.
#include <algorithm>
#include <camber/cpu/tessellate.hpp>
#include <cstdlib>
#include <numbers>

#include "bench/mesh_error.hpp"
#include "gallery/gallery.hpp"
#include "rendering/model_renderer.hpp"
#include "tests/support/gpu_test.hpp"
#include "tests/support/hard_nets.hpp"
#include "tests/support/mesh_checks.hpp"
#include "tests/support/pictures.hpp"
#include "tests/support/ribbons.hpp"

namespace camber::test {
namespace {

Sampling of_shape(decltype(Sampling::density) density) {
    return {density, Diagonal::rising, ErrorMeasure::shape};
}

std::size_t triangles_for(const PatchSet& set, const Sampling& sampling) {
    const Result<Layout> layout = Layout::create(Surface(set, {}), sampling);
    return layout ? layout->triangles(set.all()).count : std::numeric_limits<std::size_t>::max();
}

/// A coarse mesh is sampled more densely.
double error_of_shape(const PatchSet& set, const PatchMesh& mesh) {
    const std::size_t each = mesh.triangles.size() / set.all().count;
    return samples::MeshUnderTest{set, {}, mesh}.error_of_shape(each < 200 ? 5 : 2);
}

/// CAMBER_HARD_NETS asks for a longer run.
TEST(ShapeBound, HardNetsOfAnyDegreeKeepIt) {
    const char* asked = std::getenv("CAMBER_HARD_NETS");  // NOLINT(concurrency-mt-unsafe): there is no other thread
    const std::size_t count = asked ? std::stoul(asked) : 12;
    Worst of_all;
    for (const Hardship hardship : all_hardships) {
        Random random(static_cast<std::uint32_t>(index(hardship)));
        for (std::size_t k = 0; k < count;) {
            const std::size_t highest = k % 12 == 11 ? max_degree : 3 + 4 * (k % 3 / 2);
            const Degrees degrees{1 + random.below(highest), 1 + random.below(std::min<std::size_t>(highest, 7))};
            const bool rational = hardship == Hardship::extreme_weights || k % 4 == 0;
            const PatchSet set = compile(scene_of(hard_net(hardship, degrees, rational, random)));
            const double tolerance = std::pow(10, random.between(-3.3, -0.7));
            if (triangles_for(set, of_shape(Tolerance{tolerance})) <= 1500) {
                const Surface surface(set, {});
                const PatchMesh mesh =
                    cpu::tessellate(surface, require(Layout::create(surface, of_shape(Tolerance{tolerance}))));
                const double share = error_of_shape(set, mesh) / tolerance;
                EXPECT_LE(share, 1) << "hardship " << index(hardship) << ", net " << k;
                of_all.add(share);
                ++k;
            }
        }
    }
    RecordProperty("worst", std::to_string(of_all.value));
    EXPECT_GT(of_all.value, 0.8);
}

TEST(ShapeBound, LinesThatMeetABayAtASlantDoNotCutAcrossIt) {
    Random random(7);
    for (int k = 0; k < 40; ++k) {
        // Between two arcs about the origin, the outer one turned far ahead.
        Net net(Degrees{3, 1});
        const double ahead = random.between(0.5, 1.1);
        for (std::size_t point = 0; point < 8; ++point) {
            const Vec2 uv = Vec2(point / 2, point % 2) / Vec2(3, 1);
            net.points()[point] = (1 + uv.y) * Vec3(std::cos(uv.x + ahead * uv.y), std::sin(uv.x + ahead * uv.y), 0);
        }
        const PatchSet set = compile(scene_of(net));
        const Surface surface(set, {});
        const double tolerance = random.between(1e-3, 1e-2);
        const Layout layout = require(Layout::create(surface, of_shape(Tolerance{tolerance})));
        EXPECT_LE(error_of_shape(set, cpu::tessellate(surface, layout)), tolerance) << k;
    }
}

TEST(ShapeBound, ATorusWithAThinTubeTakesFewMoreTrianglesThanAGridNeeds) {
    for (const double tube : {0.2, 0.05, 0.02}) {
        const PatchSet set = compile(scene_of(rational_torus(tube)));
        const Surface surface(set, {});
        for (const double tolerance : {6e-3, 6e-4}) {
            // The best even grid: at the outer equator, cells of a by b radians are off by ((2 + tube) a^2 + tube b^2)
            // / 8.
            const double fewest = 2 * std::numbers::pi * std::numbers::pi * std::sqrt((2 + tube) * tube) / tolerance;
            const PatchMesh mesh =
                cpu::tessellate(surface, require(Layout::create(surface, of_shape(Tolerance{tolerance}))));
            RecordProperty(std::to_string(tube) + " within " + std::to_string(tolerance),
                           std::to_string(static_cast<double>(mesh.triangles.size()) / fewest));
            EXPECT_LE(mesh.triangles.size(), 3 * fewest) << tube << " " << tolerance;
            EXPECT_LE((samples::MeshUnderTest{set, {}, mesh}.error_of_shape()), tolerance) << tube;
        }
    }
}

TEST(ShapeBound, RealModelsTakeNoMoreThanTheirKnownCounts) {
    CAMBER_NEEDS_DATA();
    for (const auto& [name, share, most] : {std::tuple{"patches/teapot", 1e-3, 8'500U},
                                            {"patches/teapot", 1e-4, 78'000U},
                                            {"patches/elephant_gumbo.bez", 1e-4, 190'000U}}) {
        const PatchSet set = compile(read_data(name));
        const Surface surface(set, {});
        const double tolerance = share * set.bounds().diagonal();
        const PatchMesh mesh =
            cpu::tessellate(surface, require(Layout::create(surface, of_shape(Tolerance{tolerance}))));
        EXPECT_LE(mesh.triangles.size(), most) << name;
        EXPECT_LE(error_of_shape(set, mesh), tolerance) << name;
    }
}

class ShapeError : public EachBackendInStudio {
protected:
    Random random{5};
};

TEST_P(ShapeError, HardNetsKeepTheBound) {
    for (const bool rational : {false, true}) {
        for (const double tolerance : {3e-2, 4e-3}) {
            Patches shape;
            for (std::size_t k = 0; k < 3 * all_hardships.size(); ++k) {
                const Net net = hard_net(all_hardships[k % all_hardships.size()], bicubic, rational, random);
                if (triangles_for(compile(scene_of(net)), of_shape(Tolerance{tolerance})) <= 1500) {
                    shape.patches.push_back({net});
                }
            }
            const PatchSet set = compile(scene_of(shape));
            const PatchMesh mesh = mesh_for(set, {.sampling = of_shape(Tolerance{tolerance})});
            EXPECT_LE(error_of_shape(set, mesh), tolerance) << rational;
            EXPECT_LT(mesh.triangles.size(), 0.85 * static_cast<double>(triangles_for(set, {Tolerance{tolerance}})));
        }
    }
}

TEST_P(ShapeError, AFlatPatchWithStraightSidesIsTwoTrianglesHoweverItIsSpaced) {
    for (int k = 0; k < 20; ++k) {
        const PatchSet set = compile(scene_of(flat_uneven_net(bicubic, random)));
        const PatchMesh mesh = mesh_for(set, {.sampling = of_shape(Tolerance{1e-5})});
        EXPECT_EQ(mesh.triangles.size(), 2U);
    }
}

TEST_P(ShapeError, ALitPictureLooksLikeAVeryFineOneAndAClosedModelStaysClosed) {
    const headless::Canvas canvas = require(headless::Canvas::create(gpu, {{480, 360}}));
    const PatchSet set = compile(samples::find_exhibit("gallery:pitcher")->make());
    samples::ModelRenderer renderer(gpu, set);
    vulkan::Request request{
        .backend = GetParam(),
        .view = canvas.view(fit(three_quarter_camera(Axis::z), set.points(), 4.0 / 3), set.bounds())};
    const auto draw = [&](Sampling sampling) {
        request.sampling = sampling;
        const std::uint64_t triangles = renderer.render(request, canvas).tally.triangles;
        return std::pair(require(canvas.read(gpu)), triangles);
    };
    const auto [fine, many] = draw(of_shape(PixelError{0.02}));
    const auto [usual, few] = draw(of_shape(PixelError{0.5}));
    EXPECT_GT(many, 12 * few);
    EXPECT_LT(share_that_differs(usual, fine, 16), 0.01);

    const PatchSet closed = compile(scene_of(scrambled(ball(), random)));
    for (const Spacing spacing : {Spacing::whole, Spacing::fractional}) {
        request.view = canvas.view({{0.6, -1.4, 1.2}, closed.bounds().center(), {0, 0, 1}, 100}, closed.bounds());
        request.sampling = of_shape(PixelError{0.5, spacing});
        const PatchMesh mesh = mesh_for(closed, request);
        EXPECT_TRUE(is_watertight(mesh));
        EXPECT_LE(
            (samples::MeshUnderTest{closed, {}, mesh}.error_on_screen(request.view.screen(), ErrorMeasure::shape)),
            0.5);
    }
}

CAMBER_FOR_EACH_BACKEND(ShapeError);

using Tessellator = GpuTest;

TEST_F(Tessellator, ItMakesFewMoreTrianglesThanAreReported) {
    const PatchSet set = compile(samples::find_exhibit("gallery:pitcher")->make());
    const headless::Canvas canvas = require(headless::Canvas::create(gpu, {{1280, 720}}));
    vulkan::Renderer renderer = require(vulkan::Renderer::create(gpu.handles()));
    const vulkan::ModelId model = require(renderer.add_model(set));
    const vulkan::Request request{
        .sampling = of_shape(PixelError{}),
        .view = canvas.view(fit(three_quarter_camera(Axis::z), set.points(), 16.0 / 9), set.bounds())};
    const vulkan::Tally* tally = nullptr;
    std::span<const vulkan::CapturedVertex> vertices;
    renderer.begin_frame({});
    require(gpu.run([&](VkCommandBuffer commands) {
        const vulkan::Prepared prepared = require(renderer.prepare(commands, model, request));
        tally = &renderer.tally(prepared);
        vertices = require(renderer.capture(commands, prepared, set.all(), 100'000));
        return Result<void>();
    }));
    const auto made = std::ranges::count_if(vertices, [](const auto& v) { return v.at.patch != vulkan::no_patch; }) / 3;
    RecordProperty("made", std::to_string(made) + " for " + std::to_string(tally->triangles));
    EXPECT_GE(made, tally->triangles);
    EXPECT_LE(made, 1.1 * static_cast<double>(tally->triangles));
}

}  // namespace
}  // namespace camber::test
