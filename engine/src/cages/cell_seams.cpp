// Every side of a cell lies on a line: an edge of the cage, the border of two quarters, or a cut within one. All places
// on them are binary fractions, so nothing here needs a tolerance.
#include "cages/cell_seams.hpp"

#include <algorithm>
#include <map>

#include "base/disjoint_sets.hpp"
#include "base/ranges.hpp"

namespace camber::cages {
namespace {

struct CellLine {
    enum class Kind : std::uint8_t { edge, spoke, cut_along_u, cut_along_v };

    Kind kind;
    std::size_t number;  ///< Of the edge or the quarter.
    double place = 0;    ///< Of a cut.

    friend auto operator<=>(const CellLine&, const CellLine&) = default;
};

struct SideRun {
    CellLine line;
    Vec2 range;  ///< On the line. It may fall.
    std::size_t cell = 0;
    Side side{};

    [[nodiscard]] bool reversed() const { return range.x > range.y; }
    [[nodiscard]] double low() const { return std::min(range.x, range.y); }
    [[nodiscard]] double high() const { return std::max(range.x, range.y); }
    [[nodiscard]] double parameter(double on_line) const { return std::abs((on_line - range.x) / (range.y - range.x)); }
};

SideRun run_of(const LimitSurface& limit, const PlannedCell& cell, Side side) {
    const bool along_u = runs_along_u(side);
    const int axis = along_u ? 0 : 1;
    const Vec2 range(cell.low[axis], cell.high[axis]);
    const double place = (side == Side::v0 || side == Side::u0 ? cell.low : cell.high)[1 - axis];
    if (place == 0 || place == 2) {
        const Quarter forward = along_u ? cell.quarter : limit.next(cell.quarter);
        const Quarter backward = along_u ? limit.next(limit.next(cell.quarter)) : limit.previous(cell.quarter);
        const auto [edge, against] = limit.edge(runs_counterclockwise(side) ? forward : backward);
        return {{CellLine::Kind::edge, edge}, runs_counterclockwise(side) != against ? range / 2.0 : 1.0 - range / 2.0};
    }
    if (place == 1) {
        return {{CellLine::Kind::spoke, along_u ? limit.previous(cell.quarter) : cell.quarter}, range};
    }
    return {{along_u ? CellLine::Kind::cut_along_u : CellLine::Kind::cut_along_v, cell.quarter, place}, range};
}

class CellJoiner {
public:
    CellJoiner(const LimitSurface& limit, std::span<const PlannedCell> cells, CageSetup& setup)
        : setup_(&setup), same_(setup.slots.size()) {
        std::vector<SideRun> runs;
        runs.reserve(4 * cells.size());
        for (std::size_t k = 0; k < 4 * cells.size(); ++k) {
            SideRun& run = runs.emplace_back(run_of(limit, cells[k / 4], all_sides[k % 4]));
            std::tie(run.cell, run.side) = std::pair(k / 4, all_sides[k % 4]);
        }
        // The longest side gives a segment its curve; of two, the cubic one.
        std::ranges::sort(runs, {}, [&](const SideRun& run) {
            return std::tuple(run.line, run.low() - run.high(), cells[run.cell].degree(), run.cell);
        });
        setup.seams.push_back({.side_count = 2, .ranged = true});
        for (std::span rest(runs); !rest.empty();) {
            const auto end = std::ranges::find_if(rest, [&](const SideRun& run) { return run.line != rest[0].line; });
            join({rest.begin(), end});
            rest = {end, rest.end()};
        }
        number_points();
        setup.segment_uses.assign(uses_.begin(), uses_.end());
    }

    std::vector<SegmentSource> sources;

private:
    using Slot = DisjointSets::Member;

    /// Point k of a side, in the direction of its line.
    [[nodiscard]] Slot slot(const SideRun& run, std::size_t k) const {
        const CageCell& cell = setup_->cells[run.cell];
        return static_cast<Slot>(
            cell.first_slot + Degrees{cell.degree, cell.degree}.side(run.side)[run.reversed() ? cell.degree - k : k]);
    }

