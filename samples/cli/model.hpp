#pragma once

#include <camber/geometry/patch_set.hpp>

#include "cli/options.hpp"

namespace camber::cli {

struct Model {
    Scene scene;
    PatchSet set;
};

/// Reads the FILEs, prints their warnings, and applies the options that change the model.
[[nodiscard]] Scene load_scene(const Options& options);
/// The same, compiled.
[[nodiscard]] Model load_model(const Options& options);

/// The scene's camera, or one that frames the model, with what the options say of it.
[[nodiscard]] Camera choose_camera(const Options& options, const Model& model);

/// The options' style. A gallery scene has its own default shading.
[[nodiscard]] vulkan::Style choose_style(const Options& options);

}  // namespace camber::cli
