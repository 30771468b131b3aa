// The complete models that the gallery opens on.
#pragma once

#include <camber/geometry/scene.hpp>

namespace camber::samples {

[[nodiscard]] Scene octopus();
[[nodiscard]] Scene chessmen();
[[nodiscard]] Scene trefoil();

}  // namespace camber::samples
