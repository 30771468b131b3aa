#pragma once

#include "cpu/seam_points.hpp"

namespace camber::cpu {

/// The triangles of one patch at a time, and which of its vertices it shares. One thread's working memory.
class PatchTopology {
public:
    PatchTopology(const Layout& layout, const SeamPoints& seam_points) : layout_(&layout), seam_points_(&seam_points) {}

    void open(PatchId id);

    /// These three number the vertices within the patch.
    [[nodiscard]] std::span<const Triangle> triangles() const { return triangles_; }
    [[nodiscard]] std::span<const VertexIndex> inner_vertices() const { return inner_; }
    [[nodiscard]] std::span<const RimVertex> rim() const { return rim_; }

    /// The numbers of the triangles with two or three corners on the rim.
    [[nodiscard]] std::span<const std::uint32_t> on_rim() const { return on_rim_; }

    /// The seam point of a vertex, or no_vertex.
    [[nodiscard]] VertexIndex point_of(VertexIndex vertex) const { return points_[vertex]; }

private:
    const Layout* layout_;
    const SeamPoints* seam_points_;
    std::vector<Triangle> triangles_;
    std::vector<std::uint32_t> on_rim_;
    std::vector<VertexIndex> inner_;
    std::vector<RimVertex> rim_;
    std::vector<VertexIndex> points_;
};

}  // namespace camber::cpu
