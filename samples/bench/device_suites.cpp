#include <fmt/core.h>

#include <camber/headless/studio.hpp>
#include <memory>

#include "bench/suites.hpp"
#include "rendering/model_renderer.hpp"
#include "rendering/require.hpp"

namespace camber::bench {

using samples::require;

void compute_evaluation(Report& report, const Workload& work, headless::Gpu& gpu) {
    const auto contender = [&](const char* name, const vulkan::RendererOptions& options) {
        const auto studio =
            std::make_shared<headless::Studio>(require(headless::Studio::create(gpu, work.set, options)));
        const auto request = [&work](Beta beta) {
            return vulkan::Request{beta, work.layout.sampling(), vulkan::Backend::compute};
        };
        work.check(name, require(studio->read_mesh(request(work.beta))));
        const auto run = [studio, request](Beta beta) { return require(studio->prepare(request(beta))).device_time; };
        return Contender{name, "Vulkan device", work.point_count(), with_moving_beta(work.beta, run)};
    };
    const std::vector<Row> rows = report.race(
        "Compute shaders: the same work, between timestamps", "points",
        {contender("tuned for the driver", {}), contender("one invocation a point", {.points_per_invocation = 1})});
    report.ratios.push_back({"compute_vs_per_point", rows[0].rate() / rows[1].rate(), ">= 4 on lavapipe"});
}

std::vector<Row> race_frames(Report& report, const Workload& work, headless::Gpu& gpu) {
    const headless::Canvas canvas = require(headless::Canvas::create(gpu));
    const vulkan::View view =
        canvas.view(fit(three_quarter_camera(Axis::z), work.set.points(), 16.0 / 9), work.set.bounds());
    const auto contender = [&](const char* name, vulkan::Backend backend, bool moving) {
        const auto run = [&, backend, moving,
                          renderer = std::make_shared<samples::ModelRenderer>(gpu, work.set)](Beta beta) {
            const vulkan::Request request{moving ? beta : work.beta, work.layout.sampling(), backend, view};
            const Seconds device_time = renderer->render(request, canvas).device_time;
            return device_time + renderer->cpu_time();
        };
        run(work.beta);  // compiles the pipelines
        return Contender{name, "Vulkan device", work.layout.triangles(work.layout.all()).count,
                         with_moving_beta(work.beta, run)};
    };
    std::vector contenders{contender("static mesh", vulkan::Backend::cpu, false),
                           contender("cpu back end, with its upload", vulkan::Backend::cpu, true),
                           contender("compute back end", vulkan::Backend::compute, true)};
    if (gpu.info().features.tessellation) {
        contenders.push_back(contender("tessellation back end", vulkan::Backend::tessellation, true));
    }
    return report.race(fmt::format("Frames with beta moving: {} patches at level {}, 1280x720, 4 samples",
                                   work.layout.all().count, work.level()),
                       "triangles", contenders);
}

void frames(Report& report, const Workload& work, headless::Gpu& gpu) {
    const std::vector<Row> rows = race_frames(report, work, gpu);
    report.ratios.push_back({"compute_frame_vs_static", rows[2].time / rows[0].time, "<= 1.15"});
    if (rows.size() > 3) {
        report.ratios.push_back({"tess_frame_vs_static", rows[3].time / rows[0].time, "<= 1.5"});
    }
}

}  // namespace camber::bench
