// A click in the viewer against a frame, on every scene of the gallery.
#include <fmt/core.h>

#include "bench/suites.hpp"
#include "editing/marks.hpp"
#include "gallery/gallery.hpp"
#include "rendering/require.hpp"
#include "rendering/scene_renderer.hpp"

namespace camber::bench {

void selecting(Report& report, headless::Gpu& gpu) {
    const headless::Canvas canvas = samples::require(headless::Canvas::create(gpu));
    samples::SceneRenderer renderer(gpu, samples::compile({}).set);
    double worst = 0;
    for (const samples::Exhibit& exhibit : samples::gallery().first(report.quick ? 1 : samples::gallery().size())) {
        const samples::Model model = samples::compile(exhibit.make());
        samples::Look look{.camera = samples::starting_camera(model.scene, model.set, 16.0 / 9),
                           .backend = samples::default_backend(gpu),
                           .ground = true};
        exhibit.dress(look);
        const viewer::Pickable pickable(model.set, model.scene.beta);
        const Vec3 point = evaluate(pickable.surface.pieces().bezier_net(PatchId{}), Vec2(0.5)).position;
        const auto click = [&] {
            const viewer::Selection selection =
                pick(model, pickable, look.camera, samples::project(look.camera, point).value(), 0.01);
            if (marks_of(model, selection).outlines.empty()) {
                throw std::runtime_error(fmt::format("a click on {} selected nothing", exhibit.name));
            }
        };
        const auto frame = [&] { return renderer.render(model, look, canvas).frame.device_time; };
        frame();
        const std::vector<Row> rows =
            report.race(fmt::format("gallery:{} at 1280x720", exhibit.name), "times",
                        {{"a click: picking, and the marks of the selection", "1 thread", 1, timed(click)},
                         {"a frame", "Vulkan device", 1, frame}},
                        Effort::light);
        worst = std::max(worst, rows[0].time / rows[1].time);
    }
    report.ratios.push_back({"click_vs_frame", worst, "<= 0.1 on lavapipe"});
}

}  // namespace camber::bench
