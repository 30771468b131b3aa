#include "geometry/internal/weld.hpp"

#include <algorithm>

#include "geometry/internal/corners.hpp"
#include "geometry/internal/point_welder.hpp"
#include "geometry/mesh/split_edges.hpp"

namespace camber {
namespace {

void orient(const PatchSet& set, PatchMesh& mesh, bool flip) {
    std::vector<double> volumes(set.patches().size());
    for (const Triangle& triangle : mesh.triangles) {
        volumes[index(mesh.coordinates[triangle[0]].patch)] +=
            glm::dot(Vec3(mesh.positions[triangle[0]]), area_vector(mesh.positions, triangle));
    }
    const std::vector<bool> flipped = patches_to_flip(set, volumes, flip);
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

Mesh weld(const PatchSet& set, PatchMesh mesh, const MeshOptions& options) {
    orient(set, mesh, options.flip);
    DisjointSets twins = find_twins(set, mesh);
    std::vector<Float2> texture(options.always_textured || has_texture_coordinates(set) ? mesh.coordinates.size() : 0);
    std::ranges::transform(std::span(mesh.coordinates).first(texture.size()), texture.begin(),
                           [&](SurfaceCoordinate at) { return texture_coordinate(set, at); });
    const PatchMesh old =
        texture.empty() && options.crease_angle >= 180 ? PatchMesh{} : PatchMesh{{}, mesh.normals, {}, mesh.triangles};

    Merged welded = merge_twins(std::move(mesh), twins, {});
    const auto number_of = [&](VertexIndex vertex) { return welded.numbers[twins.find(vertex)]; };
    CreaseSides sides(old.normals.empty() ? 0 : welded.mesh.positions.size(), options.crease_angle);
    for (VertexIndex vertex = 0; vertex < old.normals.size() && options.crease_angle < 180; ++vertex) {
        if (number_of(vertex) != no_vertex) {
            sides.add(number_of(vertex), old.normals[vertex]);
        }
    }
    if (!texture.empty() || sides.has_creases()) {
        const std::vector<Triangle> before = corners_before(welded.mesh.triangles, old.triangles, number_of);
        if (!texture.empty()) {
            give_texture_corners(welded.mesh, before, texture);
        }
        sides.give_to(welded.mesh, before, old.normals);
    }
    welded.mesh.placement = set.placement();
    return std::move(welded.mesh);
}

}  // namespace camber
