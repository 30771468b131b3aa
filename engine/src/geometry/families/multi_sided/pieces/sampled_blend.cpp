#include "geometry/families/multi_sided/pieces/sampled_blend.hpp"

#include <glm/matrix.hpp>

namespace camber {

SampledBlend::SampledBlend(const Blend& blend, const QuadPiece& quad, std::span<const double> parameters)
    : positions(parameters.size() * parameters.size()),
      normals(positions.size()),
      attributes(positions.size()),
      to_domain(positions.size(), glm::dmat3x2(0)) {
    std::vector<SideParameters<double>> sides;
    for (std::size_t k = 0; k < positions.size(); ++k) {
        const Vec2 in_piece(parameters[k / parameters.size()], parameters[k % parameters.size()]);
        const Vec2 uv = quad.domain_point(in_piece);
        if (const std::optional<SideStretch> place = quad.boundary_place(in_piece)) {
            positions[k] = blend.ribbons()[place->side].rows[0].at(place->from);
            normals[k] = blend.boundary_normal(place->side, place->from);
            attributes[k] = Vec3(uv, 0);
            continue;
        }
        const auto [x, y, z, weight] = blend.at(uv, sides);
        positions[k] = {x.value, y.value, z.value};
        attributes[k] = Vec3(uv, 1 - weight.value);
        const Vec3 su(x.du, y.du, z.du);
        const Vec3 sv(x.dv, y.dv, z.dv);
        const Vec3 area = glm::cross(su, sv);
        if (const double length = glm::length(area); length > 0) {
            normals[k] = area / length;
            to_domain[k] =
                glm::transpose(glm::dmat2x3(glm::cross(sv, normals[k]), glm::cross(normals[k], su))) / length;
        }
    }
}

}  // namespace camber
