#include <fmt/core.h>

#include <algorithm>
#include <camber/geometry/bezier_pieces.hpp>
#include <camber/geometry/refine.hpp>
#include <glm/ext/matrix_clip_space.hpp>
#include <glm/ext/matrix_transform.hpp>
#include <map>
#include <set>

#include "bench/mesh_error.hpp"
#include "gallery/gallery.hpp"
#include "gallery/shapes.hpp"
#include "rendering/model_renderer.hpp"
#include "tests/support/gpu_test.hpp"
#include "tests/support/mesh_checks.hpp"
#include "tests/support/pictures.hpp"
#include "tests/support/ribbons.hpp"

namespace camber::test {
namespace {

using samples::MeshUnderTest;

class Adaptive : public EachBackendInStudio {
protected:
    Image picture_of(const PatchSet& set, vulkan::Request request) {
        request.backend = GetParam();
        renderer.set_model(set);
        tally = renderer.render(request, canvas, {1, 0, 1}).tally;
        return require(canvas.read(gpu));
    }

    Beta any_beta() { return {std::pow(random.between(0, 1.3), 3), std::pow(random.between(0, 1.3), 3)}; }

    /// Far and near cameras, one of them orthographic, and last one that almost touches the surface.
    void expect_errors_kept(const Scene& scene, int cameras) {
        const PatchSet set = compile(scene);
        const double size = set.bounds().diagonal();
        Worst on_screen;
        for (int k = 0; k < cameras; ++k) {
            const Beta beta = any_beta();
            const SurfacePoint spot =
                Surface(set, beta).evaluate(static_cast<PatchId>(random.below(set.all().count)), Vec2(0.45, 0.4));
            const Vec3 eye =
                k + 1 < cameras ? set.bounds().center() + size * random.between(0.4, 2) * glm::normalize(random.point())
                                : spot.position + 0.01 * size * (spot.normal + 0.8 * random.point());
            vulkan::View view = canvas.view({eye, spot.position, random.point(), random.between(20, 90)}, set.bounds());
            view.clip_from_view =
                k == 1 ? glm::orthoRH_ZO(-0.4 * size, 0.4 * size, -0.3 * size, 0.3 * size, -size, 4 * size)
                       : view.clip_from_view;
            const double pixels = random.between(0.4, 2);
            for (const Spacing spacing : {Spacing::whole, Spacing::fractional}) {
                const PatchMesh mesh =
                    mesh_for(set, {.beta = beta, .sampling = {PixelError{pixels, spacing}}, .view = view});
                on_screen.add(MeshUnderTest{set, beta, mesh}.error_on_screen(view.screen()) / pixels);
            }
        }
        const Beta beta = any_beta();
        const PatchMesh mesh = mesh_for(set, {.beta = beta, .sampling = {Tolerance{1e-3 * size}}});
        const double in_space = MeshUnderTest{set, beta, mesh}.error_in_space() / (1e-3 * size);
        RecordProperty(scene.objects[0].name,
                       fmt::format("{:.2f} on screen, {:.2f} in space", on_screen.value, in_space));
        for (const double share : {on_screen.value, in_space}) {
            EXPECT_LE(share, 1) << scene.objects[0].name;
            EXPECT_GT(share, 0.08) << scene.objects[0].name << " wastes triangles";
        }
    }

    /// The bound is about the pieces, so it is tested on those. The patches themselves must take as many triangles, and
    /// be no further from the blend than the pieces add.
    void expect_errors_kept_by_pieces(const Scene& scene, int cameras) {
        const PatchSet set = compile(scene);
        const Scene pieces = convert_to_pieces(scene, set);
        expect_errors_kept(pieces, cameras);
        const double size = set.bounds().diagonal();
        const vulkan::Request request{.sampling = {Tolerance{1e-3 * size}}};
        const PatchMesh mesh = mesh_for(set, request);
        EXPECT_LE((MeshUnderTest{set, {}, mesh}.error_of_shape()), (1e-3 + BuildOptions{}.piece_tolerance) * size);
        EXPECT_NEAR(static_cast<double>(mesh.triangles.size()) /
                        static_cast<double>(mesh_for(compile(pieces), request).triangles.size()),
                    1, 0.02);
    }

