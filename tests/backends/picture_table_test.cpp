// Every family, on every back end, in every shading, slack and taut: each picture against the double-precision
// evaluator. A new shading adds a case to expected_color().
#include <fmt/core.h>

#include <camber/cpu/tessellate.hpp>

#include "bench/mesh_error.hpp"
#include "tests/support/family_table.hpp"
#include "tests/support/shading_reference.hpp"

namespace camber::test {
namespace {

using vulkan::Shading;

Vec2 range_for(Shading shading) {
    if (shading == Shading::level) {
        return {1, 7};
    }
    return shading == Shading::values || shading == Shading::deficiency ? Vec2(-1, 1) : Vec2(-6, 6);
}

class PictureTable : public GpuTest, public testing::WithParamInterface<FamilyCell> {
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
        for (std::size_t number = 0; number <= index(Shading::mirror); ++number) {
            request.style = {.shading = static_cast<Shading>(number), .range = range_for(static_cast<Shading>(number))};
            if (beta != Beta{}) {
                request.style.lit_scale = true;
                request.style.stripe_angle = 70;
                request.style.stripe_density = 0.8F;
            }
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

CAMBER_FOR_EACH_CELL(PictureTable);

}  // namespace
}  // namespace camber::test
