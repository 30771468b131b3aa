#include "geometry/flat_triangles.hpp"

#include <algorithm>
#include <map>
#include <utility>

namespace camber {
namespace {

using DirectedEdge = std::pair<VertexIndex, VertexIndex>;

bool is_flat(std::span<const Float3> positions, const Triangle& triangle) {
    const Vec3 a(positions[triangle[0]]);
    return glm::cross(Vec3(positions[triangle[1]]) - a, Vec3(positions[triangle[2]]) - a) == Vec3(0);
}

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

}  // namespace

void remove_flat_triangles(std::span<const Float3> positions, std::vector<Triangle>& triangles) {
    std::map<DirectedEdge, VertexIndex> splits;  // by the edge as the neighbour runs it
    std::erase_if(triangles, [&](Triangle triangle) {
        if (!is_flat(positions, triangle)) {
            return false;
        }
        start_at_longest_edge(positions, triangle);
        splits.emplace(DirectedEdge{triangle[1], triangle[0]}, triangle[2]);
        return true;
    });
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

}  // namespace camber
