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
    /// Empty, unless some cage has them or they are asked for. They have corners of their own, so a seam in them parts
    /// no vertices.
    std::vector<Float2> texture_coordinates{};
    std::vector<Triangle> texture_triangles{};  ///< Like `triangles`.
    /// The last vertices are copies of these, each with the normal of another side of a crease.
    std::vector<VertexIndex> copied{};
};

struct MeshOptions {
    double crease_angle = 180;     ///< In degrees. Where normals differ by more, each side gets a vertex of its own.
    bool flip = false;             ///< Everything faces the other way.
    bool always_textured = false;  ///< The mesh has texture_coordinate() even if no cage has any of its own.
};

[[nodiscard]] bool has_texture_coordinates(const PatchSet& set);

/// Those of its cage; or else the patch's own (u, v). v runs up the picture.
[[nodiscard]] Float2 texture_coordinate(const PatchSet& set, SurfaceCoordinate at);

/// The unit direction in which the first texture coordinate rises. w is 1 if the second rises toward normal x tangent,
/// and otherwise -1.
using Tangent = Float4;

/// What a normal map needs, by vertex.
struct TextureFrames {
    std::vector<Float2> coordinates;
    std::vector<Tangent> tangents;
};

/// For a mesh of this set from any back end, displaced or not. The tangents come from its triangles, as bakers take
/// them, and are perpendicular to its normals.
[[nodiscard]] TextureFrames texture_frames(const PatchSet& set, const PatchMesh& mesh);

/// The same for any triangles.
[[nodiscard]] std::vector<Tangent> tangents_of(std::span<const Float3> positions, std::span<const Float3> normals,
                                               std::span<const Float2> coordinates,
                                               std::span<const Triangle> triangles);

/// Joins the patches of `mesh`, which was made from `set`. It uses no tolerance: only equal positions merge.
[[nodiscard]] Mesh weld(const PatchSet& set, PatchMesh mesh, const MeshOptions& options = {});

}  // namespace camber
