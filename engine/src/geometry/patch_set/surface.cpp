#include <algorithm>
#include <camber/geometry/refine.hpp>
#include <camber/geometry/surface.hpp>
#include <cassert>

#include "geometry/families/cage/compiled_cage.hpp"
#include "geometry/families/interpolated/slopes.hpp"
#include "geometry/families/multi_sided/compiled_patch.hpp"
#include "geometry/internal/nets.hpp"

namespace camber {
namespace {

/// Gives each side the curve of its seam, and moves what junctions move. `derived_at` is the beta at which the net was
/// derived from the control points, if it was.
void follow_seams(const Surface& surface, PatchId id, std::optional<Beta> derived_at, std::span<Vec3> points,
                  std::span<double> weights) {
    const Patch& patch = surface.set().patch(id);
    const NetView control = surface.set().net(id);
    for (const Side side : all_sides) {
        const Seam& seam = surface.set().seam(patch, side);
        const double mean = beta_of(seam, surface.beta());
        const bool is_right = derived_at && mean == (runs_along_u(side) ? derived_at->u : derived_at->v);
        if (is_right || (seam.solved && !seam.collapsed)) {
            continue;
        }
        const Line line = patch.degrees.side(side);
        for (std::size_t k = 0; k < line.count; ++k) {
            points[line[k]] = control.points[line[k]];
            if (!weights.empty()) {
                weights[line[k]] = control.weights[line[k]];
            }
        }
        apply_beta(mean, line, points, weights);
    }
    if (const JunctionPatch* moved = junctions_of(surface.set(), id)) {
        surface.junction_moves()->apply(moved->stencils, points, weights);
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
    if (set_.pieces() != set_) {
        pieces_ = std::make_shared<const Surface>(set_.pieces(), beta);
    }
}

NetView Surface::bezier_net(PatchId id, std::span<Vec3> storage) const {
    const Patch& patch = set_.patch(id);
    const NetView control = set_.net(id);
    assert(storage.size() >= control.points.size() && !control.is_rational());
    const std::span net = storage.first(control.points.size());
    const Beta beta = patch.tension == Tension::refit ? Beta{} : patch.beta(beta_);
    std::ranges::copy(control.points, net.begin());
    if (net_rule(patch) == NetRule::toward_taut) {
        draw_taut(net, set_.taut_points(id), beta.u);
        return {patch.degrees, net};
    }
    const bool is_solved = net_rule(patch) == NetRule::smooth_grid;
    if (is_solved) {
        const Part& part = set_.parts()[index(patch.object)];
        write_cell(*part.smooth_grid, (*slopes_)[index(patch.object)], index(id) - part.patches.first, net);
        for (const std::size_t i : {0U, 3U}) {  // the seam finder may have moved the corners by a rounding error
            net[patch.degrees.at(i, 0)] = control(i, 0);
            net[patch.degrees.at(i, patch.degrees.v)] = control(i, patch.degrees.v);
        }
    } else {
        apply_beta(beta, patch.degrees, net, {});
    }
    if (patch.degrees.v > 0) {
        follow_seams(*this, id, is_solved ? std::nullopt : std::optional(beta), net, {});
    }
    return {patch.degrees, net};
}

Net Surface::bezier_net(PatchId id) const {
    if (set_.net(id).is_rational()) {
        const Beta beta = set_.patch(id).beta(beta_);
        Net net = bezier_equivalent(set_.net(id), beta);
        if (net.degrees().v > 0) {
            follow_seams(*this, id, beta, net.points(), net.weights());
        }
        return net;
    }
    Net net(set_.patch(id).degrees);
    bezier_net(id, net.points());
    return net;
}

Polygon Surface::bezier_polygon(PatchId segment) const {
    const Net net = bezier_net(segment);
    return {net.points().begin(), net.points().end()};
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
    if (set_.cage(id)) {
        const CellPlace place = locate_on_cage(set_, id, uv);
        return place.by_face(camber::evaluate(pieces().bezier_net(place.piece), place.uv));
    }
    const CompiledPatch* patch = set_.multi_sided(id);
    return patch ? patch->blend.evaluate(uv) : camber::evaluate(bezier_net(id), uv);
}

}  // namespace camber
