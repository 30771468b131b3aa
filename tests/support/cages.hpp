#pragma once

#include "tests/support/models.hpp"

namespace camber::test {

[[nodiscard]] Scene scene_of(Cage cage, double beta = 0);

/// Closed and shaken. Its top is a vertex of this many quads, and its bottom one face of twice as many corners. Some
/// quads are cut into triangles.
[[nodiscard]] Cage random_cage(Cage::Index valence, Random& random);

/// The same with creases and corners of every kind of sharpness, and a hole if it is to be open.
[[nodiscard]] Cage tagged_cage(Cage::Index valence, Random& random, bool is_open);

/// A sheet over the unit square, with a triangle, a pentagon and vertices of three and five faces.
[[nodiscard]] Cage sheet_cage();

struct LimitPoint {
    PatchId patch;
    Vec2 uv;
    Vec3 position;
    bool is_regular;  ///< Its face.
};

/// Some in each quarter of each face, straight from OpenSubdiv.
[[nodiscard]] std::vector<LimitPoint> limit_points(const Cage& cage);

/// Those of the real meshes, grids too.
[[nodiscard]] std::vector<Object> real_cages();

}  // namespace camber::test
