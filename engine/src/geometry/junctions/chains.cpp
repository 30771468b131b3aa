#include "geometry/junctions/chains.hpp"

#include <algorithm>
#include <numeric>

#include "base/disjoint_sets.hpp"

namespace camber {
namespace {

/// An overlap as one of its sides sees it.
struct Link {
    Vec2 own;
    SideNumber other;
    Vec2 theirs;
};

class ChainLinker {
public:
    ChainLinker(const PatchSet& set, const OpenBoundary& boundary)
        : set_(&set),
          boundary_(&boundary),
          links_(boundary.sides.size()),
          cuts_(links_.size()),
          placed_(links_.size()) {
        for (const auto& [sides, ranges, gap] : boundary.overlaps) {
            links_[sides[0]].push_back({ranges[0], sides[1], ranges[1]});
            links_[sides[1]].push_back({ranges[1], sides[0], ranges[0]});
        }
    }

    Chains link(const std::vector<bool>& pinned) {
        DisjointSets same(pinned.size());
        std::vector<SideNumber> linked;
        for (SideNumber side = 0; side < links_.size(); ++side) {
            if (!links_[side].empty()) {
                linked.push_back(side);
                cut(side, same);
            }
        }
        Chains result{{}, choose_corners(same, pinned)};
        std::ranges::stable_sort(linked, std::greater{},
                                 [&](SideNumber side) { return boundary_->sides[side].length; });
        for (const SideNumber longest : linked) {
            if (!placed_[longest]) {
                result.chains.push_back(grow(longest, result.merged));
            }
        }
        return result;
    }

private:
    /// Lists the corners on a side, and joins those that coincide.
    void cut(SideNumber number, DisjointSets& same) {
        std::vector<Cut> found;
        for (const Link& link : links_[number]) {
            for (const int k : {0, 1}) {
                if (link.theirs[k] == 0 || link.theirs[k] == 1) {
                    found.push_back({link.own[k], boundary_->sides[link.other].ends[link.theirs[k] == 0 ? 0 : 1]});
                }
            }
        }
        std::ranges::stable_sort(found, {}, &Cut::t);
        const auto [start, end] = boundary_->sides[number].ends;
        std::vector<Cut>& cuts = cuts_[number] = {{0, start}};
        for (const Cut& next : found) {
            if (next.t > 0.5 && boundary_->coincide(next.corner, end)) {
                same.join(next.corner, end);
            } else if (boundary_->coincide(next.corner, cuts.back().corner)) {
                same.join(next.corner, cuts.back().corner);
            } else {
                cuts.push_back(next);
            }
        }
        cuts.push_back({1, end});
    }

    static std::vector<CornerNumber> choose_corners(DisjointSets& same, const std::vector<bool>& pinned) {
        std::vector<CornerNumber> chosen(pinned.size());
        std::iota(chosen.begin(), chosen.end(), CornerNumber{0});
        for (CornerNumber corner = 0; corner < pinned.size(); ++corner) {
            chosen[same.find(corner)] = pinned[corner] ? corner : chosen[same.find(corner)];
        }
        std::vector<CornerNumber> merged(pinned.size());
        for (CornerNumber corner = 0; corner < pinned.size(); ++corner) {
            merged[corner] = pinned[corner] ? corner : chosen[same.find(corner)];
        }
        return merged;
    }

    /// Where the other side of a link lies on the chain of `from`.
    [[nodiscard]] ChainSide place(const ChainSide& from, const Link& link) const {
        const OpenSide& other = boundary_->sides[link.other];
        const double slope = (from.on_chain(link.own.y) - from.on_chain(link.own.x)) / (link.theirs.y - link.theirs.x);
        const double start = from.on_chain(link.own.x) - slope * link.theirs.x;
        const double ratio = weighted_side_point(*set_, from.side, link.own.x).w /
                             weighted_side_point(*set_, other.side, link.theirs.x).w;
        return {other.side, {start, start + slope}, from.weight_scale * ratio, other.length};
    }

    Chain grow(SideNumber longest, std::span<const CornerNumber> merged) {
        Chain chain{{{.side = boundary_->sides[longest].side, .length = boundary_->sides[longest].length}}};
        std::vector members{longest};
        placed_[longest] = 0;
        for (std::size_t next = 0; next < members.size(); ++next) {
            for (const Link& link : links_[members[next]]) {
                const ChainSide side = place(chain.sides[next], link);
                if (const std::optional<std::size_t> known = placed_[link.other]) {
                    const double miss = glm::distance(chain.sides[*known].range, side.range);
                    chain.is_loop = chain.is_loop || miss > std::abs(side.range.y - side.range.x) / 2;
                } else {
                    placed_[link.other] = members.size();
                    members.push_back(link.other);
                    chain.sides.push_back(side);
                }
            }
            chain.sides[next].cuts = std::move(cuts_[members[next]]);
            std::ranges::for_each(chain.sides[next].cuts, [&](Cut& own) { own.corner = merged[own.corner]; });
        }
        normalise(chain);
        return chain;
    }

    static void normalise(Chain& chain) {
        Cut low{0, chain.sides[0].cuts.front().corner};
        Cut high{1, chain.sides[0].cuts.back().corner};
        for (const ChainSide& side : chain.sides) {
            for (const Cut end :
                 {Cut{side.range.x, side.cuts.front().corner}, Cut{side.range.y, side.cuts.back().corner}}) {
                low = end.t < low.t && end.corner != low.corner ? end : low;
                high = end.t > high.t && end.corner != high.corner ? end : high;
            }
        }
        chain.ends = {low.corner, high.corner};
        for (ChainSide& side : chain.sides) {
            side.range = glm::clamp((side.range - low.t) / (high.t - low.t), 0.0, 1.0);
        }
    }

    const PatchSet* set_;
    const OpenBoundary* boundary_;
    std::vector<std::vector<Link>> links_;
    std::vector<std::vector<Cut>> cuts_;
    std::vector<std::optional<std::size_t>> placed_;  ///< By side: its place in its chain.
};

}  // namespace

Chains link_chains(const PatchSet& set, const OpenBoundary& boundary, const std::vector<bool>& pinned) {
    return ChainLinker(set, boundary).link(pinned);
}

}  // namespace camber
