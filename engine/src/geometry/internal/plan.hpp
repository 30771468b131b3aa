#pragma once

#include <camber/geometry/mesh.hpp>
#include "geometry/internal/edges.hpp"
#include "geometry/internal/pattern.hpp"

namespace camber {

/// The pattern of every piece.
struct LayoutPlan {
    /// `needs` has an entry for each piece.
    LayoutPlan(PatchSet pieces, std::span<const Grid> needs, Diagonal diagonal);
    LayoutPlan(LayoutPlan&&) = default;
    LayoutPlan& operator=(LayoutPlan&&) = default;

    [[nodiscard]] static LayoutPlan uniform(const PatchSet& pieces, Level level, Diagonal diagonal);

    PatchSet set;
    std::vector<Pattern> patterns;
    std::vector<std::vector<SegmentStrip>> segment_strips;  ///< What the patterns point at.
    // By piece, with one more for the end.
    std::vector<std::size_t> first_vertex{0};
    std::vector<std::size_t> first_triangle{0};
    bool coarsened = false;
};

// These take a Layout::pieces().
[[nodiscard]] Pattern pattern_of(const Layout& layout, PatchId piece);

/// The places of the vertices of one piece, on that piece. Returns the part of the array that they fill.
std::span<SurfaceCoordinate> write_coordinates(const Layout& layout, PatchId piece,
                                               std::span<SurfaceCoordinate> coordinates);

}  // namespace camber
