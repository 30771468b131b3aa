#include "geometry/patch_set/mend_seams.hpp"

#include <algorithm>
#include <camber/geometry/refine.hpp>

#include "base/disjoint_sets.hpp"
#include "base/failure.hpp"
#include "geometry/bezier/net_lines.hpp"
#include "geometry/internal/point_welder.hpp"
#include "geometry/patch_set/seam_finder.hpp"
#include "geometry/patch_set/side_shape.hpp"

namespace camber {
namespace {

using Member = DisjointSets::Member;

struct Twins {
    PatchSide a;
    PatchSide b;
    bool reversed;
};

bool fit_together(const PatchSet& set, const Twins& twins, double tolerance) {
    const SidePart a{twins.a};
    const SidePart b{twins.b, twins.reversed ? Vec2(1, 0) : Vec2(0, 1)};
    const double gap = gap_between(set, a, b, tolerance);
    return gap <= exact_gap(set) ||
           (gap <= std::min(closable_gap(set, a.side, tolerance), closable_gap(set, b.side, tolerance)) &&
            !fold_back(set, a, b));
}

/// An interpolant that is solved again must stay as it is.
bool may_change(const PatchSet& set, PatchId id) {
    return set.patch(id).has_net() && set.patch(id).tension == Tension::fixed;
}

class Mender {
public:
    Mender(const PatchSet& set, double tolerance) : set_(&set) {
        tolerance = std::max(tolerance, exact_gap(set));
        PointWelder middles(tolerance);
        std::vector<std::vector<PatchSide>> waiting;
        for (const Seam& seam : set.seams()) {
            const PatchSide side = seam.sides[0];
            if (seam.side_count > 1 || seam.collapsed || !may_change(set, side.patch)) {
                continue;
            }
            const double length = side_length(set, side);
            if (length <= tolerance &&
                length < 1e-2 * side_length(set, {side.patch, all_sides[(index(side.side) + 2) % 4]})) {
                poles_.push_back(side);
                continue;
            }
            const std::size_t place = middles.add(side_point(set, side, 0.5));
            waiting.resize(middles.size());
            pair_up(side, waiting[place], tolerance);
        }
    }

    std::vector<Net> mend() {
        if (twins_.empty() && poles_.empty()) {
            return {};
        }
        std::vector<Twins> all = twins_;
        for (const PatchId id : set_->all()) {
            nets_.push_back(set_->patch(id).has_net() ? Net(set_->net(id)) : Net());
            for (std::size_t k = 0; k < 4 && set_->patch(id).has_net(); ++k) {
                const Seam& seam = set_->seam(set_->patch(id), all_sides[k]);
                if (seam.collapsed) {
                    poles_.push_back({id, all_sides[k]});
                } else if (seam.sides[0] != PatchSide{id, all_sides[k]}) {
                    all.push_back({seam.sides[0], {id, all_sides[k]}, set_->sides(id)[k].reversed});
                }
            }
        }
        match_degrees(all);
        match_weights(all);
        match_points();
        return std::move(nets_);
    }

private:
    void pair_up(PatchSide side, std::vector<PatchSide>& waiting, double tolerance) {
        constexpr std::size_t most_tried = 8;
        for (const PatchSide other : std::span(waiting).last(std::min(waiting.size(), most_tried))) {
            for (const bool reversed : {false, true}) {
                if (fit_together(*set_, {other, side, reversed}, tolerance)) {
                    twins_.push_back({other, side, reversed});
                    std::erase(waiting, other);
                    return;
                }
            }
        }
        waiting.push_back(side);
    }

    Net& net(PatchSide side) { return nets_[index(side.patch)]; }

    Line line(PatchSide side, bool reversed = false) {
        return reversed ? net(side).degrees().side(side.side).reversed() : net(side).degrees().side(side.side);
    }

    /// Raising one side raises the side opposite, and so a whole strip of patches.
    void match_degrees(std::span<const Twins> all) {
        DisjointSets strips(2 * nets_.size());
        const auto strip = [](PatchSide side) {
            return static_cast<Member>(2 * index(side.patch) + (runs_along_u(side.side) ? 0 : 1));
        };
        for (const Twins& twins : all) {
            strips.join(strip(twins.a), strip(twins.b));
        }
        std::vector<Degree> highest(2 * nets_.size());
        for (Member k = 0; k < highest.size(); ++k) {
            const Degrees own = nets_[k / 2].degrees();
            highest[strips.find(k)] = std::max(highest[strips.find(k)], k % 2 == 0 ? own.u : own.v);
        }
        for (const PatchId id : set_->all()) {
            const Degrees wanted{highest[strips.find(strip({id, Side::v0}))],
                                 highest[strips.find(strip({id, Side::u0}))]};
            if (wanted != nets_[index(id)].degrees() && may_change(*set_, id)) {
                nets_[index(id)] = value_or_fail(elevate(nets_[index(id)], {}, wanted));
            }
        }
    }

