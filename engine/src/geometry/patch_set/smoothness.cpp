#include <algorithm>
#include <camber/geometry/smoothness.hpp>
#include <glm/trigonometric.hpp>

#include "geometry/bezier/side_rows.hpp"
#include "geometry/families/cage/compiled_cage.hpp"
#include "geometry/families/multi_sided/compiled_patch.hpp"
#include "geometry/internal/junctions.hpp"
#include "geometry/internal/point_welder.hpp"
#include "geometry/patch_set/crease.hpp"
#include "geometry/patch_set/side_shape.hpp"

namespace camber {
namespace {

constexpr double leeway = glm::radians(smooth_angle);
constexpr std::size_t sample_count = 9;

using Frames = std::array<SideFrame, sample_count>;

template <class FrameAt>
Frames sample(const FrameAt& frame_at) {
    Frames frames;
    for (std::size_t k = 0; k < sample_count; ++k) {
        frames[k] = frame_at(static_cast<double>(k) / (sample_count - 1));
    }
    return frames;
}

/// In the direction of its seam.
SidePart whole_side(const PatchSet& set, PatchSide side) {
    return {side, set.seam_range(side)};
}

Frames frames_of(const SidePart& part, NetView net) {
    const SideRows rows(net.degrees, part.side.side);
    return sample([&](double t) { return rows.frame(net, part.at(t)); });
}

Frames frames_of(const Surface& surface, const SidePart& part) {
    const PatchSide side = part.side;
    if (const CompiledPatch* patch = surface.set().multi_sided(side.patch)) {
        return sample([&](double t) { return patch->blend.ribbons()[index(side.side)].frame(part.at(t)); });
    }
    if (surface.set().cage(side.patch)) {
        const std::size_t count = surface.set().sides(side.patch).size();
        const Vec2 start = face_corner(count, index(side.side));
        const Vec2 step = face_corner(count, index(side.side) + 1) - start;
        return sample([&](double t) {
            const SurfacePoint p = surface.evaluate(side.patch, start + part.at(t) * step);
            return SideFrame{step.x * p.su + step.y * p.sv, step.x * p.sv - step.y * p.su};
        });
    }
    const Net net = surface.bezier_net(side.patch);
    if (!net.is_rational()) {
        return frames_of(part, net);
    }
    const bool at_0 = side.side == Side::v0 || side.side == Side::u0;
    return sample([&](double along) {
        const Vec2 place(part.at(along), at_0 ? 0 : 1);
        const double inward = at_0 ? 1 : -1;
        if (runs_along_u(side.side)) {
            const SurfacePoint p = evaluate(net, place);
            return SideFrame{p.su, inward * p.sv, p.svv};
        }
        const SurfacePoint p = evaluate(net, {place.y, place.x});
        return SideFrame{p.sv, inward * p.su, p.suu};
    });
}

/// A point without a tangent plane says nothing.
double crease(const SideFrame& a, const SideFrame& b) {
    if (!a.is_regular() || !b.is_regular()) {
        return 0;
    }
    const Vec3 into_a = a.conormal();
    const Vec3 into_b = b.conormal();
    return glm::degrees(std::atan2(glm::length(glm::cross(into_a, into_b)), -glm::dot(into_a, into_b)));
}

struct Comparison {
    Frames a;
    Frames b;
    bool parametric;  ///< Both sides have derivatives across the seam.

    [[nodiscard]] double longest(Vec3 SideFrame::* member) const {
        double length = 0;
        for (std::size_t k = 0; k < sample_count; ++k) {
            length = std::max({length, glm::length(a[k].*member), glm::length(b[k].*member)});
        }
        return length;
    }

    [[nodiscard]] Smoothness at(std::size_t k, double first, double second) const {
        if (crease(a[k], b[k]) > smooth_angle) {
            return Smoothness::c0;
        }
        if (!parametric || glm::length(a[k].across + b[k].across) > leeway * first) {
            return Smoothness::g1;
        }
        const double jump = glm::distance(a[k].second_across, b[k].second_across);
        return jump > leeway * second + 1e-9 * first ? Smoothness::c1 : Smoothness::c2;
    }

