// Rational patches, in double. These answer to the same terms as the members of Kernels.
#pragma once

#include <camber/geometry/patch_set.hpp>

#include "cpu/basis_table.hpp"

namespace camber::cpu {

bool rational_grid(NetView bezier, const Placement& placement, const BasisTable& rows, const BasisTable& columns,
                   std::span<Float3> positions, std::span<Float3> normals);

void rational_curve(NetView bezier, Line line, const Placement& placement, const BasisTable& basis,
                    std::span<Float3> positions);

}  // namespace camber::cpu
