#pragma once

#include "geometry/internal/edges.hpp"
#include "geometry/internal/pattern.hpp"

namespace camber {

/// The pattern of every piece.
struct LayoutPlan {
    /// `needs` has an entry for each piece. No seam gets less than `least_on_seams`.
    LayoutPlan(PatchSet patch_set, std::span<const Grid> needs, Division least_on_seams, Diagonal diagonal);
    LayoutPlan(LayoutPlan&&) = default;
    LayoutPlan& operator=(LayoutPlan&&) = default;

    [[nodiscard]] static LayoutPlan uniform(const PatchSet& set, Level level, Diagonal diagonal);

    [[nodiscard]] std::span<const Pattern> of(PatchId id) const {
        return std::span(patterns).subspan(first_pattern[index(id)],
                                           first_pattern[index(id) + 1] - first_pattern[index(id)]);
    }

    PatchSet set;
    std::vector<Pattern> patterns;
    std::vector<std::vector<SegmentStrip>> segment_strips;  ///< What the patterns point at.
    // By patch, with one more for the end.
    std::vector<std::size_t> first_pattern{0};
    std::vector<std::size_t> first_vertex{0};
    std::vector<std::size_t> first_triangle{0};
    bool coarsened = false;
};

/// Of a tensor-product patch.
[[nodiscard]] Pattern pattern_of(const Layout& layout, PatchId patch);

}  // namespace camber
