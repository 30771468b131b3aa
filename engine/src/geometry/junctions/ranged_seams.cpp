#include "geometry/junctions/ranged_seams.hpp"

#include <algorithm>
#include <map>
#include <set>

#include "geometry/bezier/net_lines.hpp"
#include "geometry/families/multi_sided/compiled_patch.hpp"
#include "geometry/junctions/tension.hpp"

namespace camber {
namespace {

/// The places in a net of the corners (0, 0), (0, 1), (1, 0) and (1, 1).
std::array<std::size_t, 4> net_corners(Degrees degrees) {
    return {0, degrees.v, degrees.at(degrees.u, 0), degrees.at(degrees.u, degrees.v)};
}

class SeamJoiner {
public:
    SeamJoiner(const PatchSet& set, const LooseSurfaces& surfaces, std::vector<Seam>& seams, OpenBoundary boundary)
        : set_(&set), surfaces_(surfaces), seams_(&seams), boundary_(std::move(boundary)) {}

    Junctions join() {
        const std::vector<bool> pinned = find_pinned();
        const auto [chains, merged] = link_chains(*set_, boundary_, pinned);
        merge_corners(merged);
        const SeamTension tension(*set_, chains, pinned);
        result_.curves = tension.curves();
        for (const PatchId id : set_->all()) {
            follow_corners(id, tension);
        }
        std::vector<std::vector<CurveId>> segments;
        for (std::size_t number = 0; number < chains.size(); ++number) {
            segments.push_back(add_segments(chains[number], number, tension));
            merge_seams(chains[number], result_.curves[number].beta, segments.back());
        }
        drop_unused_seams();
        for (std::size_t number = 0; number < chains.size(); ++number) {
            result_.segments[use_of(chains[number].sides[0].side).seam] = std::move(segments[number]);
        }
        result_.vertex_count = within_sides_.size();
        return std::move(result_);
    }

private:
    [[nodiscard]] SeamUse& use_of(PatchSide side) const {
        return surfaces_.patches[index(side.patch)].sides[index(side.side)];
    }

    /// The open corner at a point, if there is one.
    std::optional<CornerNumber> corner_at(const Vec3& point) {
        const CornerNumber corner = boundary_.corners.add(point);
        return corner < boundary_.tolerances.size() ? std::optional(corner) : std::nullopt;
    }

    /// The corners of patches whose shape tension must not change.
    std::vector<bool> find_pinned() {
        std::vector<bool> pinned(boundary_.tolerances.size());
        const auto pin = [&](const Vec3& point) {
            if (const std::optional<CornerNumber> corner = corner_at(point)) {
                pinned[*corner] = true;
            }
        };
        for (const PatchId id : set_->all()) {
            if (const CompiledPatch* patch = set_->multi_sided(id)) {
                for (const PiecewiseCurve& curve : patch->boundaries) {
                    pin(curve.points.front());
                    pin(curve.points.back());
                }
            } else if (set_->patch(id).tension == Tension::refit) {
                std::ranges::for_each(net_corners(set_->patch(id).degrees),
                                      [&](std::size_t k) { pin(set_->net(id).points[k]); });
            }
        }
        return pinned;
    }

    void merge_corners(std::span<const CornerNumber> merged) {
        for (const PatchId id : set_->all()) {
            const Patch& patch = set_->patch(id);
            if (!patch.has_net()) {
                continue;
            }
            const std::span points = surfaces_.points.subspan(patch.first_point);
            for (const std::size_t k : net_corners(patch.degrees)) {
                if (const std::optional<CornerNumber> corner = corner_at(points[k])) {
                    points[k] = boundary_.corners.point(merged[*corner]);
                }
            }
            for (const Side side : all_sides) {
                if (const Line line = patch.degrees.side(side); set_->seam(patch, side).collapsed) {
                    put_line(points, line, Polygon(line.count, points[line[0]]));
                }
            }
        }
    }

    /// A net follows its corners bilinearly. Along a side only the two ends count, so neighbours move alike.
    void follow_corners(PatchId id, const SeamTension& tension) {
        const Patch& patch = set_->patch(id);
        const auto [n, m] = patch.degrees;
        std::array<Stencil, 4> corners;
        for (std::size_t k = 0; k < 4 && patch.has_net(); ++k) {
            if (const std::optional<CornerNumber> corner =
                    corner_at(set_->net(id).points[net_corners(patch.degrees)[k]])) {
                corners[k] = tension.at_corner(*corner);
            }
        }
        if (std::ranges::all_of(corners, &Stencil::empty)) {
            return;
        }
        const auto fraction = [](std::size_t k, Degree degree, bool rising) {
            return static_cast<double>(rising ? k : degree - k) / static_cast<double>(degree);
        };
        std::vector<Stencil>& stencils = result_.patches[id].stencils =
            std::vector<Stencil>(patch.degrees.point_count());
        for (std::size_t point = 0; point < stencils.size(); ++point) {
            for (std::size_t k = 0; k < 4; ++k) {
                add_stencil(stencils[point], corners[k],
                            fraction(point / (m + 1), n, k >= 2) * fraction(point % (m + 1), m, k % 2 == 1));
            }
        }
        for (const Side side : all_sides) {
            const Line line = patch.degrees.side(side);
            for (std::size_t k = 1; k < line.count && set_->seam(patch, side).collapsed; ++k) {
                stencils[line[k]] = stencils[line[0]];
            }
        }
    }

