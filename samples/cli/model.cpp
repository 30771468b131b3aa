#include "cli/model.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "cli/commands.hpp"
#include "cli/progress.hpp"
#include "gallery/gallery.hpp"
#include "gallery/load.hpp"
#include "rendering/model_renderer.hpp"
#include "rendering/require.hpp"

namespace camber::cli {

using samples::require;

namespace {

Scene load_scene(const Options& options) {
    io::LoadedScene loaded = with_progress("reading", [&] {
        return samples::load(options.files, {.grids_as_cages = options.surface == CageSurface::limit,
                                             .ignore_trims = options.ignore_trims});
    });
    Scene& scene = loaded.scene;
    if (options.beta) {
        scene.beta = *options.beta;
        if (std::ranges::all_of(scene.objects, [](const Object& object) { return object.beta.has_value(); })) {
            loaded.warnings.push_back({"--beta changes nothing, because every object has a beta of its own"});
        }
    }
    if (options.surface && set_surface(scene, *options.surface) == 0) {
        loaded.warnings.push_back({"--surface changes nothing, because no object is a mesh"});
    }
    if (options.tension && set_tension(scene, *options.tension) == 0) {
        loaded.warnings.push_back({"--tension changes nothing, because no object is an interpolated grid or curve"});
    }
    for (Object& object : scene.objects) {
        if (auto* patch = std::get_if<MultiSidedPatch>(&object.shape); patch && patch->blending != Blending::classic) {
            patch->blending = options.blending.value_or(patch->blending);
        }
    }
    scene.seam_tolerance = options.seam_tolerance ? options.seam_tolerance : scene.seam_tolerance;
    for (const Error& warning : loaded.warnings) {
        fmt::print(stderr, "camber: warning: {}\n", to_string(warning));
    }
    return std::move(scene);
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
    camera.orthographic = camera.orthographic || options.orthographic;
    if (!model.scene.camera) {
        if (options.eye) {
            camera.target = model.set.bounds().center();
        } else {
            require(check(camera));
            camera = fit(camera, samples::framed_points(model.scene, model.set), aspect);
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

}  // namespace

Model load_model(const Options& options, BuildOptions build) {
    build.cage_limits.most_irregular_corners = options.cage_limit.value_or(build.cage_limits.most_irregular_corners);
    Scene scene = load_scene(options);
    try {
        const Progress progress(options.bs ? "converting" : "building");
        Model model =
            options.bs ? samples::compile_as_bs(scene, options.subdivide) : samples::compile(std::move(scene), build);
        for (const std::string& warning : piece_warnings(model)) {
            fmt::print(stderr, "camber: warning: {}\n", warning);
        }
        if (tension_breaks_bs(model)) {
            fmt::print(stderr, "camber: warning: {}\n", samples::broken_bs_note);
        }
        return model;
    } catch (const std::runtime_error& error) {
        throw std::runtime_error(options.files.size() == 1 ? fmt::format("{}: {}", options.files[0], error.what())
                                                           : error.what());
    }
}

std::optional<Displacement> choose_displacement(const Options& options, const Model& model) {
    if (options.displace.empty()) {
        return std::nullopt;
    }
    Displacement displacement{require(io::read_height_map(options.displace)),
                              options.displace_scale.value_or(model.set.bounds().diagonal() / 50)};
    require(check(displacement));
    return displacement;
}

samples::Look choose_look(const Options& options, const Model& model) {
    samples::Look look = options.look;
    if (const samples::Exhibit* exhibit =
            options.files.empty() ? nullptr : samples::find_exhibit(options.files.front());
        exhibit && !options.shade) {
        exhibit->dress(look);
        std::ranges::for_each(samples::look_lines,
                              [&](auto lines) { look.*lines = look.*lines || options.look.*lines; });
        look.labels = options.look.labels || (look.labels && options.command == view);
        look.style.control_net = look.style.control_net || options.look.style.control_net;
    }
    look.shade = options.shade.value_or(look.shade);
    if (!options.texture.empty()) {
        look.texture = std::make_shared<const Image>(require(io::read_image(options.texture)));
    }
    look.displacement = choose_displacement(options, model);
    look.camera = choose_camera(options, model);
    look.sampling = {options.density.value_or(PixelError{}), options.diagonal.value_or(Diagonal::rising)};
    if (auto* error = std::get_if<PixelError>(&look.sampling.density)) {
        error->spacing = options.spacing;
    }
    return look;
}

}  // namespace camber::cli
