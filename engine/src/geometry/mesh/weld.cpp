#include <algorithm>
#include <camber/geometry/mesh.hpp>

#include "base/disjoint_sets.hpp"
#include "geometry/internal/point_welder.hpp"
#include "geometry/mesh/orientation.hpp"
#include "geometry/mesh/split_edges.hpp"

namespace camber {
namespace {

/// The cells of a multi-sided patch may each have their own vertices, so all of those count.
bool on_boundary(const PatchSet& set, const SurfaceCoordinate& at) {
    return set.multi_sided(at.patch) != nullptr || at.uv.x == 0 || at.uv.x == 1 || at.uv.y == 0 || at.uv.y == 1;
}

/// Equal boundary vertices are one, and so are the ends of an edge of no length. Other equal vertices stay apart:
/// two sheets that touch are still two sheets.
DisjointSets find_twins(const PatchSet& set, const PatchMesh& mesh) {
    DisjointSets twins(mesh.positions.size());
    std::vector<bool> used(mesh.positions.size());
    for (const auto& [a, b, c] : mesh.triangles) {
        used[a] = used[b] = used[c] = true;
    }
    PointWelder welder(0);
    std::vector<VertexIndex> first_seen;
    for (VertexIndex vertex = 0; vertex < mesh.positions.size(); ++vertex) {
        if (used[vertex] && on_boundary(set, mesh.coordinates[vertex])) {
            const auto number = welder.add(mesh.positions[vertex]);
            first_seen.resize(welder.size(), vertex);
            twins.join(vertex, first_seen[number]);
        }
    }
    for (const Triangle& triangle : mesh.triangles) {
        for (std::size_t k = 0; k < 3; ++k) {
            if (mesh.positions[triangle[k]] == mesh.positions[triangle[(k + 1) % 3]]) {
                twins.join(triangle[k], triangle[(k + 1) % 3]);
            }
        }
    }
    return twins;
}

/// Gives the first vertex of each set of twins the mean of their normals.
void average_normals(DisjointSets& twins, std::vector<Float3>& normals) {
    std::vector<Float3> sums(normals.size(), Float3(0));
    for (VertexIndex vertex = 0; vertex < normals.size(); ++vertex) {
        sums[twins.find(vertex)] += normals[vertex];
    }
    for (std::size_t vertex = 0; vertex < normals.size(); ++vertex) {
        if (sums[vertex] != normals[vertex]) {
            normals[vertex] = mean_normal(sums[vertex], normals[vertex]);
        }
    }
}

}  // namespace

Mesh weld(const PatchSet& set, PatchMesh mesh) {
    orient(set, mesh);
    DisjointSets twins = find_twins(set, mesh);
    part_coincident_chords(mesh, twins);
    average_normals(twins, mesh.normals);
    for (Triangle& triangle : mesh.triangles) {
        std::ranges::transform(triangle, triangle.begin(), [&](VertexIndex vertex) { return twins.find(vertex); });
    }
    std::erase_if(mesh.triangles, repeats_a_vertex);
    remove_flat_triangles(mesh.positions, mesh.triangles);

    Mesh welded{.positions = {}, .normals = {}, .triangles = std::move(mesh.triangles), .placement = set.placement()};
    constexpr VertexIndex unused = ~VertexIndex{0};
    std::vector<VertexIndex> renumbered(mesh.positions.size(), unused);
    for (Triangle& triangle : welded.triangles) {
        for (VertexIndex& vertex : triangle) {
            if (renumbered[vertex] == unused) {
                renumbered[vertex] = static_cast<VertexIndex>(welded.positions.size());
                welded.positions.push_back(mesh.positions[vertex]);
                welded.normals.push_back(mesh.normals[vertex]);
            }
            vertex = renumbered[vertex];
        }
    }
    return welded;
}

}  // namespace camber