    /// The part of a side between two cuts, in the direction of the chain.
    [[nodiscard]] JunctionCurve make_segment(const ChainSide& side, Cut from, Cut to, std::size_t chain,
                                             const SeamTension& tension) const {
        JunctionCurve curve;
        for (const Vec4& point : weighted_side_polygon(*set_, {side.side, {from.t, to.t}})) {
            curve.points.emplace_back(point);
            if (set_->net(side.side.patch).is_rational()) {
                curve.weights.push_back(point.w);
            }
        }
        curve.stencils = tension.along(chain, {side.on_chain(from.t), side.on_chain(to.t)}, curve.points.size() - 1);
        curve.points.front() = boundary_.corners.point(from.corner);
        curve.points.back() = boundary_.corners.point(to.corner);
        curve.stencils.front() = tension.at_corner(from.corner);
        curve.stencils.back() = tension.at_corner(to.corner);
        return curve;
    }

    /// The longest side along a segment gives its curve.
    std::vector<CurveId> add_segments(const Chain& chain, std::size_t number, const SeamTension& tension) {
        std::vector<CurveId> segments;
        std::map<std::pair<CornerNumber, CornerNumber>, CurveId> known;
        std::vector<ChainSide> sides = chain.sides;
        std::ranges::stable_sort(sides, std::greater{}, &ChainSide::length);
        for (const ChainSide& side : sides) {
            JunctionPatch& patch = result_.patches[side.side.patch];
            patch.ranges[index(side.side.side)] = side.range;
            for (std::size_t k = 0; k + 1 < side.cuts.size(); ++k) {
                const Cut& from = side.cuts[side.reversed() ? k + 1 : k];
                const Cut& to = side.cuts[side.reversed() ? k : k + 1];
                const auto [entry, is_new] =
                    known.try_emplace({from.corner, to.corner}, static_cast<CurveId>(result_.curves.size()));
                if (is_new) {
                    result_.curves.push_back(make_segment(side, from, to, number, tension));
                    segments.push_back(entry->second);
                }
                result_.curves[index(entry->second)].sides.push_back(side.side);
                patch.uses.push_back({entry->second, side.side.side, static_cast<float>(side.cuts[k].t),
                                      static_cast<float>(side.cuts[k + 1].t), side.reversed()});
                if (k > 0) {
                    within_sides_.insert(side.cuts[k].corner);
                }
            }
            const Degrees degrees = set_->patch(side.side.patch).degrees;
            const Line line = degrees.side(side.side.side);
            const std::vector<Stencil> row = tension.along(number, side.range, line.count - 1);
            patch.stencils.resize(degrees.point_count());
            for (std::size_t k = 1; k + 1 < line.count; ++k) {
                patch.stencils[line[k]] = row[k];
            }
        }
        return segments;
    }

    /// The open seam of the longest side becomes that of the chain.
    void merge_seams(const Chain& chain, BetaSource beta, std::span<const CurveId> segments) {
        const SeamId id = use_of(chain.sides[0].side).seam;
        const auto side_count = [&](CurveId segment) { return result_.curve(segment).sides.size(); };
        (*seams_)[index(id)] = {
            .sides = {chain.sides[0].side, chain.sides[1].side},
            .betas = {beta, beta},
            .side_count = static_cast<std::uint32_t>(side_count(std::ranges::min(segments, {}, side_count))),
            .ranged = true};
        for (const ChainSide& side : std::span(chain.sides).subspan(1)) {
            (*seams_)[index(use_of(side.side).seam)].side_count = 0;
            use_of(side.side) = {id, side.reversed()};
        }
    }

    void drop_unused_seams() {
        std::vector<SeamId> renumbered;
        std::uint32_t kept = 0;
        for (const Seam& seam : *seams_) {
            renumbered.push_back(SeamId{kept});
            kept += seam.side_count > 0 ? 1 : 0;
        }
        std::erase_if(*seams_, [](const Seam& seam) { return seam.side_count == 0; });
        for (Patch& patch : surfaces_.patches) {
            CompiledPatch* compiled = surfaces_.multi_sided[index(patch.object)].get();
            for (SeamUse& use : compiled ? std::span<SeamUse>(compiled->sides) : patch.sides) {
                use.seam = renumbered[index(use.seam)];
            }
        }
    }

    const PatchSet* set_;
    LooseSurfaces surfaces_;
    std::vector<Seam>* seams_;
    OpenBoundary boundary_;
    std::set<CornerNumber> within_sides_;
    Junctions result_;
};

}  // namespace

std::shared_ptr<const Junctions> join_ranged_seams(const PatchSet& set, const LooseSurfaces& surfaces,
                                                   std::vector<Seam>& seams, double tolerance) {
    OpenBoundary boundary = find_overlaps(set, tolerance);
    if (boundary.overlaps.empty()) {
        return nullptr;
    }
    return std::make_shared<const Junctions>(SeamJoiner(set, surfaces, seams, std::move(boundary)).join());
}

}  // namespace camber
