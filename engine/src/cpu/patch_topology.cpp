#include "cpu/patch_topology.hpp"

#include <utility>

#include "cpu/triangulate.hpp"
#include "geometry/internal/weld.hpp"

namespace camber::cpu {

void PatchTopology::open(PatchId id) {
    const PatchRange patch{index(id), 1};
    const bool is_like_the_last = layout_->plan() == nullptr && !triangles_.empty();
    for (const RimVertex& vertex : rim_) {
        points_[vertex.own] = no_vertex;
    }
    points_.resize(layout_->vertices(patch).count, no_vertex);
    seam_points_->find_rim(id, rim_);
    std::erase_if(
        rim_, [&](const RimVertex& vertex) { return std::exchange(points_[vertex.own], vertex.point) != no_vertex; });
    if (is_like_the_last) {
        return;
    }
    triangles_.resize(layout_->triangles(patch).count);
    write_triangles(*layout_, id, 0, triangles_);
    std::vector<std::uint8_t> used(points_.size());
    on_rim_.clear();
    for (std::uint32_t number = 0; const auto& [a, b, c] : triangles_) {
        used[a] = used[b] = used[c] = 1;
        const auto inner = [&](VertexIndex vertex) { return points_[vertex] == no_vertex ? 1 : 0; };
        if (inner(a) + inner(b) + inner(c) < 2) {
            on_rim_.push_back(number);
        }
        ++number;
    }
    inner_.clear();
    for (VertexIndex vertex = 0; vertex < points_.size(); ++vertex) {
        if (used[vertex] != 0 && points_[vertex] == no_vertex) {
            inner_.push_back(vertex);
        }
    }
}

}  // namespace camber::cpu
