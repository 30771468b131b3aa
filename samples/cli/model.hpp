#pragma once

#include "cli/options.hpp"
#include "rendering/model.hpp"

namespace camber::cli {

using samples::Model;

/// Reads the FILEs, prints their warnings, and applies the options that change the model.
[[nodiscard]] Model load_model(const Options& options, BuildOptions build = {});

/// For work that does not use the pieces of multi-sided patches.
[[nodiscard]] inline BuildOptions fewest_pieces() {
    return {.piece_tolerance = std::numeric_limits<double>::infinity()};
}

/// The options' look, with the scene's camera or one that frames the model. A gallery scene has its own defaults.
[[nodiscard]] samples::Look choose_look(const Options& options, const Model& model);

/// Nothing without --displace.
[[nodiscard]] std::optional<Displacement> choose_displacement(const Options& options, const Model& model);

}  // namespace camber::cli
