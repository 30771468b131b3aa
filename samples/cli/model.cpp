#include "cli/model.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "cli/progress.hpp"
#include "support/gallery.hpp"
#include "support/load.hpp"
#include "support/require.hpp"
#include "support/stage.hpp"

namespace camber::cli {

using samples::require;

Scene load_scene(const Options& options) {
    io::LoadedScene loaded = with_progress("reading", [&] { return samples::load(options.files); });
    Scene& scene = loaded.scene;
    if (options.beta) {
        scene.beta = *options.beta;
        if (std::ranges::all_of(scene.objects, [](const Object& object) { return object.beta.has_value(); })) {
            loaded.warnings.push_back({"--beta changes nothing, because every object has a beta of its own"});
        }
    }
    if (options.tension && set_tension(scene, *options.tension) == 0) {
        loaded.warnings.push_back({"--tension changes nothing, because no object is interpolated"});
    }
    for (const Error& warning : loaded.warnings) {
        fmt::print(stderr, "camber: warning: {}\n", to_string(warning));
    }
    return std::move(scene);
}

Model load_model(const Options& options) {
    Scene scene = load_scene(options);
    PatchSet set = with_progress("finding seams", [&] { return require(PatchSet::build(scene)); });
    return {std::move(scene), std::move(set)};
}

Camera choose_camera(const Options& options, const Model& model) {
    const double aspect = static_cast<double>(options.canvas.extent.width) / options.canvas.extent.height;
    Camera camera = samples::starting_camera(model.scene, model.set, aspect);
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

vulkan::Style choose_style(const Options& options) {
    const samples::Exhibit* exhibit = options.files.empty() ? nullptr : samples::find_exhibit(options.files.front());
    vulkan::Style style = options.style;
    style.shading = options.shading.value_or(exhibit ? exhibit->shading : vulkan::Shading::lit);
    return style;
}

}  // namespace camber::cli
