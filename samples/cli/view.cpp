#include "cli/commands.hpp"
#include "cli/model.hpp"
#include "cli/validation.hpp"
#ifdef CAMBER_HAS_VIEWER
#include "viewer/viewer.hpp"
#endif

namespace camber::cli {

#ifdef CAMBER_HAS_VIEWER
void view(const Options& options) {
    Model model = load_model(options);
    const samples::Look look = choose_look(options, model);
    Validation validation;
    viewer::run(
        {.model = std::move(model),
         .source = {options.files, [options](const BuildOptions& build) { return load_model(options, build); }},
         .look = look,
         .keeps_camera = options.eye || options.target || options.up || options.fov_degrees || options.orthographic,
         .backend = options.backend,
         .gpu = validation.gpu_options(options),
         .samples = options.canvas.samples,
         .size = options.has_size ? std::optional(options.canvas.extent) : std::nullopt,
         .shaders = options.shaders});
    validation.check();
}
#else
void view(const Options& /*options*/) {
    throw std::runtime_error(
        "this build has no viewer (CAMBER_BUILD_VIEWER is off); \"camber render\" draws without one");
}
#endif

}  // namespace camber::cli
