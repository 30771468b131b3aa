#pragma once

#include <camber/geometry/layout.hpp>
#include <camber/geometry/mesh.hpp>

namespace camber::cpu {

/// A vertex on the boundary of a patch.
struct RimVertex {
    VertexIndex own;    ///< Within the patch.
    VertexIndex point;  ///< Among the seam points.
};

/// Numbers the points that patches share, from the seams alone: the corners first, then the points inside each seam or
/// segment of one.
class SeamPoints {
public:
    SeamPoints(PatchSet set, Layout layout);

    /// Some of the numbers below it are not used.
    [[nodiscard]] std::size_t count() const { return first_inside_.back(); }
    /// Whether two points follow each other inside one seam.
    [[nodiscard]] bool are_one_step(VertexIndex a, VertexIndex b) const {
        return std::min(a, b) >= first_inside_.front() && std::max(a, b) - std::min(a, b) == 1;
    }

    /// Replaces `rim`. A corner of the patch may be in it twice.
    void find_rim(PatchId id, std::vector<RimVertex>& rim) const;

private:
    template <class Visit>
    void for_each_stretch(PatchId id, const Visit& visit) const;

    PatchSet set_;
    Layout layout_;
    // An edge here is a seam; or, after those, a curve of the junctions.
    std::vector<VertexIndex> corners_;       ///< At the start and at the end of each edge.
    std::vector<VertexIndex> first_inside_;  ///< By edge, with one more for the end.
};

}  // namespace camber::cpu
