#include "geometry/mesh/split_edges.hpp"

#include <algorithm>
#include <map>
#include <tuple>
#include <utility>

namespace camber {
namespace {

using DirectedEdge = std::pair<VertexIndex, VertexIndex>;
using Splits = std::map<DirectedEdge, VertexIndex>;

void rotate(Triangle& triangle) {
    triangle = {triangle[1], triangle[2], triangle[0]};
}

void start_at_longest_edge(std::span<const Float3> positions, Triangle& triangle) {
    const auto length = [&](std::size_t k) {
        return glm::distance(Vec3(positions[triangle[k]]), Vec3(positions[triangle[(k + 1) % 3]]));
    };
    while (length(0) < length(1) || length(0) < length(2)) {
        rotate(triangle);
    }
}

void split_edges(std::vector<Triangle>& triangles, Splits splits) {
    for (std::size_t t = 0; t < triangles.size() && !splits.empty(); ++t) {
        for (int unsplit_edges = 0; unsplit_edges < 3; ++unsplit_edges) {
            const auto [a, b, c] = triangles[t];
            if (const auto split = splits.extract({a, b})) {
                triangles[t] = {a, split.mapped(), c};
                triangles.push_back({split.mapped(), b, c});
                unsplit_edges = -1;
            } else {
                rotate(triangles[t]);
            }
        }
    }
}

struct WeldedEdge {
    DirectedEdge welded;  ///< Between twins, the lower first.
    DirectedEdge own;
};

/// The edges whose two ends both lie in several patches. Those that weld together are adjacent, patch by patch.
std::vector<WeldedEdge> edges_between_seams(const PatchMesh& mesh, DisjointSets& twins) {
    std::vector<bool> shared(mesh.positions.size());
    for (VertexIndex vertex = 0; vertex < shared.size(); ++vertex) {
        if (const VertexIndex twin = twins.find(vertex);
            mesh.coordinates[twin].patch != mesh.coordinates[vertex].patch) {
            shared[twin] = true;
        }
    }
    std::vector<WeldedEdge> uses;
    for (const Triangle& own : mesh.triangles) {
        const Triangle welded{twins.find(own[0]), twins.find(own[1]), twins.find(own[2])};
        for (std::size_t k = 0; k < 3 && !repeats_a_vertex(welded); ++k) {
            if (const std::size_t next = (k + 1) % 3; shared[welded[k]] && shared[welded[next]]) {
                uses.push_back({std::minmax(welded[k], welded[next]), {own[k], own[next]}});
            }
        }
    }
    std::ranges::sort(uses, {}, [&](const WeldedEdge& use) {
        return std::tuple(use.welded, mesh.coordinates[use.own.first].patch, use.own);
    });
    return uses;
}

VertexIndex add_middle(PatchMesh& mesh, DirectedEdge edge) {
    const auto [a, b] = edge;
    mesh.positions.push_back((mesh.positions[a] + mesh.positions[b]) / 2.0F);
    mesh.normals.push_back(mean_normal(mesh.normals[a] + mesh.normals[b], mesh.normals[a]));
    mesh.coordinates.push_back({(mesh.coordinates[a].uv + mesh.coordinates[b].uv) / 2.0F, mesh.coordinates[a].patch});
    return static_cast<VertexIndex>(mesh.positions.size() - 1);
}

}  // namespace

void remove_flat_triangles(std::span<const Float3> positions, std::vector<Triangle>& triangles) {
    Splits splits;  // by the edge as the neighbour runs it
    std::erase_if(triangles, [&](Triangle triangle) {
        if (area_vector(positions, triangle) != Vec3(0)) {
            return false;
        }
        start_at_longest_edge(positions, triangle);
        splits.emplace(DirectedEdge{triangle[1], triangle[0]}, triangle[2]);
        return true;
    });
    split_edges(triangles, std::move(splits));
}

void part_coincident_chords(PatchMesh& mesh, DisjointSets& twins) {
    const auto patch_of = [&](DirectedEdge edge) { return mesh.coordinates[edge.first].patch; };
    const std::vector<WeldedEdge> uses = edges_between_seams(mesh, twins);
    Splits splits;
    for (auto use = uses.begin(); use != uses.end();) {
        const auto end = std::ranges::upper_bound(use, uses.end(), use->welded, {}, &WeldedEdge::welded);
        for (auto count = end - use; count > 2 && end - use >= 2; ++use) {
            if (patch_of(use[0].own) == patch_of(use[1].own)) {
                const VertexIndex middle = add_middle(mesh, use->own);
                splits.emplace(use->own, middle);
                splits.emplace((++use)->own, middle);
                count -= 2;
            }
        }
        use = end;
    }
    twins.grow(mesh.positions.size());
    split_edges(mesh.triangles, std::move(splits));
}

}  // namespace camber