    Random random{81};
    headless::Canvas canvas = require(headless::Canvas::create(gpu, {{320, 240}, VK_SAMPLE_COUNT_1_BIT}));
    samples::ModelRenderer renderer{gpu, compile({})};
    vulkan::Tally tally;
};

TEST_P(Adaptive, TheErrorIsKeptForEveryFamily) {
    expect_errors_kept(samples::find_exhibit("gallery:pitcher")->make(), 5);
    expect_errors_kept({{{"rational", rational_torus()}}}, 4);
    expect_errors_kept({{{"smooth", InterpolatedGrid{samples::elliptic_torus(5, 4), Tension::smooth}}}}, 3);
    expect_errors_kept_by_pieces(pillbox(), 4);
}

TEST_P(Adaptive, TheToleranceIsKeptWhereWeightsSagBetweenHeavyCorners) {
    for (const double inner_weight : {0.01, 0.3, 0.8, 3.0}) {
        Net net = bumpy_net({2, 3}, random);
        std::vector weights(net.points().size(), inner_weight);
        weights[0] = weights[3] = weights[8] = weights[11] = 1;
        net.set_weights(std::move(weights));
        const PatchSet set = compile(scene_of(net));
        const PatchMesh mesh = mesh_for(set, {.sampling = {Tolerance{2e-3}}});
        EXPECT_LE((MeshUnderTest{set, {}, mesh}.error_in_space()), 2e-3) << inner_weight;
    }
}

TEST_P(Adaptive, TheErrorIsKeptOnRealModels) {
    CAMBER_NEEDS_DATA();
    for (const char* name : {"patches/teapot", "patches/elephant_gumbo.bez", "patches/torus_rational.bv"}) {
        expect_errors_kept(read_data(name), 5);
    }
    for (const char* name : {"multisided/curved/Pocket.cgb", "multisided/curved/threeloops.mgbs"}) {
        expect_errors_kept_by_pieces(read_data(name), 3);
    }
}

TEST_P(Adaptive, AFlatEvenPatchIsTwoTriangles) {
    Net net;
    for (std::size_t k = 0; k < 16; ++k) {
        net.points()[k] = Vec3(k >> 2U, k & 3U, 0) / 3.0;
    }
    const PatchSet set = compile(scene_of(net));
    const vulkan::View view = canvas.view({{0.3, -0.6, 0.7}, {0.5, 0.5, 0}}, set.bounds());
    EXPECT_EQ(mesh_for(set, {.beta = {0.5, 2}, .view = view}).triangles.size(), 2U);
    EXPECT_EQ(mesh_for(set, {.sampling = {Tolerance{1e-5}}}).triangles.size(), 2U);
}

TEST_P(Adaptive, LevelsAboveTheTessellatorsLimitStayClosed) {
    const PatchSet set = compile(scene_of(scrambled(ball(), random)));
    const PatchMesh mesh = mesh_for(set, {.beta = {0.1, 0}, .sampling = {Tolerance{1.5e-4}}});
    EXPECT_GT(mesh.triangles.size(), 8U * 2 * 64 * 64);
    EXPECT_TRUE(is_watertight(mesh));
}

TEST_P(Adaptive, FromInsideAClosedModelNoBackgroundShowsAndCullingChangesNothing) {
    Patches uneven = scrambled(ball(), random);
    for (TensorPatch& patch : std::span(uneven.patches).first(3)) {
        patch = {require(elevate(patch.net, {}, {4, 4})), any_beta()};
    }
    for (const Scene& scene : {scene_of(uneven), pillbox()}) {
        const PatchSet set = compile(scene);
        for (int k = 0; k < (set.has_multi_sided() ? 3 : 8); ++k) {
            const Beta beta = any_beta();
            const Vec3 wall = Surface(set, beta).evaluate(PatchId{2}, random.uv()).position;
            const Vec3 eye = (k % 2 == 0 ? 0.995 : random.between(0, 0.5)) * wall;
            vulkan::Request request{
                .beta = beta,
                .sampling = {PixelError{1, k % 4 == 0 || k % 4 == 3 ? Spacing::whole : Spacing::fractional}},
                .view = canvas.view({eye, eye + random.point(), {0, 0, 1}, 100}, set.bounds())};
            const Image culled = picture_of(set, request);
            EXPECT_EQ(share_other_than(culled, magenta), 1) << scene.objects[0].name << k;
            EXPECT_TRUE(tally.keeps_error());
            request.culling = vulkan::Culling::none;
            EXPECT_EQ(share_that_differs(picture_of(set, request), culled, 0), 0) << scene.objects[0].name << k;
        }
    }
}

TEST_P(Adaptive, FractionalLevelsStayClosedBesideAnyNeighbour) {
    for (const Scene& scene :
         {scene_of(scrambled(ball(), random)), Scene{{{"rational", rational_torus()}}}, pillbox()}) {
        const PatchSet set = compile(scene);
        for (const double pixels : {3.0, 0.7, 0.1, set.has_multi_sided() ? 0.3 : 0.004}) {
            const Vec3 eye = set.bounds().center() + 1.5 * set.bounds().diagonal() * glm::normalize(random.point());
            const Diagonal diagonal = pixels == 0.7 ? Diagonal::cross : Diagonal::alternating;
            const Beta beta = any_beta();
            const PatchMesh mesh =
                mesh_for(set, {.beta = beta,
                               .sampling = {PixelError{pixels, Spacing::fractional}, diagonal},
                               .view = canvas.view({eye, set.bounds().center(), random.point(), 50}, set.bounds())});
            EXPECT_TRUE(is_watertight(mesh)) << scene.objects[0].name << " " << pixels;
            // The triangles of a tensor-product patch cover its square once, none of them turned over.
            std::vector<double> areas(set.all().count);
            for (const auto& [a, b, c] : mesh.triangles) {
                const Vec2 corner = mesh.coordinates[a].uv;
                const Vec3 normal = glm::cross(Vec3(Vec2(mesh.coordinates[b].uv) - corner, 0),
                                               Vec3(Vec2(mesh.coordinates[c].uv) - corner, 0));
                areas[index(mesh.coordinates[a].patch)] += std::abs(normal.z) / 2;
            }
            for (const PatchId id : set.all()) {
                EXPECT_TRUE(set.multi_sided(id) || std::abs(areas[index(id)] - 1) < 1e-4) << areas[index(id)];
            }
        }
    }
}

/// How far a vertex of one mesh can be from all of the other, in (u, v) of the same patch.
double largest_jump(const PatchMesh& a, const PatchMesh& b) {
    const auto used = [](const PatchMesh& mesh) {
        std::map<PatchId, std::set<std::array<float, 2>>> places;
        for (const Triangle& triangle : mesh.triangles) {
            for (const VertexIndex vertex : triangle) {
                const auto [uv, patch] = mesh.coordinates[vertex];
                places[patch].insert({uv.x, uv.y});
            }
        }
        return places;
    };
    std::array both{used(a), used(b)};
    double largest = 0;
    for (std::size_t own = 0; own < 2; ++own) {
        for (const auto& [patch, places] : both[own]) {
            for (const auto [u, v] : places) {
                double nearest = 1;
                for (const auto [other_u, other_v] : both[1 - own][patch]) {
                    nearest = std::min<double>(nearest, std::max(std::abs(u - other_u), std::abs(v - other_v)));
                }
                largest = std::max(largest, nearest);
            }
        }
    }
    return largest;
}

TEST_P(Adaptive, WithFractionalSpacingNoVertexJumpsAsTheCameraNears) {
    const PatchSet set = compile(scene_of(samples::torus(4, 3)));
    const auto jump_during_zoom = [&](Spacing spacing) {
        std::vector<PatchMesh> meshes;
        Worst jump;
        for (int step = 0; step < 90; ++step) {
            const Vec3 eye = 6 * set.bounds().diagonal() * std::pow(0.99, step) * glm::normalize(Vec3(3, 1, 2));
            meshes.push_back(mesh_for(
                set, {.sampling = {PixelError{1, spacing}}, .view = canvas.view({eye, Vec3(0)}, set.bounds())}));
            jump.add(largest_jump(meshes.back(), meshes[meshes.size() - (step > 0 ? 2 : 1)]));
        }
        EXPECT_GT(meshes.back().triangles.size(), 3 * meshes.front().triangles.size() / 2);
        return jump.value;
    };
    // A step raises a level f by about 0.5% and at most 1/8 more in rounding. That moves a point by 1/400 + 1/(16 f).
    EXPECT_LT(jump_during_zoom(Spacing::fractional), 0.004 + 1.0 / 32);
    EXPECT_GT(jump_during_zoom(Spacing::whole), 0.08);
}

TEST_P(Adaptive, ScaledOrDistantModelsDrawTheSamePicture) {
    const auto draw = [&](double scale, double distance) {
        Scene scene = scene_of(samples::torus(5, 4), {0.2, 0.2});
        for (TensorPatch& patch : std::get<Patches>(scene.objects[0].shape).patches) {
            std::ranges::for_each(patch.net.points(),
                                  [&](Vec3& point) { point = scale * (point + distance * Vec3(5, -4, 3)); });
        }
        return render(scene, {.backend = GetParam()});
    };
    const Image plain = draw(1, 0);
    EXPECT_GT(share_other_than(plain, magenta), 0.2);
    for (const Vec2 change : {Vec2(1e-6, 0), Vec2(1e6, 0), Vec2(1, 1e6)}) {
        EXPECT_LT(share_that_differs(draw(change.x, change.y), plain), 1e-3) << change.x << " " << change.y;
    }
}

TEST_P(Adaptive, CurvatureInThePictureIsExactAtACoarseLevel) {
    for (const double sign : {1.0, -1.0}) {
        // z = -(x^2 + sign y^2) / 2, seen from straight above.
        Net net(Degrees{2, 2});
        for (std::size_t k = 0; k < 9; ++k) {
            const Vec2 xy = Vec2(k / 3, k % 3) - 1.0;
            net.points()[k] = Vec3(xy, -(2 * xy.x * xy.x - 1 + sign * (2 * xy.y * xy.y - 1)) / 2);
        }
        const vulkan::View view{glm::translate(Mat4(1), Vec3(0, 0, -5)),
                                glm::orthoRH_ZO(-1.0, 1.0, 1.0, -1.0, 10.0, 0.0),
                                {0, 0, 320, 240, 0, 1}};
        for (const auto shading : {vulkan::Shading::gaussian, vulkan::Shading::mean, vulkan::Shading::max_principal}) {
            const Image image = picture_of(compile(scene_of(net)),
                                           {.sampling = {Level{2}}, .view = view, .style = {.shading = shading}});
            for (const auto [column, row] : {std::array<std::size_t, 2>{160, 120}, {200, 90}, {110, 130}}) {
                const Vec2 p = (Vec2(column, row) + 0.5) / Vec2(160, 120) - 1.0;
                const double g = 1 + glm::dot(p, p);
                const double gaussian = sign / (g * g);
                const double mean = (1 + p.y * p.y + sign * (1 + p.x * p.x)) / (2 * std::pow(g, 1.5));
                const double above_mean = shading == vulkan::Shading::mean ? 0 : std::sqrt(mean * mean - gaussian);
                const double exact = shading == vulkan::Shading::gaussian ? gaussian : mean + above_mean;
                // From white at 0, green falls by 0.85 toward red at 1, and red by 0.85 toward blue at -1.
                const Pixel pixel = image.at(column, row);
                const double seen =
                    (pixel.red > pixel.blue ? 0.95 - pixel.green / 255.0 : pixel.red / 255.0 - 0.95) / 0.85;
                EXPECT_NEAR(seen, exact, 0.01 * std::max(std::abs(exact), 0.6));
            }
        }
    }
}

CAMBER_FOR_EACH_BACKEND(Adaptive);

class OnDevice : public Adaptive {};

TEST_P(OnDevice, BackPatchesAreCulledWithoutChangingThePicture) {
    const PatchSet set = compile(scene_of(samples::torus(24, 12)));
    vulkan::Request request{.view =
                                canvas.view(fit(three_quarter_camera(Axis::z), set.points(), 4.0 / 3), set.bounds())};
    const Image all = picture_of(set, request);
    const std::uint64_t triangles = tally.triangles;
    request.culling = vulkan::Culling::back_patches;
    EXPECT_EQ(share_that_differs(picture_of(set, request), all, 0), 0);
    EXPECT_LT(tally.triangles, triangles * 9 / 10);
}

TEST_P(OnDevice, AtItsBudgetItCoarsensEvenlyAndDropsNothing) {
    const PatchSet set = compile(scene_of(samples::torus(6, 5)));
    vulkan::Request request{
        .sampling = {PixelError{0.01}},
        .backend = GetParam(),
        .view = canvas.view(fit(three_quarter_camera(Axis::z), set.points(), 4.0 / 3), set.bounds()),
        .style = {.shading = vulkan::Shading::plain}};
    const std::size_t budget = GetParam() == Backend::compute ? 8000 : 1000;
    const vulkan::Tally tight =
        require(
            require(headless::Studio::create(gpu, set, {.triangle_budget = budget})).render(request, canvas, {1, 0, 1}))
            .tally;
    const Image coarse = require(canvas.read(gpu));
    EXPECT_LT(tight.level_scale, 0.5);
    EXPECT_LE(tight.triangles, 8000U + 2 * 30);
    EXPECT_GT(tight.triangles, 3000U);
    request.sampling = {};
    EXPECT_LT(share_that_differs(picture_of(set, request), coarse), 0.005);
}

TEST_P(OnDevice, AModelInManyBuffersIsClosed) {
    const Scene scene = scene_of(scrambled(samples::torus(24, 20), random), {0.3, 0.6});
    const PatchMesh mesh = tessellate(scene, GetParam(), {Tolerance{0.06}}, {.max_buffer_size = 40'000});
    EXPECT_TRUE(is_watertight(mesh));
    EXPECT_LT(error_of_mesh(scene, mesh).position, 1e-6);
}

TEST_P(OnDevice, EachInstanceHasItsOwnTransformAndBeta) {
    const std::vector<vulkan::Instance> instances{
        {glm::translate(Mat4(1), Vec3(9, 0, 0)), {}},
        {glm::rotate(glm::scale(Mat4(1), Vec3(2, 1, -0.5)), 1.0, Vec3(1, 2, 3)), {0.5, 3}},
        {Mat4(1), {40, 0.1}}};
    for (const Scene& scene :
         {scene_of(samples::torus(4, 3)), scene_of(InterpolatedGrid{samples::elliptic_torus(5, 4), Tension::smooth})}) {
        const PatchSet set = compile(scene);
        const PatchMesh mesh = mesh_for(set, {.sampling = {Tolerance{0.02}}, .instances = instances});
        EXPECT_LE((MeshUnderTest{set, {}, mesh, instances}.error_in_space()), 0.02);
        EXPECT_EQ(index(mesh.coordinates[mesh.triangles.back()[0]].patch), 3 * set.all().count - 1);
        const vulkan::View view = canvas.view(fit(three_quarter_camera(Axis::z), set.points(), 4.0 / 3), set.bounds());
        vulkan::Request request{.beta = instances[2].beta,
                                .view = view,
                                .style = {.shading = vulkan::Shading::normals, .control_net = true}};
        const Image alone = picture_of(set, request);
        const std::array pair{vulkan::Instance{glm::translate(Mat4(1), Vec3(0, 0, 900))}, instances[2]};
        request.beta = {};
        request.instances = pair;
        EXPECT_LT(share_that_differs(picture_of(set, request), alone), 1e-3);
    }
}

INSTANTIATE_TEST_SUITE_P(On, OnDevice, testing::Values(Backend::compute, Backend::tessellation), backend_name);

}  // namespace
}  // namespace camber::test
