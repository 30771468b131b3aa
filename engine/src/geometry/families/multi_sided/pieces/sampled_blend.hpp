#pragma once

#include <glm/mat3x2.hpp>

#include "geometry/families/multi_sided/blend.hpp"
#include "geometry/families/multi_sided/pieces/piece_grid.hpp"

namespace camber {

/// The blend on a square grid of one piece. On the boundary, its positions and normals are those of the ribbons.
struct SampledBlend {
    SampledBlend(const Blend& blend, const QuadPiece& quad, std::span<const double> parameters);

    Polygon positions;
    Polygon normals;
    Polygon attributes;                   ///< See AttributeNet.
    std::vector<glm::dmat3x2> to_domain;  ///< From a small move in space to one in the domain.
};

}  // namespace camber
