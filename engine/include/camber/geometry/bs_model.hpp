// Whole models as BS-patches.
#pragma once

#include <camber/geometry/scene.hpp>

namespace camber {

/// The surfaces of the scene as bicubic patches at beta 0, each split in four `rounds` times. Curves stay.
/// Fails, naming it, on a patch that is rational, multi-sided or of a degree above 3.
[[nodiscard]] Result<Scene> split_into_bicubics(const Scene& scene, std::size_t rounds);

/// Its figures compare the surfaces as they are drawn, at the scene's beta.
struct BsConversion {
    Scene scene;
    double largest_move = 0;    ///< Between points of equal (u, v), in model units.
    double largest_crease = 0;  ///< In degrees, on seams that were smooth at beta 0.
};

/// Turns split_into_bicubics() into BS-patches, moving the control points little and opening smooth seams little.
/// Shared sides stay shared, collapsed sides stay collapsed, and corners stay put.
[[nodiscard]] Result<BsConversion> convert_to_bs(const Scene& scene, std::size_t rounds = 0);

}  // namespace camber
