#include "geometry/patch_set/piece_seams.hpp"

#include <algorithm>
#include <map>

#include "base/disjoint_sets.hpp"
#include "base/ranges.hpp"
#include "geometry/bezier/bezier_curve.hpp"
#include "geometry/bezier/net_lines.hpp"
#include "geometry/families/cage/compiled_cage.hpp"
#include "geometry/families/multi_sided/compiled_patch.hpp"
#include "geometry/patch_set/patch_writer.hpp"

namespace camber {
namespace {

/// The side of a piece, along a seam of its patch.
struct Run {
    PatchSide side;
    Vec2 range;  ///< On the seam. It may fall.
    // The cuts at its lower and its upper end.
    std::size_t first = 0;
    std::size_t last = 0;

    [[nodiscard]] bool reversed() const { return range.x > range.y; }
    [[nodiscard]] double length() const { return std::abs(range.y - range.x); }
};

/// A seam of the patches, as its pieces divide it.
struct CutSeam {
    const PiecewiseCurve* curve = nullptr;
    std::vector<Run> runs{};
    std::vector<double> cuts{};

    /// Two files may round one knot differently, so ends that nearly meet are one cut.
    void find_cuts() {
        std::ranges::stable_sort(runs, std::greater{}, &Run::length);
        const double margin = std::min(1e-5, runs.back().length() / 4);
        for (const Run& run : runs) {
            cuts.insert(cuts.end(), {run.range.x, run.range.y});
        }
        std::ranges::sort(cuts);
        erase_repeats(cuts, [&](double a, double b) { return b - a < margin; });
        const auto cut_at = [&](double t) {
            return static_cast<std::size_t>(std::ranges::upper_bound(cuts, t) - cuts.begin() - 1);
        };
        for (Run& run : runs) {
            run.first = cut_at(std::min(run.range.x, run.range.y));
            run.last = cut_at(std::max(run.range.x, run.range.y));
        }
    }

    [[nodiscard]] Vec3 point(std::size_t cut) const {
        if (cut == 0 || cut + 1 == cuts.size()) {
            return cut == 0 ? curve->points.front() : curve->points.back();
        }
        return curve->at(cuts[cut]);
    }

    /// The parameter of a run's side at a cut.
    [[nodiscard]] double place(const Run& run, std::size_t cut) const {
        const double share = (cuts[cut] - cuts[run.first]) / (cuts[run.last] - cuts[run.first]);
        return run.reversed() ? 1 - share : share;
    }
};

class PieceJoiner {
public:
    PieceJoiner(const PatchSet& set, const PieceOrigins& origins) : set_(&set), origins_(&origins) {
        copy_seams();
        add_nets();
        for (const PatchId id : set.all()) {
            if (set.multi_sided(id)) {
                add_borders(id);
            }
        }
        add_whole_neighbours();
        for (auto& [id, seam] : cut_seams_) {
            seam.find_cuts();
        }
        if (!cut_seams_.empty()) {
            move_corners_to_cuts();
        }
        for (const auto& [id, seam] : cut_seams_) {
            join(id, seam);
        }
    }

    [[nodiscard]] PieceArrays take() { return std::move(out_); }

private:
    [[nodiscard]] PatchId piece(PatchId patch, std::size_t number = 0) const {
        return static_cast<PatchId>(origins_->pieces_of({index(patch), 1}).first + number);
    }
    [[nodiscard]] SeamUse& use_of(PatchSide side) { return out_.patches[index(side.patch)].sides[index(side.side)]; }

    /// Among all the points.
    [[nodiscard]] Line line_of(PatchSide side, bool reversed = false) const {
        const Patch& patch = out_.patches[index(side.patch)];
        Line line = patch.degrees.side(side.side);
        line.first += patch.first_point;
        return reversed ? line.reversed() : line;
    }

