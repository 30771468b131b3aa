// Other forms of a model's curves and patches, as the papers draw them.
#pragma once

#include <camber/geometry/surface.hpp>

#include "rendering/look.hpp"

namespace camber::samples {

/// Lines in two colours.
struct Figure {
    Curves main;
    Curves second;
};

/// Those that `look` asks for: normals, B-spline nets, Hermite forms, and the bases of ribbons.
[[nodiscard]] std::vector<Figure> figures_of(const Scene& scene, const Surface& surface, const Look& look);

}  // namespace camber::samples
