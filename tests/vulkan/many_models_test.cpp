// Models that are prepared together, against the same ones prepared alone.
#include <gmock/gmock.h>

#include <glm/ext/matrix_transform.hpp>

#include "gallery/cages.hpp"
#include "gallery/shapes.hpp"
#include "tests/support/cages.hpp"
#include "tests/support/family_table.hpp"
#include "tests/support/pictures.hpp"
#include "tests/vulkan/watched_device.hpp"

namespace camber::test {
namespace {

using vulkan::ModelId;

class ManyModels : public EachBackend {
protected:
    /// They stand in rows of four.
    void add(const Scene& scene) {
        sets.push_back(compile_roughly(scene));
        const std::size_t k = models.size();
        const Box& box = sets.back().bounds();
        const Mat4 place = glm::scale(glm::translate(Mat4(1), Vec3(k % 4, k >> 2U, 0)), Vec3(1.2 / box.diagonal()));
        models.push_back(require(renderer.add_model(sets.back())));
        instances.push_back({glm::translate(place, -box.center()), {0.3 * static_cast<double>(k % 3), 0.1}});
    }

    template <class Prepare>
    Image picture(const Prepare& prepare, const vulkan::DrawOptions& options = {}) {
        renderer.begin_frame(vulkan::FrameIndex{frames++});
        require(gpu.run([&](VkCommandBuffer commands) {
            const std::vector<vulkan::Prepared> all = prepare(commands);
            tally = &renderer.tally(all.front());
            canvas.begin(commands, {1, 0, 1});
            for (const vulkan::Prepared prepared : all) {
                require(renderer.draw_with(commands, prepared, canvas.target(), options));
            }
            vkCmdEndRenderPass(commands);
            return Result<void>();
        }));
        return require(canvas.read(gpu));
    }

    Image together(const vulkan::DrawOptions& options = {}) {
        vulkan::Request all = request;
        all.instances = instances;
        all.pose = pose.empty() ? std::nullopt : std::optional(vulkan::Pose{.points = pose});
        return picture(
            [&](VkCommandBuffer commands) {
                return std::vector{require(renderer.prepare_many(commands, models, all))};
            },
            options);
    }

    Image alone(Slice some) {
        return picture([&](VkCommandBuffer commands) {
            std::vector<vulkan::Prepared> all;
            std::span<const Float3> rest = pose;
            for (std::size_t k = some.first; k < some.first + some.count; ++k) {
                vulkan::Request one = request;
                one.instances = {&instances[k], 1};
                if (!rest.empty()) {
                    one.pose = {.points = rest.first(pose_points(sets[k]).size())};
                    rest = rest.subspan(one.pose->points.size());
                }
                all.push_back(require(renderer.prepare(commands, models[k], one)));
            }
            return all;
        });
    }

    void expect_the_same() {
        const Image expected = alone({0, models.size()});
        EXPECT_GT(share_other_than(expected, magenta), 0.02);
        EXPECT_LT(share_that_differs(together(), expected), 2e-4);
    }

    headless::Canvas canvas = require(headless::Canvas::create(gpu, {{300, 300}, VK_SAMPLE_COUNT_1_BIT}));
    vulkan::Renderer renderer = require(vulkan::Renderer::create(gpu.handles()));
    vulkan::Request request{
        .backend = GetParam(),
        .view = canvas.view({.eye = {1.5, 0, 7}, .target = {1.5, 1.5, 0}, .up = {0, 1, 0}}, {Vec3(-1), Vec3(4)})};
    std::vector<PatchSet> sets;
    std::vector<ModelId> models;
    std::vector<vulkan::Instance> instances;
    std::vector<Float3> pose;
    const vulkan::Tally* tally = nullptr;
    std::uint64_t frames = 0;
};

TEST_P(ManyModels, EveryFamilyLooksAsItDoesAlone) {
    for (const FamilyRow& row : family_rows()) {
        std::ranges::for_each(row.models(), [&](const Scene& scene) { add(scene); });
    }
    add(scene_of(ball()));
    sets.back() = compile({});
    require(renderer.update_model(models.back(), sets.back()));
    expect_the_same();
    EXPECT_LT(share_that_differs(together({.models = Slice{5, 9}}), alone({5, 9})), 2e-4);
    for (const PatchSet& set : sets) {
        std::ranges::transform(pose_points(set), std::back_inserter(pose),
                               [](const Vec3& p) { return p + 0.1 * glm::sin(3.0 * Vec3(p.y, p.z, p.x)); });
    }
    expect_the_same();
}

TEST_P(ManyModels, EditsUpdatesDisplacementAndAnalysisReachTheList) {
    add(scene_of(samples::torus(4, 3)));
    add(scene_of(samples::cube_cage()));
    add(scene_of(ball()));
    expect_the_same();
    require(renderer.move_points(models[1], std::array{PointMove{PosePoint{1}, {-2, -3, 2}}}));
    expect_the_same();
    require(renderer.update_model(models[0], compile(scene_of(samples::torus(3, 3)))));
    request.style.shading = vulkan::Shading::mean;
    expect_the_same();
    request.style = {};
    request.sampling = {Level{6}};
    request.displacement = {require(HeightMap::create(2, 1, {0, 65535})), 0.2};
    expect_the_same();
}

TEST_P(ManyModels, TheyShareOneBudgetAndAnEmptyListDrawsNothing) {
    renderer = require(vulkan::Renderer::create(gpu.handles(), {.triangle_budget = 1000}));
    EXPECT_EQ(share_other_than(together(), magenta), 0);
    for (std::size_t k = 0; k < 8; ++k) {
        add(scene_of(samples::torus(3 + k, 3)));
    }
    request.sampling = {PixelError{0.01}};
    together();
    EXPECT_FALSE(tally->keeps_error());
    // Beyond the coarsest mesh, which has two triangles for each of the 156 patches.
    EXPECT_LE(tally->triangles, 312 + (GetParam() == Backend::compute ? 1000U : 8000U));
}

TEST_P(ManyModels, AThousandTakeTheCommandsOfOne) {
    Random random(3);
    WatchedRenderer watched(gpu, compile(scene_of(samples::torus(4, 4))));
    const std::size_t before = calls_so_far().allocations;
    const Cage cube = samples::cube_cage();
    for (std::size_t k = 0; k < 1000; ++k) {
        Patches ring = samples::torus(3 + k % 4, 3);
        ring.patches[0].net(1, 1) += random.point();
        models.push_back(require(watched.renderer().add_model(compile(k % 50 == 0 ? scene_of(cube) : scene_of(ring)))));
    }
    const std::size_t adding = calls_so_far().allocations - before;
    std::vector<Calls> all;
    for (const double beta : {0.1, 0.2, 0.3, 0.4}) {
        all.push_back(
            require(watched.frame({.beta = {beta, beta}, .sampling = {PixelError{8}}, .backend = GetParam()}, models)));
        EXPECT_LE(all.back().barriers, 10U);
        EXPECT_LE(all.back().dispatches, 20U);
    }
    EXPECT_LE(adding + all[0].allocations + all[1].allocations, 20U);
    EXPECT_EQ(all[2].allocations + all[3].allocations, 0U);
    EXPECT_GT(share_other_than(watched.picture(), magenta), 0.1);
}

CAMBER_FOR_EACH_DEVICE_BACKEND(ManyModels);

}  // namespace
}  // namespace camber::test
