#include <fmt/core.h>

#include <camber/io/write.hpp>
#include <nlohmann/json.hpp>

#include "cli/commands.hpp"
#include "cli/model.hpp"
#include "cli/progress.hpp"
#include "cli/validation.hpp"
#include "support/names.hpp"
#include "support/stage.hpp"

namespace camber::cli {

void render(const Options& options) {
    using samples::require;
    const Model model = load_model(options);
    const Camera camera = choose_camera(options, model);
    nlohmann::ordered_json figures;
    const Image picture = with_gpu(options, [&](headless::Gpu& gpu) {
        const Progress progress("drawing");
        const headless::Canvas canvas = require(headless::Canvas::create(gpu, options.canvas));
        const vulkan::Request request{.beta = model.scene.beta,
                                      .sampling = {options.level.value_or(samples::default_level(model.set))},
                                      .backend = options.backend.value_or(samples::default_backend(gpu)),
                                      .view = canvas.view(camera, model.set.bounds()),
                                      .style = choose_style(options)};
        const headless::FrameReport report = samples::Stage(gpu, model.set).render(request, canvas, options.background);
        figures = {{"triangles", report.triangles},
                   {"patches", model.set.patches().size()},
                   {"backend", name_of(samples::backend_names, request.backend)},
                   {"device", gpu.info().name},
                   {"device_bytes", report.statistics.device_bytes}};
        return require(canvas.read(gpu));
    });
    require(io::write_image(options.output, picture));
    if (options.json) {
        fmt::print("{}\n", figures.dump(2));
    }
}

}  // namespace camber::cli
