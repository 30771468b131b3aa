// Poses and edits against models that are built anew, and closed models that must stay so.
#include <gmock/gmock.h>

#include <camber/glsl/compile.hpp>
#include <numbers>

#include "gallery/cages.hpp"
#include "gallery/shapes.hpp"
#include "rendering/build_set.hpp"
#include "tests/support/cages.hpp"
#include "tests/support/gpu_test.hpp"
#include "tests/support/mesh_checks.hpp"
#include "tests/support/pictures.hpp"
#include "tests/support/ribbons.hpp"
#include "tests/support/splitting.hpp"
#include "tests/vulkan/host_buffer.hpp"

namespace camber::test {
namespace {

constexpr std::string_view value_noise = R"(
float lattice(ivec3 p) { return float(uint(p.x * 7919 + p.y * 104729 + p.z * 1299709) * 2654435761u >> 24) / 255.0; }
precise float camber_height(vec3 position, vec2 uv) {
    precise vec3 p = 4.0 * position + frame.height_parameters.xyz, t = p - floor(p);
    precise float sum = 0.0;
    [[dont_unroll]] for (int k = 0; k < 8; ++k) {
        ivec3 corner = ivec3(k, k >> 1, k >> 2) & 1;
        precise vec3 w = mix(1.0 - t, t, bvec3(corner));
        sum += w.x * w.y * w.z * lattice(ivec3(floor(p)) + corner);
    }
    precise float height = 0.7 * sum + 0.3 * camber_height_map(uv);
    return height;
})";

/// Two bones, of which the upper turns about x.
Vec3 skinned(const Vec3& point) {
    const Vec3 turned(point.x, 0.8 * point.y - 0.6 * point.z, 0.6 * point.y + 0.8 * point.z);
    return glm::mix(point, turned, glm::smoothstep(-2.0, 2.0, point.z));
}

std::vector<Float3> skinned_pose(const PatchSet& set) {
    std::vector<Float3> pose;
    std::ranges::transform(pose_points(set), std::back_inserter(pose), skinned);
    return pose;
}

/// It has a sharp edge, and each face has the whole picture, so every edge is a seam in the texture.
Cage textured_cube() {
    Cage cage = samples::cube_cage(2);
    cage.set_sharpness(cage.mesh.corners[0], cage.mesh.corners[1], infinite_sharpness);
    cage.texture_coordinates = {{0, 0}, {1, 0}, {1, 1}, {0, 1}};
    for (Cage::Index k = 0; k < cage.mesh.corners.size(); ++k) {
        cage.texture_corners.push_back(k % 4);
    }
    return cage;
}

class Deformation : public EachBackendInStudio {
protected:
    HeightMap noise_map() {
        std::vector<HeightMap::Texel> texels(16);
        std::ranges::generate(texels, [&] { return random.below(65536); });
        return require(HeightMap::create(4, 4, texels));
    }

    /// The largest distance of a vertex from its point of `expected`, in diagonals.
    static double distance_from(const PatchMesh& mesh, const PatchSet& set, const Surface& expected) {
        Worst worst{mesh.positions.empty() ? 1.0 : 0.0};
        for (std::size_t k = 0; k < mesh.positions.size(); ++k) {
            worst.add(set.placement().to_model(mesh.positions[k]),
                      expected.evaluate(mesh.coordinates[k].patch, mesh.coordinates[k].uv).position);
        }
        return worst.value / set.bounds().diagonal();
    }