    /// Whatever touches a rational patch becomes rational, with its weights scaled to agree.
    void match_weights(std::span<const Twins> all) {
        std::vector<std::vector<Twins>> around(nets_.size());
        std::vector<PatchId> queue;
        for (const Twins& twins : all) {
            around[index(twins.a.patch)].push_back(twins);
            around[index(twins.b.patch)].push_back({twins.b, twins.a, twins.reversed});
        }
        std::vector<bool> reached(nets_.size());
        for (const PatchId seed : set_->all()) {
            queue.assign(nets_[index(seed)].is_rational() && !reached[index(seed)] ? 1 : 0, seed);
            while (!queue.empty()) {
                const PatchId id = queue.back();
                queue.pop_back();
                reached[index(id)] = true;
                for (const auto& [a, b, reversed] : around[index(id)]) {
                    if (!reached[index(b.patch)] && may_change(*set_, b.patch)) {
                        reached[index(b.patch)] = true;
                        scale_weights(
                            net(b), NetView(net(a)).weight(line(a)[0]) / NetView(net(b)).weight(line(b, reversed)[0]));
                        queue.push_back(b.patch);
                    }
                }
            }
        }
    }

    static void scale_weights(Net& net, double factor) {
        std::vector<double> weights;
        for (std::size_t k = 0; k < net.points().size(); ++k) {
            weights.push_back(NetView(net).weight(k) * (std::abs(factor - 1) < 1e-3 ? 1 : factor));
        }
        net.set_weights(std::move(weights));
    }

    void match_points() {
        PointWelder corners(rounding_tolerance(set_->bounds()));
        DisjointSets same(4 * nets_.size());
        const auto corner = [&](PatchSide side, std::size_t k) { return corners.add(net(side).points()[k]); };
        for (const auto& [a, b, reversed] : twins_) {
            const Line from = line(a);
            const Line to = line(b, reversed);
            same.join(corner(a, from[0]), corner(b, to[0]));
            same.join(corner(a, from[from.count - 1]), corner(b, to[to.count - 1]));
            for (std::size_t k = 1; k + 1 < from.count && from.count == to.count; ++k) {
                net(b).points()[to[k]] = net(a).points()[from[k]];
                copy_weight(net(a), from[k], net(b), to[k]);
            }
        }
        for (const PatchSide pole : poles_) {
            same.join(corner(pole, line(pole)[0]), corner(pole, line(pole, true)[0]));
        }
        std::vector<std::optional<std::pair<const Net*, std::size_t>>> first_use(4 * nets_.size());
        for (Net& each : nets_) {
            const auto [n, m] = each.degrees();
            for (const std::size_t k : {std::size_t{0}, m, n * (m + 1), n * (m + 1) + m}) {
                const Member group = same.find(corners.add(each.points()[k]));
                each.points()[k] = corners.point(group);
                first_use[group] = first_use[group].value_or(std::pair{&each, k});
                copy_weight(*first_use[group]->first, first_use[group]->second, each, k);
            }
        }
        for (const PatchSide pole : poles_) {
            put_line(net(pole).points(), line(pole), Polygon(line(pole).count, net(pole).points()[line(pole)[0]]));
        }
    }

    /// Only if it differs by no more than rounding would make it.
    static void copy_weight(const Net& from, std::size_t source, Net& to, std::size_t target) {
        if (from.is_rational() && to.is_rational() &&
            std::abs(to.weights()[target] / from.weights()[source] - 1) < 1e-3) {
            to.weights()[target] = from.weights()[source];
        }
    }

    const PatchSet* set_;
    std::vector<Twins> twins_;
    std::vector<PatchSide> poles_;
    std::vector<Net> nets_;
};

}  // namespace

std::vector<Net> mend_seams(const PatchSet& set, double tolerance) {
    return Mender(set, tolerance).mend();
}

}  // namespace camber
