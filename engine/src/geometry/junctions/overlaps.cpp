#include "geometry/junctions/overlaps.hpp"

#include <algorithm>
#include <numeric>
#include <set>
#include <unsupported/Eigen/BVH>

namespace camber {
namespace {

Eigen::Vector3d to_eigen(const Vec3& point) {
    return {point.x, point.y, point.z};
}

/// Collects the corners in a box, and stops at the first that is one too many.
struct CornerQuery {
    const PointWelder& corners;
    Eigen::AlignedBox3d box;
    std::size_t most;
    std::vector<CornerNumber> found{};

    // NOLINTBEGIN(readability-identifier-naming): Eigen's names
    [[nodiscard]] bool intersectVolume(const Eigen::AlignedBox3d& volume) const { return box.intersects(volume); }
    bool intersectObject(CornerNumber corner) {
        if (box.contains(to_eigen(corners.point(corner)))) {
            found.push_back(corner);
        }
        return found.size() > most;
    }
    // NOLINTEND(readability-identifier-naming)
};

class OverlapFinder {
public:
    OverlapFinder(const PatchSet& set, double tolerance) : set_(&set) {
        for (const Seam& seam : set.seams()) {
            if (seam.side_count == 1 && !seam.collapsed && set.multi_sided(seam.sides[0].patch) == nullptr) {
                add_side(seam.sides[0], tolerance);
            }
        }
        std::vector<CornerNumber> numbers(boundary_.corners.size());
        std::iota(numbers.begin(), numbers.end(), CornerNumber{0});
        std::vector<Eigen::AlignedBox3d> boxes;
        boxes.reserve(numbers.size());
        for (const CornerNumber corner : numbers) {
            boxes.emplace_back(to_eigen(boundary_.corners.point(corner)));
        }
        tree_.init(numbers.begin(), numbers.end(), boxes.begin(), boxes.end());
    }

    OpenBoundary find() {
        for (SideNumber side = 0; side < boundary_.sides.size(); ++side) {
            const NetView net = set_->net(boundary_.sides[side].side.patch);
            const Line line = net.degrees.side(boundary_.sides[side].side.side);
            Eigen::AlignedBox3d box;
            for (std::size_t k = 0; k < line.count; ++k) {
                box.extend(to_eigen(net.points[line[k]]));
            }
            search(side, {0, 1}, box);
        }
        keep_closest();
        return std::move(boundary_);
    }

private:
    void add_side(PatchSide side, double tolerance) {
        const NetView net = set_->net(side.patch);
        const Line line = net.degrees.side(side.side);
        const OpenSide& open = boundary_.sides.emplace_back(OpenSide{
            side,
            {boundary_.corners.add(net.points[line[0]]), boundary_.corners.add(net.points[line.reversed()[0]])},
            side_length(*set_, side),
            closable_gap(*set_, side, tolerance)});
        boundary_.tolerances.resize(boundary_.corners.size(), open.tolerance);
        sides_at_.resize(boundary_.corners.size());
        for (const CornerNumber end : open.ends) {
            boundary_.tolerances[end] = std::min(boundary_.tolerances[end], open.tolerance);
            sides_at_[end].push_back(boundary_.sides.size() - 1);
        }
    }

    /// Halves a part of a side until its box holds few corners, and tries those.
    void search(SideNumber number, const Vec2& range, const Eigen::AlignedBox3d& box) {
        constexpr std::size_t few = 8;
        constexpr std::size_t most_at_one_point = 64;
        const OpenSide& side = boundary_.sides[number];
        const Eigen::Vector3d margin = Eigen::Vector3d::Constant(side.tolerance);
        const bool is_short = box.diagonal().norm() < 4 * side.tolerance;
        CornerQuery query{
            boundary_.corners, {box.min() - margin, box.max() + margin}, is_short ? most_at_one_point : few};
        Eigen::BVIntersect(tree_, query);
        if (query.found.size() <= few || is_short) {
            std::ranges::for_each(query.found, [&](CornerNumber corner) { try_corner(number, corner); });
            return;
        }
        const double middle = (range.x + range.y) / 2;
        for (const Vec2 half : {Vec2(range.x, middle), Vec2(middle, range.y)}) {
            Eigen::AlignedBox3d smaller;
            for (const Vec4& point : weighted_side_polygon(*set_, {side.side, half})) {
                smaller.extend(to_eigen(point));
            }
            search(number, half, smaller);
        }
    }

