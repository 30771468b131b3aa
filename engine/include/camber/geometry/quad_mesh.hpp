#pragma once

#include <camber/geometry/interpolation.hpp>
#include <camber/geometry/result.hpp>
#include <cstdint>

namespace camber {

/// Faces of any size, as a file has them.
struct PolygonMesh {
    using Index = std::uint32_t;

    std::vector<Vec3> positions;
    std::vector<Index> corners;    ///< The vertices of the first face, then those of the second, and so on.
    std::vector<Index> face_ends;  ///< For each face, the place in `corners` after its last.
    Index first_number = 0;        ///< What messages call the first vertex and the first face.

    [[nodiscard]] Index face_start(std::size_t face) const { return face == 0 ? 0 : face_ends[face - 1]; }
    [[nodiscard]] std::span<const Index> face(std::size_t number) const {
        return std::span(corners).first(face_ends[number]).subspan(face_start(number));
    }

    friend bool operator==(const PolygonMesh&, const PolygonMesh&) = default;
};

/// The connected pieces of a mesh as grids: sheets, tubes and tori of quads, with a fan of triangles at any pole.
/// Rows are found by crossing each quad to its opposite edge, so the order, the orientation and the pose of the input
/// do not matter. Time and memory are linear.
///
/// Repeated vertices along a piece's own boundary are joined. Pieces that touch are joined only if they are loose
/// faces or if that closes them. v is the closed direction if there is just one; otherwise u has the longer lines.
/// Anything that is no grid fails with a vertex, edge or face that shows why.
[[nodiscard]] Result<std::vector<PointGrid>> find_grids(const PolygonMesh& mesh);

}  // namespace camber
