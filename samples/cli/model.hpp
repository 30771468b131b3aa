#pragma once

#include "cli/options.hpp"
#include "rendering/model.hpp"

namespace camber::cli {

using samples::Model;

/// Reads the FILEs, prints their warnings, and applies the options that change the model.
[[nodiscard]] Model load_model(const Options& options, const BuildOptions& build = {});

/// The options' look, with the scene's camera or one that frames the model. A gallery scene has its own defaults.
[[nodiscard]] samples::Look choose_look(const Options& options, const Model& model);

}  // namespace camber::cli
