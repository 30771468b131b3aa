#include "cli/commands.hpp"
#include "cli/model.hpp"
#include "cli/validation.hpp"
#include "viewer/viewer.hpp"

namespace camber::cli {

void view(const Options& options) {
    Model model = load_model(options);
    const samples::Look look = choose_look(options, model);
    Validation validation;
    viewer::run({.model = std::move(model),
                 .source = {options.files, [options](const BuildOptions& build) { return load_model(options, build); }},
                 .look = look,
                 .keeps_camera = options.eye || options.target || options.up || options.fov_degrees,
                 .backend = options.backend,
                 .gpu = validation.gpu_options(options),
                 .samples = options.canvas.samples,
                 .size = options.has_size ? std::optional(options.canvas.extent) : std::nullopt,
                 .shaders = options.shaders});
    validation.check();
}

}  // namespace camber::cli
