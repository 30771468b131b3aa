// What a game does in each frame: many models, an edit, a pose.
#include <fmt/core.h>

#include <algorithm>
#include <camber/headless/studio.hpp>

#include "bench/suites.hpp"
#include "gallery/cages.hpp"
#include "gallery/shapes.hpp"
#include "rendering/build_set.hpp"
#include "rendering/model_renderer.hpp"
#include "rendering/require.hpp"

namespace camber::bench {
namespace {

using samples::require;

PatchSet ring_set(std::size_t around_axis, std::size_t around_tube) {
    return samples::build_set({{{"ring", samples::torus(around_axis, around_tube)}}});
}

void many_models(Report& report, headless::Gpu& gpu) {
    const headless::Canvas canvas = require(headless::Canvas::create(gpu));
    vulkan::Renderer renderer = require(vulkan::Renderer::create(gpu.handles()));
    std::vector<vulkan::ModelId> models(report.quick ? 50 : 1000);
    std::ranges::generate(models,
                          [&, k = 0U]() mutable { return require(renderer.add_model(ring_set(3 + k++ % 3, 4))); });
    vulkan::Request request{.view = canvas.view({.eye = {0, -200, 100}}, {Vec3(-3), Vec3(3)})};
    std::uint64_t frames = 0;
    const auto contender = [&](const char* name, const std::function<void(VkCommandBuffer)>& prepare) {
        const auto run = [&, prepare](Beta beta) {
            request.beta = beta;
            return timed([&] {
                renderer.begin_frame(vulkan::FrameIndex{frames++});
                require(gpu.run([&](VkCommandBuffer commands) {
                    prepare(commands);
                    return Result<void>();
                }));
            })();
        };
        run({});
        return Contender{name, "1 thread and the Vulkan device", models.size(), with_moving_beta({0.5, 0.5}, run)};
    };
    const auto together = [&](VkCommandBuffer commands) { require(renderer.prepare_many(commands, models, request)); };
    const auto one_by_one = [&](VkCommandBuffer commands) {
        std::ranges::for_each(models, [&](vulkan::ModelId id) { require(renderer.prepare(commands, id, request)); });
    };
    const std::vector<Row> rows =
        report.race("Preparing small models with beta moving: recorded and run", "models",
                    {contender("prepare_many", together), contender("prepare, one by one", one_by_one)});
    report.ratios.push_back({"prepare_1000_models_vs_one_by_one", rows[0].rate() / rows[1].rate(), ">= 10"});
}

void edits(Report& report, headless::Gpu& gpu) {
    const auto contender = [&](std::size_t side, Sampling sampling, const char* levels) {
        const PatchSet set = ring_set(10 * side, side);
        const auto studio = std::make_shared<headless::Studio>(require(headless::Studio::create(gpu, set)));
        const auto run = timed([studio, sampling, move = PointMove{PosePoint{5}, pose_points(set)[5]}]() mutable {
            move.to.z = 0.1 - move.to.z;
            require(studio->renderer().move_points(studio->model(), {&move, 1}));
            require(studio->prepare({.beta = {0.5, 0.5}, .sampling = sampling}));
        });
        run();
        return Contender{fmt::format("{} patches, {}", set.all().count, levels), "1 thread and the Vulkan device", 1,
                         run};
    };
    const std::size_t side = report.quick ? 3 : 10;
    const std::vector<Row> rows = report.race(
        "Moving one point, until the model is ready to draw", "edits",
        {contender(side, {Level{4}}, "one level"), contender(10 * side, {Level{4}}, "one level"),
         contender(side, {Tolerance{1e-2}}, "adaptive"), contender(10 * side, {Tolerance{1e-2}}, "adaptive")});
    report.ratios.push_back({"edit_at_hundred_times_patches", rows[1].time / rows[0].time, "<= 3"});
    report.ratios.push_back({"adaptive_edit_at_hundred_times_patches", rows[3].time / rows[2].time});
}

void skinning(Report& report, headless::Gpu& gpu) {
    const Workload work({{samples::cage_object("box", samples::studded_box(report.quick ? 3 : 12))}}, Level{16});
    const headless::Canvas canvas = require(headless::Canvas::create(gpu));
    const vulkan::View view =
        canvas.view(fit(three_quarter_camera(Axis::z), work.set.points(), 16.0 / 9), work.set.bounds());
    const Polygon rest = pose_points(work.set);
    std::vector<Float3> pose(rest.size());
    samples::ModelRenderer still(gpu, work.set);
    headless::Studio studio = require(headless::Studio::create(gpu, work.set));
    const auto skinned = [&](Beta moving) {
        std::ranges::transform(rest, pose.begin(), [&](const Vec3& p) { return p + Vec3(moving.u * p.z * p.z, 0, 0); });
        return require(studio.render({.sampling = work.layout.sampling(),
                                      .backend = vulkan::Backend::compute,
                                      .view = view,
                                      .pose = vulkan::Pose{.points = pose}},
                                     canvas))
            .device_time;
    };
    const auto unmoved = [&] {
        return still.render({{}, work.layout.sampling(), vulkan::Backend::cpu, view}, canvas).device_time;
    };
    skinned({});
    unmoved();
    const std::size_t triangles = work.layout.triangles(work.layout.all()).count;
    const std::vector<Row> rows = report.race(
        "Frames of a cage at level 16, 1280x720, 4 samples", "triangles",
        {{"static mesh", "Vulkan device", triangles, unmoved},
         {"a new pose in each, on the compute back end", "Vulkan device", triangles, with_moving_beta({}, skinned)}});
    report.ratios.push_back({"skinned_frame_vs_static", rows[1].time / rows[0].time, "<= 1.3"});
}

}  // namespace

void engine(Report& report, headless::Gpu& gpu) {
    many_models(report, gpu);
    edits(report, gpu);
    skinning(report, gpu);
}

}  // namespace camber::bench
