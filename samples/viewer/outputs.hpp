// What the viewer makes of its model in the background. Those that draw open the device again, for themselves.
#pragma once

#include "viewer/state.hpp"

namespace camber::viewer {

/// Within Tools::mesh_tolerance, unless the level is uniform.
void export_mesh(State& state, const std::filesystem::path& path);
void export_patches(State& state, const std::filesystem::path& path);
void take_screenshot(State& state, const std::filesystem::path& path, VkExtent2D size);
/// Fills State::comparison.
void compare_backends(State& state, VkExtent2D size);

}  // namespace camber::viewer