    /// The parameter at which a side passes a corner: 0 or 1 only if the corner is that end.
    [[nodiscard]] std::optional<double> locate(const OpenSide& side, CornerNumber corner) const {
        for (const std::size_t end : {0U, 1U}) {
            if (boundary_.coincide(corner, side.ends[end])) {
                return static_cast<double>(end);
            }
        }
        const auto offset = [&](double t) { return side_point(*set_, side.side, t) - boundary_.corners.point(corner); };
        constexpr int samples = 16;
        double t = 0;
        double least = std::numeric_limits<double>::infinity();
        for (int k = 0; k < samples; ++k) {
            const double distance = glm::length(offset((k + 0.5) / samples));
            t = distance < least ? (k + 0.5) / samples : t;
            least = std::min(least, distance);
        }
        // Gauss-Newton. No step goes more than half way to an end, where the tangent may vanish.
        double step = 1;
        for (int round = 0; round < 60 && std::abs(step) > 1e-14 && least < side.length / 2; ++round) {
            constexpr double h = 1e-6;
            const Vec3 tangent = (offset(t + h) - offset(t - h)) / (2 * h);
            const Vec3 miss = offset(t);
            const double wanted = -glm::dot(miss, tangent) / std::max(glm::dot(tangent, tangent), 1e-300);
            if (round > 2 && glm::length(miss) > 0.95 * least && glm::length(miss) > side.tolerance) {
                break;
            }
            least = glm::length(miss);
            step = std::clamp(wanted, -t / 2, (1 - t) / 2);
            t += step;
        }
        const bool inside = t > 1e-12 && t < 1 - 1e-12 && glm::length(offset(t)) <= side.tolerance;
        return inside ? std::optional(t) : std::nullopt;
    }

    void try_corner(SideNumber host, CornerNumber corner) {
        const std::optional<double> t = locate(boundary_.sides[host], corner);
        for (std::size_t k = 0; t > 0 && t < 1 && k < sides_at_[corner].size(); ++k) {
            const SideNumber guest = sides_at_[corner][k];
            if (!paired_.contains(std::minmax(host, guest))) {
                follow(host, *t, guest, boundary_.sides[guest].ends[0] == corner ? 0 : 1);
            }
        }
    }

    /// One end of `guest` lies at `t` of `host`. They may run together to the guest's other end, or to one of the
    /// host's.
    void follow(SideNumber host, double t, SideNumber guest, std::size_t end) {
        const OpenSide& a = boundary_.sides[host];
        const OpenSide& b = boundary_.sides[guest];
        const auto start = static_cast<double>(end);
        std::optional<Overlap> best;
        const auto consider = [&](std::optional<double> on_host, std::optional<double> on_guest) {
            if (!on_host || !on_guest || *on_guest == start) {
                return;
            }
            const SidePart first{a.side, {t, *on_host}};
            const SidePart second{b.side, {start, *on_guest}};
            const double allowed = best ? best->gap : std::min(a.tolerance, b.tolerance);
            const double gap = gap_between(*set_, first, second, allowed);
            const double length = glm::distance(side_point(*set_, a.side, t), side_point(*set_, a.side, first.at(0.5)));
            if (gap <= allowed && length > 2 * gap && (gap <= exact_gap(*set_) || !fold_back(*set_, first, second))) {
                best = {{host, guest}, {first.range, second.range}, gap};
            }
        };
        consider(locate(a, b.ends[1 - end]), 1 - start);
        consider(0, locate(b, a.ends[0]));
        consider(1, locate(b, a.ends[1]));
        if (best) {
            boundary_.overlaps.push_back(*best);
            paired_.insert(std::minmax(host, guest));
        }
    }

    /// Across a gap, a part of a side joins only its closest partner. Without a gap the surface may branch.
    void keep_closest() {
        std::ranges::stable_sort(boundary_.overlaps, {}, &Overlap::gap);
        std::vector<std::vector<Vec2>> covered(boundary_.overlaps.empty() ? 0 : boundary_.sides.size());
        std::vector<Overlap> kept;
        for (const Overlap& overlap : boundary_.overlaps) {
            const auto rising = [&](std::size_t k) {
                const Vec2& range = overlap.ranges[k];
                return Vec2(std::min(range.x, range.y), std::max(range.x, range.y));
            };
            const auto is_taken = [&](std::size_t k) {
                return std::ranges::any_of(covered[overlap.sides[k]], [own = rising(k)](const Vec2& other) {
                    return std::min(own.y, other.y) - std::max(own.x, other.x) > (own.y - own.x) / 2;
                });
            };
            if (overlap.gap <= exact_gap(*set_) || !(is_taken(0) || is_taken(1))) {
                kept.push_back(overlap);
                covered[overlap.sides[0]].push_back(rising(0));
                covered[overlap.sides[1]].push_back(rising(1));
            }
        }
        boundary_.overlaps = std::move(kept);
    }

    const PatchSet* set_;
    OpenBoundary boundary_;
    std::vector<std::vector<SideNumber>> sides_at_;  ///< By corner.
    Eigen::KdBVH<double, 3, CornerNumber> tree_;
    std::set<std::pair<SideNumber, SideNumber>> paired_;
};

}  // namespace

OpenBoundary find_overlaps(const PatchSet& set, double tolerance) {
    return OverlapFinder(set, tolerance).find();
}

}  // namespace camber
