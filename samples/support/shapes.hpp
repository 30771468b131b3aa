#pragma once

#include <camber/geometry/scene.hpp>

namespace camber::samples {

/// A closed ring of bicubic patches about z, with radii 2 and 0.75. u runs around the axis. Each count is at least 3.
[[nodiscard]] Patches torus(std::size_t around_axis, std::size_t around_tube);

}  // namespace camber::samples