    Random random{5};
    headless::Canvas canvas = require(headless::Canvas::create(gpu, {{160, 160}, VK_SAMPLE_COUNT_1_BIT}));
};

TEST_P(Deformation, ACageFollowsTheHostsBuffer) {
    Cage cage = tagged_cage(5, random, false);
    const PatchSet set = compile(scene_of(cage));
    std::ranges::transform(cage.mesh.positions, cage.mesh.positions.begin(), skinned);
    const HostBuffer buffer(gpu, (cage.mesh.positions.size() + 2) * sizeof(Float4));
    std::ranges::transform(cage.mesh.positions, &buffer.as<Float4>()[2], [](const Vec3& p) { return Float4(p, 1); });
    const Beta beta{0.3, 0.3};
    const double tolerance = 2e-3 * set.bounds().diagonal();
    const PatchMesh mesh = mesh_for(set, {.beta = beta,
                                          .sampling = {Tolerance{tolerance}},
                                          .pose = vulkan::Pose{buffer.handle(), 2 * sizeof(Float4), sizeof(Float4)}});
    EXPECT_TRUE(is_watertight(mesh));
    // A new set-up might choose other pieces.
    EXPECT_LT(distance_from(mesh, set, Surface(samples::build_set(scene_of(cage), {.previous = &set}), beta)), 1e-6);
}

TEST_P(Deformation, LevelsAndCullingFollowThePose) {
    Net flat = bumpy_net(bicubic, random);
    const Net bumpy = flat;
    std::ranges::for_each(flat.points(), [](Vec3& point) { point = {point.x + 50, point.y, 0}; });
    const std::vector<Float3> pose(bumpy.points().begin(), bumpy.points().end());
    const PatchSet expected = compile(scene_of(bumpy));
    vulkan::Request request{
        .view = canvas.view(fit(three_quarter_camera(Axis::z), expected.points(), 1), expected.bounds())};
    const std::size_t triangles = mesh_for(expected, request).triangles.size();
    EXPECT_GT(triangles, 20U);
    EXPECT_EQ(mesh_for(compile(scene_of(flat)), request).triangles.size(), 0U);
    request.pose = {.points = pose};
    EXPECT_EQ(mesh_for(compile(scene_of(flat)), request).triangles.size(), triangles);
    request.pose->points = request.pose->points.first(15);
    EXPECT_THAT(error_of(studio.prepare(request)), testing::HasSubstr("has 15 points; it needs 16"));
}

TEST_P(Deformation, EachInstanceHasItsOwnPose) {
    const PatchSet set = compile(scene_of(textured_cube()));
    std::vector<Float3> pose;
    for (const double scale : {1.0, 2.0}) {
        std::ranges::transform(pose_points(set), std::back_inserter(pose), [&](const Vec3& p) { return scale * p; });
    }
    const std::array<vulkan::Instance, 2> instances{};
    const PatchMesh mesh =
        mesh_for(set, {.sampling = {Level{2}}, .instances = instances, .pose = vulkan::Pose{.points = pose}});
    const Surface surface(set, {});
    Worst worst;
    for (std::size_t k = 0; k < mesh.positions.size(); ++k) {
        const std::size_t patch = index(mesh.coordinates[k].patch);
        const Vec3 point = surface.evaluate(static_cast<PatchId>(patch % 24), mesh.coordinates[k].uv).position;
        worst.add(set.placement().to_model(mesh.positions[k]), patch < 24 ? point : 2.0 * point);
    }
    EXPECT_EQ(std::ranges::max(mesh.coordinates, {}, &SurfaceCoordinate::patch).patch, PatchId{47});
    EXPECT_LT(worst.value, 1e-5);
}

TEST_P(Deformation, AnEditUploadsWhatItTouchesAndKeepsTheError) {
    Patches shape = samples::torus(30, 20);
    const PatchSet set = compile(scene_of(shape));
    const Polygon points = pose_points(set);
    const vulkan::Request request{.beta = {0.2, 0.2}, .sampling = {Tolerance{0.01}}, .backend = GetParam()};
    require(studio.set_model(set));
    require(studio.prepare(request));
    for (const std::size_t point : {0U, 2000U, 4321U}) {
        const Vec3 to = points[point] + Vec3(0, 0.1, 0.5);
        std::ranges::for_each(shape.patches,
                              [&](TensorPatch& patch) { std::ranges::replace(patch.net.points(), points[point], to); });
        require(
            studio.renderer().move_points(studio.model(), std::array{PointMove{static_cast<PosePoint>(point), to}}));
        const std::uint64_t bytes = require(studio.prepare(request)).statistics.uploaded_bytes;
        EXPECT_THAT(bytes, testing::AllOf(testing::Gt(0U), testing::Le(8 * sizeof(Float3))));
    }
    const PatchMesh mesh = require(studio.read_mesh(request));
    const PatchSet edited = compile(scene_of(shape));
    EXPECT_TRUE(is_watertight(mesh));
    EXPECT_LT(distance_from(mesh, set, Surface(edited, request.beta)), 1e-6);
    EXPECT_EQ(mesh.triangles.size(), mesh_for(edited, request).triangles.size());
    EXPECT_THAT(error_of(studio.renderer().move_points(studio.model(), std::array{PointMove{PosePoint{5400}}})),
                testing::HasSubstr("there is no point 5400"));
}

TEST_P(Deformation, SkinnedAndDisplacedModelsStayClosed) {
    const vulkan::HeightFunctionId noise = require(
        studio.renderer().add_height_function(require(glsl::compile_height_function(value_noise, "noise.glsl"))));
    const PointGrid ring = samples::elliptic_torus(6, 4);
    // Each with a point inside.
    const std::array<std::pair<Scene, Vec3>, 5> models{
        {{scene_of(textured_cube()), {}},
         {scene_of(scrambled(ball(), random)), {}},
         {scene_of(scrambled(split_at_random(samples::torus(4, 3), 2, random), random)), {1.8, 0, 0}},
         {scene_of(InterpolatedGrid{ring, Tension::smooth}), (ring.points[0] + ring.points[2]) / 2.0},
         {pillbox(), compile_roughly(pillbox()).bounds().center()}}};
    for (std::size_t number = 0; number < models.size(); ++number) {
        SCOPED_TRACE(number);
        const PatchSet set = compile_roughly(models[number].first);
        const std::vector<Float3> pose = skinned_pose(set);
        const double size = set.bounds().diagonal();
        vulkan::Request request{.beta = {0.2, 0.2},
                                .view = canvas.view(fit(three_quarter_camera(Axis::z), set.points(), 1), set.bounds()),
                                .culling = vulkan::Culling::none,
                                .pose = vulkan::Pose{.points = pose},
                                .displacement = Displacement{noise_map(), 0.03 * size, 0.3 * size},
                                .height_function = noise};
        for (const Sampling& sampling : {Sampling{Level{3}}, {PixelError{1, Spacing::fractional}}}) {
            request.sampling = sampling;
            EXPECT_TRUE(is_watertight(mesh_for(set, request))) << sampling.density.index();
        }
        const Vec3 eye = skinned(models[number].second);
        request.culling = vulkan::Culling::frustum;
        request.backend = GetParam();
        for (int look = 0; look < 3; ++look) {
            request.view = canvas.view({.eye = eye, .target = eye + random.point()}, {eye - size, eye + size});
            require(studio.render(request, canvas, {1, 0, 1}));
            EXPECT_EQ(share_other_than(require(canvas.read(gpu)), magenta), 1) << look;
        }
    }
}

TEST_P(Deformation, AMapMovesOutwardWithItsTopRowAtVOne) {
    // Su x Sv points down, and the first piece of an open sheet sets its outside.
    const std::array<Vec3, 4> corners{{{0, 0, 0}, {1, 0, 0}, {0, 1, 0}, {1, 1, 0}}};
    const PatchSet set = compile(scene_of(Net(NetView{{1, 1}, corners})));
    const PatchMesh mesh =
        mesh_for(set, {.sampling = {Level{8}},
                       .displacement = Displacement{require(HeightMap::create(2, 2, {65535, 0, 0, 0})), 0.5}});
    Worst worst;
    for (std::size_t k = 0; k < mesh.positions.size(); ++k) {
        const Vec2 uv(mesh.coordinates[k].uv);
        const Vec2 t = glm::clamp(2.0 * uv - 0.5, 0.0, 1.0);
        worst.add(set.placement().to_model(mesh.positions[k]), {uv.y, uv.x, -0.5 * (1 - t.x) * t.y});
    }
    EXPECT_EQ(mesh.positions.size(), 81U);
    EXPECT_LT(worst.value, 1e-6);
}

TEST_P(Deformation, LevelsAndCullingAllowForDisplacement) {
    const std::array<Vec3, 4> corners{{{0, 0, 0}, {0, 1, 0}, {1, 0, 0}, {1, 1, 0}}};
    const PatchSet set = compile(scene_of(Net(NetView{{1, 1}, corners})));
    const auto wave = [](double u) { return 0.5 + 0.5 * std::cos(4 * std::numbers::pi * u); };
    std::vector<HeightMap::Texel> texels(256);
    std::ranges::generate(texels, [&, k = -0.5]() mutable { return std::lround(65535 * wave(++k / 256)); });
    vulkan::Request request{.sampling = {Tolerance{0.01}},
                            .displacement = Displacement{require(HeightMap::create(256, 1, texels)), 2}};
    const PatchMesh mesh = mesh_for(set, request);
    Worst worst;
    for (const auto& [a, b, c] : mesh.triangles) {
        const Vec3 middle =
            set.placement().to_model((mesh.positions[a] + mesh.positions[b] + mesh.positions[c]) / 3.0F);
        worst.add(std::abs(middle.z - 2 * wave(middle.x)));
    }
    EXPECT_THAT(worst.value, testing::AllOf(testing::Gt(1e-3), testing::Lt(0.01)));
    // The camera sees only the crests.
    request.sampling = {PixelError{}};
    request.view = canvas.view({.eye = {0.5, -4, 2}, .target = {0.5, 0, 2}}, {Vec3(-2), Vec3(3)});
    EXPECT_GT(mesh_for(set, request).triangles.size(), 0U);
    request.displacement.reset();
    EXPECT_EQ(mesh_for(set, request).triangles.size(), 0U);
}

CAMBER_FOR_EACH_DEVICE_BACKEND(Deformation);

using TextureBuffers = GpuTest;

TEST_F(TextureBuffers, TheComputeBackEndWritesCoordinatesAndTangents) {
    const PatchSet set = compile(scene_of(rational_torus()));
    constexpr std::size_t count = std::size_t{16} * 9;
    const HostBuffer places(gpu, count * sizeof(SurfaceCoordinate));
    const HostBuffer coordinates(gpu, count * sizeof(Float2));
    const HostBuffer tangents(gpu, count * sizeof(Tangent));
    vulkan::Renderer renderer = require(vulkan::Renderer::create(gpu.handles()));
    const vulkan::ModelId model = require(renderer.add_model(set));
    renderer.begin_frame({});
    require(gpu.run([&](VkCommandBuffer commands) {
        const vulkan::MeshBuffers mesh = renderer.mesh_buffers(require(renderer.prepare(
            commands, model, {.sampling = {Level{2}}, .backend = Backend::compute, .makes_texture_frames = true})))[0];
        places.fill_from(commands, mesh.coordinates);
        coordinates.fill_from(commands, mesh.texture_coordinates);
        tangents.fill_from(commands, mesh.tangents);
        return Result<void>();
    }));
    const Surface surface(set, {});
    Worst worst;
    for (std::size_t k = 0; k < count; ++k) {
        const auto [uv, patch] = places.as<SurfaceCoordinate>()[k];
        EXPECT_EQ(coordinates.as<Float2>()[k], uv);
        EXPECT_EQ(tangents.as<Tangent>()[k].w, 1);
        worst.add(Float3(tangents.as<Tangent>()[k]), glm::normalize(surface.evaluate(patch, uv).su));
    }
    EXPECT_LT(worst.value, 1e-5);
}

}  // namespace
}  // namespace camber::test