    [[nodiscard]] std::optional<double> ratio(double first) const {
        double product = 0;
        double square = 0;
        for (std::size_t k = 0; k < sample_count; ++k) {
            product -= glm::dot(a[k].across, b[k].across);
            square += glm::dot(a[k].across, a[k].across);
        }
        bool holds = parametric && product > 0;
        for (std::size_t k = 0; holds && k < sample_count; ++k) {
            holds = glm::length(product / square * a[k].across + b[k].across) <= leeway * first;
        }
        return holds ? std::optional(product / square) : std::nullopt;
    }
};

std::array<Vec3, 2> ends_of(const PatchSet& set, PatchSide side) {
    if (const CompiledPatch* patch = set.multi_sided(side.patch)) {
        const Polygon& points = patch->boundaries[index(side.side)].points;
        return {points.front(), points.back()};
    }
    if (const CompiledCage* cage = set.cage(side.patch)) {
        return cage->ends_of(index(side.patch) - set.parts()[index(set.patch(side.patch).object)].patches.first,
                             index(side.side));
    }
    const Line line = set.patch(side.patch).seam_line(side.side);
    return {set.net(side.patch).points[line[0]], set.net(side.patch).points[line[line.count - 1]]};
}

/// The whole part, and each of its two ends alone.
std::array<SeamReport, 3> examine(const Surface& surface, SeamId id, const SharedPart& part) {
    const auto& [a, b] = part.sides;
    const Comparison sides{frames_of(surface, a), frames_of(surface, b),
                           surface.set().patch(a.side.patch).has_net() && surface.set().patch(b.side.patch).has_net()};
    const double first = sides.longest(&SideFrame::across);
    const double second = sides.longest(&SideFrame::second_across);
    std::array<SeamReport, 3> reports{SeamReport{.seam = id, .ratio = sides.ratio(first)}};
    for (std::size_t k = 0; k < sample_count; ++k) {
        const SeamReport& here =
            reports[k == 0 ? 1 : 2] = {id, sides.at(k, first, second), crease(sides.a[k], sides.b[k])};
        reports[0].smoothness = std::min(reports[0].smoothness, here.smoothness);
        reports[0].angle = std::max(reports[0].angle, here.angle);
    }
    return reports;
}

/// `on_end` gets the position and the report of each end of each part.
template <class OnEnd>
SeamReport examine_seam(const Surface& surface, SeamId id, const OnEnd& on_end) {
    std::optional<SeamReport> worst;
    for (const SharedPart& part : shared_parts(surface.set(), id)) {
        const auto [whole, start, end] = examine(surface, id, part);
        worst = worst
                    ? SeamReport{id, std::min(worst->smoothness, whole.smoothness), std::max(worst->angle, whole.angle)}
                    : whole;
        on_end(part.ends[0], start);
        on_end(part.ends[1], end);
    }
    return worst.value_or(SeamReport{id});
}

}  // namespace

std::vector<SharedPart> shared_parts(const PatchSet& set, SeamId id) {
    if (const Seam& seam = set.seams()[index(id)]; !seam.ranged) {
        return {{{whole_side(set, seam.sides[0]), whole_side(set, seam.sides[1])}, ends_of(set, seam.sides[0])}};
    }
    std::vector<SharedPart> parts;
    for (const CurveId segment : set.junctions()->segments.at(id)) {
        const auto part_of = [&](PatchSide side) {
            const SegmentUse& use = *std::ranges::find_if(segment_uses(set, side.patch), [&](const SegmentUse& own) {
                return own.curve == segment && own.side == side.side;
            });
            return SidePart{side, use.reversed ? Vec2(use.to, use.from) : Vec2(use.from, use.to)};
        };
        if (const JunctionCurve& curve = set.junctions()->curve(segment); curve.sides.size() > 1) {
            parts.push_back(
                {{part_of(curve.sides[0]), part_of(curve.sides[1])}, {curve.points.front(), curve.points.back()}});
        }
    }
    return parts;
}

double crease_between(const PatchSet& set, PatchSide a, NetView net_a, PatchSide b, NetView net_b) {
    const Frames first = frames_of(whole_side(set, a), net_a);
    const Frames second = frames_of(whole_side(set, b), net_b);
    double largest = 0;
    for (std::size_t k = 0; k < sample_count; ++k) {
        largest = std::max(largest, crease(first[k], second[k]));
    }
    return largest;
}

SeamReport classify(const Surface& surface, SeamId seam) {
    return examine_seam(surface, seam, [](const Vec3&, const SeamReport&) {});
}

SmoothnessReport classify(const Surface& surface) {
    const PatchSet& set = surface.set();
    SmoothnessReport report;
    PointWelder corners(0, set.all().count);
    const auto add_corner = [&](const Vec3& position, const SeamReport& end) {
        const std::size_t place = corners.add(position);
        report.corners.resize(corners.size(), {position});
        CornerReport& corner = report.corners[place];
        corner = {position, corner.seam_count + 1, std::min(corner.smoothness, end.smoothness),
                  std::max(corner.angle, end.angle)};
    };
    for (std::size_t number = 0; number < set.seams().size(); ++number) {
        if (set.seams()[number].side_count > 1) {
            report.seams.push_back(examine_seam(surface, static_cast<SeamId>(number), add_corner));
        }
    }
    return report;
}

}  // namespace camber
