#include "geometry/internal/weld.hpp"

#include <algorithm>

#include "geometry/internal/point_welder.hpp"
#include "geometry/mesh/split_edges.hpp"
#include "geometry/mesh/texture_corners.hpp"

namespace camber {
namespace {

void orient(const PatchSet& set, PatchMesh& mesh) {
    std::vector<double> volumes(set.patches().size());
    for (const Triangle& triangle : mesh.triangles) {
        volumes[index(mesh.coordinates[triangle[0]].patch)] +=
            glm::dot(Vec3(mesh.positions[triangle[0]]), area_vector(mesh.positions, triangle));
    }
    const std::vector<bool> flipped = patches_to_flip(set, volumes);
    for (Triangle& triangle : mesh.triangles) {
        if (flipped[index(mesh.coordinates[triangle[0]].patch)]) {
            std::swap(triangle[1], triangle[2]);
        }
    }
    for (std::size_t vertex = 0; vertex < mesh.normals.size(); ++vertex) {
        if (flipped[index(mesh.coordinates[vertex].patch)]) {
            mesh.normals[vertex] = -mesh.normals[vertex];
        }
    }
}

/// Each piece of a patch that has several has its own vertices, so all of those count.
bool on_boundary(const PatchSet& set, const SurfaceCoordinate& at) {
    return !set.patch(at.patch).has_net() || at.uv.x == 0 || at.uv.x == 1 || at.uv.y == 0 || at.uv.y == 1;
}

/// Equal boundary vertices are one. Other equal vertices stay apart: two sheets that touch are still two sheets.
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
    return twins;
}

/// Gives the first vertex of each set of twins the mean of their normals.
void average_normals(DisjointSets& twins, std::vector<Float3>& normals) {
    std::vector<Float3> sums(normals.size(), Float3(0));
    for (VertexIndex vertex = 0; vertex < normals.size(); ++vertex) {
        sums[twins.find(vertex)] += normals[vertex];
    }
    for (std::size_t vertex = 0; vertex < normals.size(); ++vertex) {
        normals[vertex] = mean_normal(sums[vertex], normals[vertex]);
    }
}

}  // namespace

Merged merge_twins(PatchMesh mesh, DisjointSets& twins, const std::vector<bool>& kept) {
    for (const Triangle& triangle : mesh.triangles) {
        for (std::size_t k = 0; k < 3; ++k) {
            if (mesh.positions[triangle[k]] == mesh.positions[triangle[(k + 1) % 3]]) {
                twins.join(triangle[k], triangle[(k + 1) % 3]);
            }
        }
    }
    part_coincident_chords(mesh, twins);
    average_normals(twins, mesh.normals);
    for (Triangle& triangle : mesh.triangles) {
        std::ranges::transform(triangle, triangle.begin(), [&](VertexIndex vertex) { return twins.find(vertex); });
    }
    std::erase_if(mesh.triangles, repeats_a_vertex);
    remove_flat_triangles(mesh.positions, mesh.triangles);

    Merged merged{{.triangles = std::move(mesh.triangles)}, std::vector(mesh.positions.size(), no_vertex)};
    const auto number_of = [&](VertexIndex vertex) {
        if (merged.numbers[vertex] == no_vertex) {
            merged.numbers[vertex] = static_cast<VertexIndex>(merged.mesh.positions.size());
            merged.mesh.positions.push_back(mesh.positions[vertex]);
            merged.mesh.normals.push_back(mesh.normals[vertex]);
        }
        return merged.numbers[vertex];
    };
    for (VertexIndex vertex = 0; vertex < kept.size(); ++vertex) {
        merged.numbers[vertex] = kept[vertex] ? number_of(twins.find(vertex)) : merged.numbers[vertex];
    }
    for (Triangle& triangle : merged.mesh.triangles) {
        std::ranges::transform(triangle, triangle.begin(), number_of);
    }
    return merged;
}

Mesh weld(const PatchSet& set, PatchMesh mesh) {
    orient(set, mesh);
    DisjointSets twins = find_twins(set, mesh);
    std::optional<TextureCorners> texture =
        has_texture_coordinates(set) ? std::optional<TextureCorners>(std::in_place, set, mesh) : std::nullopt;
    Merged welded = merge_twins(std::move(mesh), twins, {});
    if (texture) {
        texture->give_to(welded.mesh, [&](VertexIndex vertex) { return welded.numbers[twins.find(vertex)]; });
    }
    welded.mesh.placement = set.placement();
    return std::move(welded.mesh);
}

}  // namespace camber
