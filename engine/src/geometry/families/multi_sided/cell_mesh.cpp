#include "geometry/families/multi_sided/cell_mesh.hpp"

namespace camber {
namespace {

constexpr std::array edge_sides{Side::v0, Side::u1, Side::u0};

Spot on_side(Side side, std::uint32_t place) {
    return {Spot::Kind::side, place, static_cast<std::uint32_t>(side)};
}

}  // namespace

CellMesh::CellMesh(const Domain& domain, std::span<const Pattern> patterns)
    : domain_(&domain),
      patterns_(patterns),
      edges_(domain.nodes.size() - domain.corner_count),
      vertex_count_(domain.corner_count) {
    for (std::size_t cell = 0; cell < patterns.size(); ++cell) {
        for (const Side side : edge_sides) {
            Edge& shared = edges_[domain.cells[cell][middle_of_side[index(side)]] - domain.corner_count];
            if (shared.segments == 0) {
                shared = {vertex_count_, patterns[cell].sides[index(side)].segments()};
                vertex_count_ += shared.segments - 1;
            }
        }
    }
    for (const Pattern& pattern : patterns) {
        first_inside_.push_back(vertex_count_);
        vertex_count_ += std::size_t{pattern.inner().x - 1} * (pattern.inner().y - 1);
        triangle_count_ += pattern.triangle_count(Diagonal::rising) - pattern.sides[index(Side::v1)].segments();
    }
}

VertexIndex CellMesh::on_edge(Node from, Node middle, Node to, std::uint32_t place) const {
    const auto [first, segments] = edge(middle);
    if (place == 0 || place == segments) {
        return place == 0 ? from : to;
    }
    return static_cast<VertexIndex>(first + (from < to ? place : segments - place) - 1);
}

VertexIndex CellMesh::vertex(std::size_t cell, Spot spot) const {
    const Segments n = patterns_[cell].inner();
    if (spot.kind == Spot::Kind::grid) {
        if (spot.j == 0 || spot.j == n.y) {
            spot = on_side(spot.j == 0 ? Side::v0 : Side::v1, spot.i);
        } else if (spot.i == 0 || spot.i == n.x) {
            spot = on_side(spot.i == 0 ? Side::u0 : Side::u1, spot.j);
        } else {
            return static_cast<VertexIndex>(first_inside_[cell] + std::size_t{spot.i - 1} * (n.y - 1) + spot.j - 1);
        }
    }
    const Cell& nodes = domain_->cells[cell];
    const Side side = all_sides[spot.j];
    return side == Side::v1 ? nodes[2]
                            : on_edge(nodes[side == Side::u1 ? 1 : 0], nodes[middle_of_side[spot.j]],
                                      nodes[side == Side::v0 ? 1 : 2], spot.i);
}

std::vector<CellPoint> CellMesh::points() const {
    std::vector<CellPoint> all(vertex_count_);
    for (std::size_t cell = 0; cell < patterns_.size(); ++cell) {
        const auto put = [&](Spot spot, Vec2 in_square) {
            all[vertex(cell, spot)] = {static_cast<CellId>(cell), barycentric_of(in_square)};
        };
        const Pattern& pattern = patterns_[cell];
        for (const Side side : edge_sides) {
            for (std::uint32_t k = 0; k <= pattern.sides[index(side)].segments(); ++k) {
                const double t = static_cast<double>(k) / pattern.sides[index(side)].segments();
                put(on_side(side, k), side == Side::v0 ? Vec2(t, 0) : Vec2(side == Side::u1, t));
            }
        }
        for (std::uint32_t i = 1; i < pattern.inner().x; ++i) {
            for (std::uint32_t j = 1; j < pattern.inner().y; ++j) {
                put({Spot::Kind::grid, i, j}, Vec2(i, j) / Vec2(pattern.inner()));
            }
        }
    }
    return all;
}

void CellMesh::write_triangles(VertexIndex first_vertex, std::span<Triangle> triangles) const {
    std::size_t next = 0;
    for (std::size_t cell = 0; cell < patterns_.size(); ++cell) {
        patterns_[cell].for_each_triangle(Diagonal::rising, [&](Spot a, Spot b, Spot c) {
            const Triangle t{first_vertex + vertex(cell, a), first_vertex + vertex(cell, b),
                             first_vertex + vertex(cell, c)};
            if (t[0] != t[1] && t[1] != t[2] && t[2] != t[0]) {
                triangles[next++] = t;
            }
        });
    }
}

std::vector<VertexIndex> CellMesh::vertices_of(const DomainSide& side) const {
    std::vector<VertexIndex> vertices{side.nodes[0]};
    for (std::size_t k = 0; k + 2 < side.nodes.size(); k += 2) {
        for (std::uint32_t place = 1; place <= edge(side.nodes[k + 1]).segments; ++place) {
            vertices.push_back(on_edge(side.nodes[k], side.nodes[k + 1], side.nodes[k + 2], place));
        }
    }
    return vertices;
}

}  // namespace camber
