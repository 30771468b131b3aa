#include <algorithm>
#include <camber/geometry/refine.hpp>
#include <camber/geometry/surface.hpp>
#include <cassert>

#include "geometry/families/beta_bezier/bezier_matrix.hpp"
#include "geometry/families/interpolated/slopes.hpp"
#include "geometry/internal/junctions.hpp"
#include "geometry/internal/pieces.hpp"

namespace camber {
namespace {

double beta_of(const Seam& seam, Beta shared) {
    const auto [a, b] = row_betas(seam);
    return a.resolve(shared) / 2 + b.resolve(shared) / 2;
}

void follow_junctions(const Surface& surface, PatchId id, std::span<Vec3> points, std::span<double> weights) {
    if (const JunctionPatch* patch = junctions_of(surface.set(), id)) {
        surface.junction_moves()->apply(patch->stencils, points, weights);
    }
}

/// Each side is derived again from its first point, so that neighbours get the same bits and the ends stay exactly.
/// It does without Homogeneous, which takes only whole nets and allocates.
Net rational_bezier_net(const PatchSet& set, PatchId id, Beta shared) {
    const NetView control = set.net(id);
    Net net = bezier_equivalent(control, set.patch(id).beta(shared));
    for (const Side side : all_sides) {
        const Line line = set.patch(id).seam_line(side);
        const double beta = beta_of(set.seam(set.patch(id), side), shared);
        const Vec3 origin = control.points[line[0]];
        std::array<Vec3, max_degree + 1> numerator{};
        std::array<Vec3, max_degree + 1> weights{};
        for (std::size_t k = 0; k < line.count; ++k) {
            numerator[k] = control.weights[line[k]] * (control.points[line[k]] - origin);
            weights[k].x = control.weights[line[k]];
        }
        const BezierMatrix matrix(line.count - 1, beta);
        matrix.apply(numerator, numerator, {0, 1, line.count});
        matrix.apply(weights, weights, {0, 1, line.count});
        for (std::size_t k = 0; k < line.count; ++k) {
            const bool stays = beta == 0 || k == 0 || k + 1 == line.count;
            net.points()[line[k]] = stays ? control.points[line[k]] : origin + numerator[k] / weights[k].x;
            net.weights()[line[k]] = weights[k].x;
        }
    }
    return net;
}

/// `derived_at` is the beta at which `net` was derived from the control points, if it was.
void take_sides_from_seams(const PatchSet& set, PatchId id, Beta shared, std::optional<Beta> derived_at,
                           std::span<Vec3> net) {
    const Patch& patch = set.patch(id);
    const std::span control = set.net(id).points;
    for (const Side side : all_sides) {
        const Seam& seam = set.seam(patch, side);
        const double mean = beta_of(seam, shared);
        const bool is_right =
            derived_at && (patch.degrees == bicubic ? mean == (runs_along_u(side) ? derived_at->u : derived_at->v)
                                                    : mean == 0 && derived_at == Beta{});
        if (is_right || (seam.solved && !seam.collapsed)) {
            continue;
        }
        // One formula for a cubic seam, whatever the patches beside it, so that they agree to the bit.
        const Line line = patch.seam_line(side);
        if (line.count == 4) {
            CubicBezierMatrix(3, mean).apply(control, net, line);
        } else {
            BezierMatrix(line.count - 1, mean).apply(control, net, line);
        }
    }
}

}  // namespace

Surface::Surface(PatchSet set, Beta beta) : set_(std::move(set)), beta_(beta) {
    assert(is_valid(beta));
    std::vector<Slopes> slopes(set_.parts().size());
    for (std::size_t k = 0; k < slopes.size(); ++k) {
        if (const Part& part = set_.parts()[k]; part.smooth_grid) {
            slopes[k] = solve_slopes(*part.smooth_grid, set_.patch(*part.patches.begin()).beta(beta));
        }
    }
    slopes_ = std::make_shared<const std::vector<Slopes>>(std::move(slopes));
    if (set_.junctions()) {
        junction_moves_ = std::make_shared<const JunctionMoves>(set_, beta);
    }
}

NetView Surface::bezier_net(PatchId id, std::span<Vec3> storage) const {
    const Patch& patch = set_.patch(id);
    const NetView control = set_.net(id);
    assert(storage.size() >= control.points.size() && !control.is_rational());
    const std::span net = storage.first(control.points.size());
    const Beta beta = patch.tension == Tension::refit ? Beta{} : patch.beta(beta_);
    std::ranges::copy(control.points, net.begin());
    const bool is_solved = net_rule(patch) == NetRule::smooth_grid;
    if (is_solved) {
        const Part& part = set_.parts()[index(patch.object)];
        write_cell(*part.smooth_grid, (*slopes_)[index(patch.object)], index(id) - part.patches.first, net);
        for (const std::size_t i : {0U, 3U}) {  // the seam finder may have moved the corners by a rounding error
            net[patch.degrees.at(i, 0)] = control(i, 0);
            net[patch.degrees.at(i, patch.degrees.v)] = control(i, patch.degrees.v);
        }
    } else if (beta != Beta{}) {
        (patch.degrees == bicubic ? apply_to_net<CubicBezierMatrix> : apply_to_net<BezierMatrix>)(patch.degrees, net,
                                                                                                  beta);
    }
    if (patch.degrees.v > 0) {
        take_sides_from_seams(set_, id, beta_, is_solved ? std::nullopt : std::optional(beta), net);
        follow_junctions(*this, id, net, {});
    }
    return {patch.degrees, net};
}

Net Surface::bezier_net(PatchId id) const {
    if (set_.net(id).is_rational()) {
        Net net = rational_bezier_net(set_, id, beta_);
        follow_junctions(*this, id, net.points(), net.weights());
        return net;
    }
    Net net(set_.patch(id).degrees);
    bezier_net(id, net.points());
    return net;
}

Polygon Surface::bezier_polygon(PatchId segment) const {
    Polygon polygon(set_.patch(segment).degrees.point_count());
    bezier_net(segment, polygon);
    return polygon;
}

Result<Net> Surface::control_net(PatchId id) const {
    const Patch& patch = set_.patch(id);
    switch (patch.tension) {
    case Tension::smooth:
        return bezier_net(id);
    case Tension::refit:
        return from_bezier(set_.net(id), patch.beta(beta_));
    case Tension::fixed:
        break;
    }
    return Net(set_.net(id));
}

SurfacePoint Surface::evaluate(PatchId id, const Vec2& uv) const {
    const CompiledPatch* patch = set_.multi_sided(id);
    return patch ? patch->evaluate(uv) : camber::evaluate(bezier_net(id), uv);
}

}  // namespace camber
