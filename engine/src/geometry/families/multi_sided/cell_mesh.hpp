#pragma once

#include "geometry/internal/edges.hpp"
#include "geometry/internal/pattern.hpp"

namespace camber {

/// The patterns of the cells of a domain as one mesh. Its vertices are the corners, then those on each edge, then
/// those inside each cell.
class CellMesh {
public:
    CellMesh(const Domain& domain, std::span<const Pattern> patterns);

    [[nodiscard]] std::size_t vertex_count() const { return vertex_count_; }
    [[nodiscard]] std::size_t triangle_count() const { return triangle_count_; }

    [[nodiscard]] std::vector<CellPoint> points() const;
    void write_triangles(VertexIndex first_vertex, std::span<Triangle> triangles) const;
    /// From its start to its end, at even steps of its parameter.
    [[nodiscard]] std::vector<VertexIndex> vertices_of(const DomainSide& side) const;

private:
    struct Edge {
        std::size_t first_vertex = 0;
        std::uint32_t segments = 0;
    };

    [[nodiscard]] const Edge& edge(Node middle) const { return edges_[middle - domain_->corner_count]; }
    [[nodiscard]] VertexIndex on_edge(Node from, Node middle, Node to, std::uint32_t place) const;
    [[nodiscard]] VertexIndex vertex(std::size_t cell, Spot spot) const;

    const Domain* domain_;
    std::span<const Pattern> patterns_;
    std::vector<Edge> edges_;
    std::vector<std::size_t> first_inside_;
    std::size_t vertex_count_;
    std::size_t triangle_count_ = 0;
};

}  // namespace camber
