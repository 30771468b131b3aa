#include "gallery/cages.hpp"
#include "tests/support/cages.hpp"

#include <camber/cpu/tessellate.hpp>

#include "tests/support/gpu_test.hpp"
#include "tests/support/mesh_checks.hpp"

namespace camber::test {
namespace {

class CagesOn : public EachBackendInStudio {
protected:
    void expect_closed(const Cage& cage) {
        const PatchSet set = compile(scene_of(cage));
        for (const double beta : {0.0, 0.7, 20.0, infinity}) {
            for (const Sampling sampling : {Sampling{Level{7}}, Sampling{Tolerance{2e-3 * set.bounds().diagonal()}}}) {
                EXPECT_EQ(unmatched_edges(weld(set, mesh_for(set, {{beta, beta}, sampling})).triangles), 0U) << beta;
            }
        }
    }
};

TEST_P(CagesOn, ClosedOnesStayClosedAtAnyBeta) {
    Random random(164);
    Cage through = random_cage(9, random);
    through.surface = CageSurface::interpolate;
    for (const Cage& cage : {samples::cube_cage(), samples::studded_box(3), through, tagged_cage(4, random, false)}) {
        expect_closed(cage);
    }
}

TEST_P(CagesOn, RealOnesDoToo) {
    CAMBER_NEEDS_DATA();
    std::size_t closed = 0;
    for (const Object& object : real_cages()) {
        SCOPED_TRACE(object.name);
        if (std::ranges::all_of(compile({{object}}).seams(), [](const Seam& seam) { return seam.side_count == 2; })) {
            expect_closed(*cage_of(object));
            ++closed;
        }
    }
    EXPECT_EQ(closed, 7U);
}

TEST_P(CagesOn, VerticesAreOnTheSurfaceAtTheirCoordinates) {
    Random random(165);
    for (const Cage& cage : {samples::studded_box(3), tagged_cage(5, random, true)}) {
        const Scene scene = scene_of(cage, 0.4);
        EXPECT_LT(error_of_mesh(scene, mesh_of(scene, 6)).position, 1e-6);
    }
}

CAMBER_FOR_EACH_BACKEND(CagesOn);

class CageOnDevice : public GpuTest {};

/// The texture coordinates of a flat sheet are its x and y, so each quarter of it shows one pixel of the picture.
TEST_F(CageOnDevice, ATextureFollowsTheCoordinatesOnEveryBackEnd) {
    Cage cage = sheet_cage();
    for (Vec3& point : cage.mesh.positions) {
        point.z = 0;
        cage.texture_coordinates.emplace_back(point);
    }
    cage.texture_corners = cage.mesh.corners;
    const PatchSet set = compile(scene_of(cage));
    const headless::Canvas canvas = require(headless::Canvas::create(gpu, {{64, 64}, VK_SAMPLE_COUNT_1_BIT}));
    headless::Studio studio = require(headless::Studio::create(gpu, set));
    require(
        studio.set_texture(Image{2, 2, {{255, 0, 0, 255}, {0, 255, 0, 255}, {0, 0, 255, 255}, {255, 255, 0, 255}}}));
    const Surface surface(set, {});
    const PatchMesh mesh = cpu::tessellate(surface, require(Layout::create(set, {Level{4}})));
    const Camera above{{0.5, 0.5, 0.5}, {0.5, 0.5, 0}, {0, 1, 0}, 90};
    for (const Backend backend : {Backend::cpu, Backend::compute, Backend::tessellation}) {
        require(studio.render(
            {.sampling = {Level{4}}, .backend = backend, .view = canvas.view(above, set.bounds()), .cpu_mesh = &mesh},
            canvas));
        const Image picture = require(canvas.read(gpu));
        const auto hue = [&](std::size_t x, std::size_t y) {
            const Pixel p = picture.at(x, y);
            const int dim = std::max({p.red, p.green, p.blue}) - 50;  // a highlight pales them all
            return std::array{std::cmp_greater(p.red, dim), std::cmp_greater(p.green, dim),
                              std::cmp_greater(p.blue, dim)};
        };
        EXPECT_EQ(hue(16, 16), (std::array{true, false, false}));
        EXPECT_EQ(hue(48, 16), (std::array{false, true, false}));
        EXPECT_EQ(hue(16, 48), (std::array{false, false, true}));
        EXPECT_EQ(hue(48, 48), (std::array{true, true, false}));
    }
}

}  // namespace
}  // namespace camber::test
