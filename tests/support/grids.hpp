#pragma once

#include <camber/geometry/quad_mesh.hpp>

#include "tests/support/models.hpp"

namespace camber::test {

inline constexpr std::array all_tensions{Tension::fixed, Tension::smooth, Tension::refit};

/// Points on the unit sphere, with the poles on the z axis as its first and last rows.
[[nodiscard]] PointGrid globe(std::size_t rows, std::size_t columns);
/// A torus, a tube and a sheet, then the smallest of each, all with their points moved at random.
[[nodiscard]] std::vector<PointGrid> assorted_grids();

/// The same faces in another order, from other corners, some turned over, with the vertices renumbered.
[[nodiscard]] PolygonMesh shuffled(const PolygonMesh& mesh, Random& random);

}  // namespace camber::test
