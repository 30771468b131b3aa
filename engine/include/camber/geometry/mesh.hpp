#pragma once

#include <array>
#include <camber/geometry/patch_set.hpp>
#include <cstdint>
#include <vector>

namespace camber {

using VertexIndex = std::uint32_t;
using Triangle = std::array<VertexIndex, 3>;

/// A place on a surface.
struct SurfaceCoordinate {
    Float2 uv{};
    PatchId patch{};
};

/// What a back end makes. Each patch has its own vertices, and those on a seam are bit-identical in its neighbours.
/// Triangles run counterclockwise in (u, v). Positions are local to the PatchSet's Placement.
struct PatchMesh {
    std::vector<Float3> positions;
    std::vector<Float3> normals;
    std::vector<SurfaceCoordinate> coordinates;
    std::vector<Triangle> triangles;
};

/// A mesh for other tools: neighbours share their vertices, and no triangle has zero area. Each connected piece is
/// oriented consistently, and outward if it is closed or nearly so.
struct Mesh {
    std::vector<Float3> positions;  ///< Local to `placement`.
    std::vector<Float3> normals;    ///< Unit length. On a crease that is not kept, the mean of its sides.
    std::vector<Triangle> triangles;
    Placement placement;
    /// Empty, unless some cage has them. They have corners of their own, so a seam in them parts no vertices.
    std::vector<Float2> texture_coordinates{};
    std::vector<Triangle> texture_triangles{};  ///< Like `triangles`.
    /// The last vertices are copies of these, each with the normal of another side of a crease.
    std::vector<VertexIndex> copied{};
};

struct MeshOptions {
    double crease_angle = 180;  ///< In degrees. Where normals differ by more, each side gets a vertex of its own.
    bool flip = false;          ///< Everything faces the other way.
};

[[nodiscard]] bool has_texture_coordinates(const PatchSet& set);

/// Those of its cage; or else the patch's own (u, v). v runs up the picture.
[[nodiscard]] Float2 texture_coordinate(const PatchSet& set, SurfaceCoordinate at);

/// Joins the patches of `mesh`, which was made from `set`. It uses no tolerance: only equal positions merge.
[[nodiscard]] Mesh weld(const PatchSet& set, PatchMesh mesh, const MeshOptions& options = {});

}  // namespace camber
