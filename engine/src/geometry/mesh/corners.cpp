#include "geometry/internal/corners.hpp"

#include <algorithm>
#include <camber/geometry/smoothness.hpp>
#include <glm/trigonometric.hpp>

#include "base/ranges.hpp"
#include "geometry/internal/weld.hpp"

namespace camber {

std::vector<Triangle> corners_before(std::span<const Triangle> triangles, std::span<const Triangle> old_triangles,
                                     const std::function<VertexIndex(VertexIndex)>& welded) {
    struct OldCorner {
        VertexIndex vertex;
        VertexIndex next;
        VertexIndex previous;
        VertexIndex own;
    };
    std::vector<OldCorner> corners;
    for (const Triangle& t : old_triangles) {
        for (std::size_t k = 0; k < 3; ++k) {
            if (const VertexIndex vertex = welded(t[k]); vertex != no_vertex) {
                corners.push_back({vertex, welded(t[(k + 1) % 3]), welded(t[(k + 2) % 3]), t[k]});
            }
        }
    }
    std::ranges::stable_sort(corners, {}, &OldCorner::vertex);

    // A repair may have changed a triangle, so each corner takes after the old one that shares most of its edges.
    std::vector<Triangle> before(triangles.size());
    for (std::size_t k = 0; k < 3 * triangles.size(); ++k) {
        const Triangle& t = triangles[k / 3];
        const std::span old = with_key(std::span(corners), t[k % 3], &OldCorner::vertex);
        const auto best = std::ranges::max_element(old, {}, [&](const OldCorner& corner) {
            return static_cast<int>(corner.next == t[(k + 1) % 3]) +
                   static_cast<int>(corner.previous == t[(k + 2) % 3]);
        });
        before[k / 3][k % 3] = old.empty() ? no_vertex : best->own;
    }
    return before;
}

CreaseSides::CreaseSides(std::size_t vertex_count, double degrees)
    : longest_chord_(static_cast<float>(2 * std::sin(glm::radians(std::max(degrees, smooth_angle)) / 2))),
      sides_(vertex_count) {}

VertexIndex CreaseSides::find(VertexIndex vertex, const Float3& normal) const {
    while (glm::distance(sides_[vertex].first, normal) > longest_chord_ && sides_[vertex].next != 0) {
        vertex = sides_[vertex].next;
    }
    return vertex;
}

VertexIndex CreaseSides::add(VertexIndex vertex, const Float3& normal) {
    VertexIndex side = find(vertex, normal);
    if (sides_[side].first == Float3(0)) {
        sides_[side].first = normal;
    } else if (glm::distance(sides_[side].first, normal) > longest_chord_) {
        sides_[side].next = static_cast<VertexIndex>(sides_.size());
        side = sides_[side].next;
        sides_.push_back({normal});
        copied_.push_back(vertex);
    }
    sides_[side].sum += normal;
    return side;
}

void CreaseSides::give_to(Mesh& mesh, std::span<const Triangle> before, std::span<const Float3> old_normals) const {
    mesh.copied = copied_;
    for (const VertexIndex vertex : copied_) {
        const CreaseSide& side = sides_[mesh.positions.size()];
        mesh.positions.push_back(mesh.positions[vertex]);
        mesh.normals.push_back(mean_normal(side.sum, side.first));
        mesh.normals[vertex] = mean_normal(sides_[vertex].sum, sides_[vertex].first);
    }
    for (std::size_t k = 0; k < 3 * before.size(); ++k) {
        if (const VertexIndex old = before[k / 3][k % 3]; old != no_vertex) {
            mesh.triangles[k / 3][k % 3] = find(mesh.triangles[k / 3][k % 3], old_normals[old]);
        }
    }
}

void give_texture_corners(Mesh& mesh, std::span<const Triangle> before, std::span<const Float2> coordinates) {
    // Neighbours across an edge that is no seam differ by no more than this.
    constexpr float same_coordinate = 1e-3F;
    std::vector<Float2>& kept = mesh.texture_coordinates;
    // The coordinates of each vertex form a list.
    std::vector<VertexIndex> latest(mesh.positions.size(), no_vertex);
    std::vector<VertexIndex> earlier;
    mesh.texture_triangles.resize(before.size());
    for (std::size_t k = 0; k < 3 * before.size(); ++k) {
        const VertexIndex old = before[k / 3][k % 3];
        const Float2 own = coordinates[old != no_vertex ? old
                                                        : std::min<std::size_t>(std::ranges::min(before[k / 3]),
                                                                                coordinates.size() - 1)];
        VertexIndex& first = latest[mesh.triangles[k / 3][k % 3]];
        VertexIndex& found = mesh.texture_triangles[k / 3][k % 3] = first;
        while (found != no_vertex && glm::distance(kept[found], own) >= same_coordinate) {
            found = earlier[found];
        }
        if (found == no_vertex) {
            found = static_cast<VertexIndex>(kept.size());
            kept.push_back(own);
            earlier.push_back(std::exchange(first, found));
        }
    }
}

}  // namespace camber
