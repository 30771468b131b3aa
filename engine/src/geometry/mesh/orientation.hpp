#pragma once

#include <camber/geometry/mesh.hpp>

namespace camber {

/// Turns patches over until neighbours agree. A closed piece then faces outward, and an open one the way that most
/// of its patches did. A piece with only one side keeps a seam across which the orientation changes.
void orient(const PatchSet& set, PatchMesh& mesh);

}  // namespace camber
