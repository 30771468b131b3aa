#include "cli/commands.hpp"
#include "cli/model.hpp"
#include "cli/validation.hpp"
#include "support/gallery.hpp"
#include "viewer/viewer.hpp"

namespace camber::cli {

void view(const Options& options) {
    Model model = load_model(options);
    if (options.eye || options.target || options.up || options.fov_degrees) {
        model.scene.camera = choose_camera(options, model);
    }
    Validation validation;
    viewer::run({.scene = std::move(model.scene),
                 .title = options.files.empty() ? file_name(samples::gallery().front()) : options.files.front(),
                 .gpu = validation.gpu_options(options),
                 .canvas = options.canvas,
                 .backend = options.backend,
                 .level = options.level,
                 .style = choose_style(options),
                 .background = options.background});
    validation.check();
}

}  // namespace camber::cli
