// Changes to the faces of a cage. They keep its creases, groups and texture coordinates, and throw if they cannot be
// made.
#pragma once

#include <camber/geometry/cage.hpp>
#include <set>

namespace camber::viewer {

using Faces = std::set<std::size_t>;

/// Each connected region of them moves out along its normals, and is scaled about its centre. They keep their numbers.
void extrude_faces(Cage& cage, const Faces& faces, double distance, double scale);
/// Through the middle of this side of the face, and on through every quad opposite.
void insert_edge_loop(Cage& cage, std::size_t face, std::size_t side);
void delete_faces(Cage& cage, const Faces& faces);
/// A tube takes the place of two faces with as many corners.
void bridge_faces(Cage& cage, std::size_t first, std::size_t second);
/// One face closes the open loop at this side of the face.
void fill_cage_hole(Cage& cage, std::size_t face, std::size_t side);
/// Adds its mirror image in the plane through the origin, joined to it in that plane.
void mirror_cage(Cage& cage, const Vec3& normal);

/// These and their mirror images.
[[nodiscard]] Faces with_mirror_images(const Cage& cage, const Faces& faces, const Vec3& normal);

}  // namespace camber::viewer
