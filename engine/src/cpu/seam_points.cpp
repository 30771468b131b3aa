#include "cpu/seam_points.hpp"

#include "base/disjoint_sets.hpp"
#include "geometry/internal/edges.hpp"
#include "geometry/internal/plan.hpp"

namespace camber::cpu {
namespace {

/// The part of a patch's boundary that lies along one edge.
struct Stretch {
    std::size_t edge;
    bool reversed;
    Line places;                         ///< Its vertices within the patch.
    std::array<std::size_t, 2> corners;  ///< Equal where two stretches of the patch meet.

    [[nodiscard]] VertexIndex end(std::size_t which) const {
        return static_cast<VertexIndex>(2 * edge + (reversed ? 1 - which : which));
    }
};

}  // namespace

template <class Visit>
void SeamPoints::for_each_stretch(PatchId id, const Visit& visit) const {
    const std::span uses = set_.sides(id);
    const Pattern pattern = pattern_of(layout_, id);
    const Diagonal diagonal = layout_.sampling().diagonal;
    const bool has_strips = pattern.has_strips();
    constexpr Degrees square{1, 1};
    for (const Side side : all_sides) {
        if (!has_strips || pattern.has_whole_strip(side)) {
            const SeamUse& use = uses[index(side)];
            const Line places = has_strips ? Line{pattern.side_start(index(side), diagonal), 1,
                                                  pattern.sides[index(side)].segments() + 1}
                                           : pattern.border(side);
            visit(Stretch{index(use.seam), use.reversed, places, {square.side(side)[0], square.side(side)[1]}});
        }
    }
    std::size_t first = pattern.segments.empty() ? 0 : pattern.side_start(4, diagonal);
    for (const SegmentStrip& strip : pattern.segments) {
        const Line ends = square.side(strip.use.side);
        const std::size_t next = first + strip.level + 1;
        visit(Stretch{index(edge_of(set_, strip.use)),
                      strip.use.reversed,
                      {first, 1, strip.level + 1},
                      {strip.use.from == 0 ? ends[0] : first, strip.use.to == 1 ? ends[1] : next}});
        first = next;
    }
}

SeamPoints::SeamPoints(PatchSet set, Layout layout) : set_(std::move(set)), layout_(std::move(layout)) {
    const std::size_t edges = edge_count(set_);
    DisjointSets ends(2 * edges);
    std::vector<VertexIndex> steps(edges);
    std::vector<std::pair<std::size_t, VertexIndex>> meetings;
    for (const PatchId id : set_.all()) {
        meetings.clear();
        for_each_stretch(id, [&](const Stretch& stretch) {
            const bool collapsed = stretch.edge < set_.seams().size() && set_.seams()[stretch.edge].collapsed;
            steps[stretch.edge] = collapsed ? 0 : static_cast<VertexIndex>(stretch.places.count - 1);
            ends.join(stretch.end(0), stretch.end(collapsed ? 1 : 0));
            meetings.insert(meetings.end(),
                            {{stretch.corners[0], stretch.end(0)}, {stretch.corners[1], stretch.end(1)}});
        });
        std::ranges::sort(meetings);
        for (std::size_t k = 1; k < meetings.size(); ++k) {
            ends.join(meetings[k].second, meetings[meetings[k - 1].first == meetings[k].first ? k - 1 : k].second);
        }
    }
    VertexIndex corner_count = 0;
    for (VertexIndex end = 0; end < 2 * edges; ++end) {
        corners_.push_back(ends.find(end) == end ? corner_count++ : corners_[ends.find(end)]);
    }
    // The points inside an edge are one fewer than its steps. The spare number parts them from the next edge's.
    first_inside_.push_back(corner_count);
    for (const VertexIndex count : steps) {
        first_inside_.push_back(first_inside_.back() + (count > 1 ? count : 0));
    }
}

void SeamPoints::find_rim(PatchId id, std::vector<RimVertex>& rim) const {
    rim.clear();
    for_each_stretch(id, [&](const Stretch& stretch) {
        const VertexIndex first = first_inside_[stretch.edge];
        const bool has_inside = first_inside_[stretch.edge + 1] > first;
        const Line places = stretch.reversed ? stretch.places.reversed() : stretch.places;
        for (VertexIndex k = 0; k < places.count; ++k) {
            const bool is_inside = has_inside && k > 0 && k + 1 < places.count;
            rim.push_back({static_cast<VertexIndex>(places[k]),
                           is_inside ? first + k - 1 : corners_[2 * stretch.edge + (k > 0 ? 1 : 0)]});
        }
    });
}

}  // namespace camber::cpu