    void add_nets() {
        const PatchArrays arrays{out_.patches, out_.points, out_.weights};
        for (const PatchId id : PatchRange{0, set_->all().count + set_->curves().count}) {
            if (const CompiledCage* cage = set_->cage(id)) {
                if (index(id) == set_->parts()[index(set_->patch(id).object)].patches.first) {
                    append_pieces(*cage, set_->patch(id), out_);
                }
            } else if (const CompiledPatch* patch = set_->multi_sided(id)) {
                for (const MosaicPiece& part : *patch->pieces) {
                    arrays.append(out_.patches.emplace_back(Patch{.object = set_->patch(id).object}), part.net);
                }
            } else {
                arrays.append(out_.patches.emplace_back(set_->patch(id)), set_->net(id));
            }
        }
    }

    /// Every seam keeps its number, but for those of cages, which come last and give way to their pieces' own.
    void copy_seams() {
        const auto renumber = [&](PatchSide& side) { side.patch = piece(side.patch); };
        out_.seams.assign(set_->seams().begin(), std::ranges::partition_point(set_->seams(), [&](const Seam& seam) {
                              return set_->cage(seam.sides[0].patch) == nullptr;
                          }));
        std::ranges::for_each(out_.seams, [&](Seam& seam) { std::ranges::for_each(seam.sides, renumber); });
        if (const Junctions* junctions = set_->junctions()) {
            out_.junctions = {junctions->curves, {}, junctions->segments, junctions->vertex_count};
            std::ranges::for_each(out_.junctions.curves,
                                  [&](JunctionCurve& curve) { std::ranges::for_each(curve.sides, renumber); });
            for (const auto& [id, patch] : junctions->patches) {
                out_.junctions.patches.emplace(piece(id), patch);
            }
        }
    }

    SeamId add_seam(PatchSide first, PatchSide second, std::size_t side_count) {
        out_.seams.push_back({.sides = {first, second}, .side_count = static_cast<std::uint32_t>(side_count)});
        return static_cast<SeamId>(out_.seams.size() - 1);
    }

    void add_borders(PatchId id) {
        const Mosaic& mosaic = *set_->multi_sided(id)->pieces;
        for (std::size_t number = 0; number < 4 * mosaic.size(); ++number) {
            const PatchSide own{piece(id, number / 4), all_sides[number % 4]};
            const Border& border = mosaic[number / 4].borders[number % 4];
            if (const auto* stretch = std::get_if<SideStretch>(&border)) {
                const SeamUse use = set_->sides(id)[stretch->side];
                const Vec2 range(stretch->from, stretch->to);
                cut_seams_[use.seam].curve = &set_->multi_sided(id)->boundaries[stretch->side];
                cut_seams_[use.seam].runs.push_back({own, use.reversed ? 1.0 - range : range});
            } else if (const auto& other = std::get<Neighbour>(border); other.piece > number / 4) {
                const PatchSide theirs{piece(id, other.piece), other.side};
                use_of(own) = {add_seam(own, theirs, 2), false};
                use_of(theirs) = {use_of(own).seam, other.reversed};
                const Line a = line_of(own);
                const Line b = line_of(theirs, other.reversed);
                same_corners_.insert(same_corners_.end(), {{a[0], b[0]}, {a.reversed()[0], b.reversed()[0]}});
            }
        }
    }

    void add_whole_neighbours() {
        for (const PatchId id : set_->all()) {
            for (std::size_t side = 0; side < 4 && set_->patch(id).has_net(); ++side) {
                if (const auto seam = cut_seams_.find(set_->sides(id)[side].seam); seam != cut_seams_.end()) {
                    seam->second.runs.push_back(
                        {{piece(id), all_sides[side]}, set_->seam_range({id, all_sides[side]})});
                }
            }
        }
    }

    /// They move by no more than the gap that the seam has closed.
    void move_corners_to_cuts() {
        DisjointSets same(out_.points.size());
        const auto member = [](std::size_t point) { return static_cast<DisjointSets::Member>(point); };
        std::ranges::for_each(same_corners_, [&](const auto& pair) { same.join(member(pair[0]), member(pair[1])); });
        for (const auto& [id, seam] : cut_seams_) {
            for (const Run& run : seam.runs) {
                const Line line = line_of(run.side, run.reversed());
                out_.points[same.find(member(line[0]))] = seam.point(run.first);
                out_.points[same.find(member(line.reversed()[0]))] = seam.point(run.last);
            }
        }
        for (const auto& [a, b] : same_corners_) {
            out_.points[a] = out_.points[b] = out_.points[same.find(member(a))];
        }
    }

