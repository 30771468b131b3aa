#include <fmt/core.h>

#include <camber/io/write.hpp>
#include <nlohmann/json.hpp>

#include "cli/commands.hpp"
#include "cli/model.hpp"
#include "cli/progress.hpp"
#include "cli/validation.hpp"
#include "rendering/legend.hpp"
#include "rendering/names.hpp"
#include "rendering/scale.hpp"
#include "rendering/scene_renderer.hpp"

namespace camber::cli {
namespace {

using samples::require;

/// From 0 to --beta, or else to infinity, evenly as the viewer's slider moves.
Beta beta_of_frame(const Options& options, std::uint32_t frame) {
    const double infinity = std::numeric_limits<double>::infinity();
    const Beta last = options.beta.value_or(Beta{infinity, infinity});
    const double share = *options.frames > 1 ? frame / (*options.frames - 1.0) : 0;
    return share == 1 ? last
                      : Beta{samples::beta_at(share * samples::position_of(last.u)),
                             samples::beta_at(share * samples::position_of(last.v))};
}

std::filesystem::path numbered(std::filesystem::path path, std::uint32_t frame) {
    return path.replace_filename(fmt::format("{}-{:04}{}", path.stem().string(), frame, path.extension().string()));
}

}  // namespace

void render(const Options& options) {
    Model model = load_model(options);
    samples::Look look = choose_look(options, model);
    nlohmann::ordered_json figures;
    const Image last = with_gpu(options, [&](headless::Gpu& gpu) {
        const Progress progress("drawing");
        const headless::Canvas canvas = require(headless::Canvas::create(gpu, options.canvas));
        look.backend = options.backend.value_or(samples::default_backend(gpu));
        if (look.backend == vulkan::Backend::tessellation && !gpu.info().features.tessellation) {
            throw std::runtime_error("--backend tess needs the device feature tessellationShader");
        }
        samples::SceneRenderer renderer(gpu, model.set);
        Image picture;
        for (std::uint32_t frame = 0; frame < options.frames.value_or(1); ++frame) {
            model.scene.beta = options.frames ? beta_of_frame(options, frame) : model.scene.beta;
            const samples::SceneReport report = renderer.render(model, look, canvas);
            look.range = report.range;
            figures = {{"triangles", report.frame.tally.triangles},
                       {"patches", model.set.patches().size()},
                       {"backend", name_of(samples::backend_names, look.backend)},
                       {"device", gpu.info().name},
                       {"device_bytes", report.frame.statistics.device_bytes},
                       {"keeps_error", report.frame.tally.keeps_error()}};
            if (!report.frame.tally.keeps_error()) {
                fmt::print(stderr,
                           "camber: warning: the pixel error is not kept: it needs more than the budget of triangles "
                           "or the highest level\n");
            }
            picture = require(canvas.read(gpu));
            if (look.labels) {
                samples::draw_labels(picture, model, look.camera);
            }
            if (options.legend) {
                samples::draw_legend(picture, look.shade.shading, report.range);
            }
            if (options.frames) {
                require(io::write_image(numbered(options.output, frame), picture));
            }
        }
        return picture;
    });
    if (!options.frames) {
        require(io::write_image(options.output, last));
    }
    if (samples::scale_title(look.shade.shading)) {
        figures["range"] = {look.range->x, look.range->y};
    }
    if (options.json) {
        fmt::print("{}\n", figures.dump(2));
    }
}

}  // namespace camber::cli
