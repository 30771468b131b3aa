#include "cli/model.hpp"

#include <fmt/core.h>

#include "cli/progress.hpp"
#include "support/load.hpp"
#include "support/require.hpp"
#include "support/stage.hpp"

namespace camber::cli {

using samples::require;

Model load_model(const Options& options) {
    auto [scene, warnings] = with_progress("reading", [&] { return samples::load(options.files); });
    for (const Error& warning : warnings) {
        fmt::print(stderr, "camber: warning: {}\n", to_string(warning));
    }
    scene.beta = options.beta.value_or(scene.beta);
    PatchSet set = with_progress("finding seams", [&built = scene] { return require(PatchSet::build(built)); });
    return {std::move(scene), std::move(set)};
}

Camera choose_camera(const Options& options, const Model& model) {
    const double aspect = static_cast<double>(options.canvas.extent.width) / options.canvas.extent.height;
    Camera camera = model.scene.camera.value_or(three_quarter_camera(model.scene.up));
    if (options.up && !options.eye && !model.scene.camera) {
        const Vec3 size = glm::abs(*options.up);
        const Axis x_or_y = size.x > size.y ? Axis::x : Axis::y;
        camera = three_quarter_camera(size.z >= std::max(size.x, size.y) ? Axis::z : x_or_y);
    }
    camera.up = options.up.value_or(camera.up);
    camera.fov_degrees = options.fov_degrees.value_or(camera.fov_degrees);
    if (!model.scene.camera) {
        if (options.eye) {
            camera.target = model.set.bounds().center();
        } else {
            require(check(camera));
            camera = fit(camera, model.set.points(), aspect);
        }
    }
    camera.eye = options.eye.value_or(camera.eye);
    camera.target = options.target.value_or(camera.target);
    if (!options.up && !check(camera)) {  // looking straight up or down
        camera.up = {camera.up.y, camera.up.z, camera.up.x};
    }
    require(check(camera));
    return camera;
}

}  // namespace camber::cli
