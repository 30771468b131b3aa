// What differs between the corners of one welded vertex: normals across a crease, and texture coordinates.
#pragma once

#include <camber/geometry/mesh.hpp>
#include <functional>

namespace camber {

/// For each corner of the welded triangles, the vertex that it had before. `welded` gives the new number of an old
/// vertex, or no_vertex. A vertex that a repair has added gets no_vertex.
[[nodiscard]] std::vector<Triangle> corners_before(std::span<const Triangle> triangles,
                                                   std::span<const Triangle> old_triangles,
                                                   const std::function<VertexIndex(VertexIndex)>& welded);

/// Sorts the normals that meet at each vertex into the sides of creases.
class CreaseSides {
public:
    CreaseSides(std::size_t vertex_count, double degrees);

    /// Returns the vertex of its side: the given one for the first side, and a copy for any other.
    VertexIndex add(VertexIndex vertex, const Float3& normal);
    [[nodiscard]] bool has_creases() const { return !copied_.empty(); }
    /// Appends the copies, and gives each side the mean of its normals. Each corner goes to the side of the old normal
    /// that it had; see corners_before().
    void give_to(Mesh& mesh, std::span<const Triangle> before, std::span<const Float3> old_normals) const;

private:
    struct CreaseSide {
        Float3 first{0};
        Float3 sum{0};
        VertexIndex next = 0;  ///< No copy is vertex 0.
    };

    [[nodiscard]] VertexIndex find(VertexIndex vertex, const Float3& normal) const;

    float longest_chord_;
    std::vector<CreaseSide> sides_;
    std::vector<VertexIndex> copied_;
};

/// `coordinates` are those of the old vertices.
void give_texture_corners(Mesh& mesh, std::span<const Triangle> before, std::span<const Float2> coordinates);

}  // namespace camber