    [[nodiscard]] Degree degree(const SideRun& run) const { return setup_->cells[run.cell].degree; }

    void join(std::span<const SideRun> runs) {
        cuts_.clear();
        for (const SideRun& run : runs) {
            cuts_.insert(cuts_.end(), {{run.low(), slot(run, 0)}, {run.high(), slot(run, degree(run))}});
        }
        std::ranges::sort(cuts_);
        for (std::size_t k = 1; k < cuts_.size(); ++k) {
            if (cuts_[k].first == cuts_[k - 1].first) {
                same_.join(cuts_[k].second, cuts_[k - 1].second);
            }
        }
        erase_repeats(cuts_, [](const Cut& a, const Cut& b) { return a.first == b.first; });
        for (std::size_t k = 1; k < cuts_.size(); ++k) {
            const Vec2 ends(cuts_[k - 1].first, cuts_[k].first);
            along_.clear();
            std::ranges::copy_if(runs, std::back_inserter(along_),
                                 [&](const SideRun& run) { return run.low() <= ends.x && run.high() >= ends.y; });
            if (std::ranges::all_of(along_, [&](const SideRun& run) {
                    return Vec2(run.low(), run.high()) == ends && degree(run) == degree(along_[0]);
                })) {
                add_seam();
            } else {
                add_segment(cuts_[k - 1], cuts_[k]);
            }
        }
    }

    void add_seam() {
        if (along_.empty()) {
            return;
        }
        const auto side = [](const SideRun& run) { return PatchSide{static_cast<PatchId>(run.cell), run.side}; };
        for (const SideRun& run : along_) {
            setup_->cells[run.cell].sides[index(run.side)] = {static_cast<SeamId>(setup_->seams.size()),
                                                              run.reversed() != along_[0].reversed()};
            for (std::size_t k = 1; k < degree(run); ++k) {
                same_.join(slot(run, k), slot(along_[0], k));
            }
        }
        setup_->seams.push_back({.sides = {side(along_.front()), side(along_.back())},
                                 .side_count = static_cast<std::uint32_t>(along_.size())});
    }

    using Cut = std::pair<double, Slot>;

    void add_segment(const Cut& from, const Cut& to) {
        const auto id = static_cast<CurveId>(sources.size());
        sources.push_back(
            {along_[0].cell, along_[0].side, {along_[0].parameter(from.first), along_[0].parameter(to.first)}});
        std::vector<CagePoint>& points = setup_->segments.emplace_back(degree(along_[0]) + 1);
        std::tie(points.front(), points.back()) = std::pair(from.second, to.second);
        for (const SideRun& run : along_) {
            const Float2 ends(run.parameter(from.first), run.parameter(to.first));
            std::vector<SegmentUse>& own = uses_[run.cell];
            const SegmentUse use{id, run.side, std::min(ends.x, ends.y), std::max(ends.x, ends.y), run.reversed()};
            const auto order = [](const SegmentUse& other) { return std::pair(other.side, other.from); };
            own.insert(std::ranges::upper_bound(own, order(use), {}, order), use);
        }
    }

    void number_points() {
        CagePoint count = 0;
        std::vector<CagePoint>& slots = setup_->slots;
        for (Slot k = 0; k < slots.size(); ++k) {
            slots[k] = same_.find(k) == k ? count++ : slots[same_.find(k)];
        }
        for (std::vector<CagePoint>& points : setup_->segments) {
            for (std::size_t k = 0; k < points.size(); ++k) {
                points[k] = k == 0 || k + 1 == points.size() ? slots[points[k]] : count++;
            }
        }
    }

    CageSetup* setup_;
    DisjointSets same_;
    std::map<std::size_t, std::vector<SegmentUse>> uses_;
    // Of the line at hand.
    std::vector<Cut> cuts_;
    std::vector<SideRun> along_;
};

}  // namespace

std::vector<SegmentSource> join_cells(const LimitSurface& limit, std::span<const PlannedCell> cells, CageSetup& setup) {
    return CellJoiner(limit, cells, setup).sources;
}

}  // namespace camber::cages
