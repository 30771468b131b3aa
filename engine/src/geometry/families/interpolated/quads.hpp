#pragma once

#include <array>
#include <camber/geometry/quad_mesh.hpp>
#include <string>

namespace camber {

/// A mesh in which every face is a quad with known neighbours. A triangle of a fan is a quad with its pole twice.
class Quads {
public:
    using Index = PolygonMesh::Index;
    /// Edge k of face f runs from its corner k to the next, and is number 4 f + k.
    using Edge = std::uint32_t;
    static constexpr Edge no_edge = ~Edge{0};

    /// `same_as` gives the vertex that stands for each vertex; if it is empty, each stands for itself.
    /// Fails on a face or an edge that no grid can have.
    Quads(const PolygonMesh& mesh, std::span<const Index> same_as);

    /// Doubles the poles, and fails on a triangle that has none or a vertex with the wrong number of faces.
    void check_vertices();

    [[nodiscard]] const PolygonMesh& mesh() const { return *mesh_; }
    [[nodiscard]] std::size_t face_count() const { return faces_.size(); }
    [[nodiscard]] Index vertex(std::size_t face, std::size_t corner) const { return faces_[face][corner % 4]; }
    /// The same edge in the face on its other side.
    [[nodiscard]] Edge twin(Edge edge) const { return twins_[edge]; }
    [[nodiscard]] bool is_open(Edge edge) const {
        return twins_[edge] == no_edge && vertex(edge / 4, edge) != vertex(edge / 4, edge + 1);
    }

    [[nodiscard]] std::string describe_face(std::size_t face) const;
    [[nodiscard]] std::string describe_vertex(Index vertex) const;

private:
    struct Star {
        Index faces = 0;
        Index triangles = 0;
        Index open_edges = 0;

        [[nodiscard]] bool is_fan() const { return triangles == faces && open_edges == 0; }
    };

    void pair_edges();
    [[nodiscard]] std::vector<Star> stars() const;
    [[nodiscard]] bool is_triangle(std::size_t face) const { return faces_[face][2] == faces_[face][3]; }
    void put_pole_last(std::size_t face, std::span<const Star> stars);

    const PolygonMesh* mesh_;
    std::vector<std::array<Index, 4>> faces_;
    std::vector<Index> face_numbers_;  ///< In the mesh; faces that joining has flattened are left out here.
    std::vector<Edge> twins_;
};

/// Fails with this cause, and says what would be accepted.
[[noreturn]] void fail_as_no_grid(const std::string& cause);

}  // namespace camber