    /// Where all sides end together, they get a plain seam. The rest is the ranged seam.
    void join(SeamId id, const CutSeam& seam) {
        std::vector<std::vector<const Run*>> along(seam.cuts.size() - 1);
        for (const Run& run : seam.runs) {
            std::ranges::for_each(std::span(along).subspan(run.first, run.last - run.first),
                                  [&](auto& runs) { runs.push_back(&run); });
        }
        std::vector<std::optional<CurveId>> segments;
        for (const std::vector<const Run*>& runs : along) {
            const bool is_plain = std::ranges::all_of(runs, [&](const Run* run) {
                return run->last == run->first + 1 && line_of(run->side).count == line_of(runs[0]->side).count;
            });
            if (is_plain) {
                add_plain_seam(runs);
            }
            segments.push_back(is_plain ? std::nullopt : std::optional(add_segment(id, seam, segments.size(), runs)));
        }
        out_.seams[index(id)] = {.sides = {seam.runs.front().side, seam.runs.back().side},
                                 .side_count = out_.seams[index(id)].side_count,
                                 .ranged = true};
        for (const Run& run : seam.runs) {
            if (segments[run.first]) {
                add_uses(id, seam, run, segments);
            }
        }
    }

    void add_plain_seam(std::span<const Run* const> runs) {
        const SeamId id = add_seam(runs.front()->side, runs.back()->side, runs.size());
        const Polygon row = get_line(out_.points, line_of(runs[0]->side));
        for (const Run* run : runs) {
            use_of(run->side) = {id, run->reversed() != runs[0]->reversed()};
            put_line(out_.points, line_of(run->side, use_of(run->side).reversed), row);
        }
    }

    /// The longest side gives its curve.
    CurveId add_segment(SeamId id, const CutSeam& seam, std::size_t cut, std::span<const Run* const> runs) {
        const Run& longest = *runs[0];
        JunctionCurve curve{bezier_segment(get_line(out_.points, line_of(longest.side)), seam.place(longest, cut),
                                           seam.place(longest, cut + 1))};
        curve.points.front() = seam.point(cut);
        curve.points.back() = seam.point(cut + 1);
        std::ranges::transform(runs, std::back_inserter(curve.sides), &Run::side);
        out_.junctions.curves.push_back(std::move(curve));
        return out_.junctions.segments[id].emplace_back(static_cast<CurveId>(out_.junctions.curves.size() - 1));
    }

    void add_uses(SeamId id, const CutSeam& seam, const Run& run, std::span<const std::optional<CurveId>> segments) {
        use_of(run.side) = {id, run.reversed()};
        JunctionPatch& patch = out_.junctions.patches[run.side.patch];
        patch.ranges[index(run.side.side)] = run.range;
        for (std::size_t step = 0; step < run.last - run.first; ++step) {
            const std::size_t cut = run.reversed() ? run.last - 1 - step : run.first + step;
            const Float2 ends(seam.place(run, cut), seam.place(run, cut + 1));
            patch.uses.push_back({segments[cut].value_or(CurveId{}), run.side.side, std::min(ends.x, ends.y),
                                  std::max(ends.x, ends.y), run.reversed()});
        }
    }

    const PatchSet* set_;
    const PieceOrigins* origins_;
    PieceArrays out_;
    std::map<SeamId, CutSeam> cut_seams_;
    std::vector<std::array<std::size_t, 2>> same_corners_;  ///< Among all the points.
};

}  // namespace

PieceArrays lay_out_pieces(const PatchSet& set, const PieceOrigins& origins) {
    return PieceJoiner(set, origins).take();
}

}  // namespace camber
