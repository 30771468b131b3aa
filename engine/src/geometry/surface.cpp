#include <algorithm>
#include <camber/geometry/surface.hpp>
#include <cassert>

#include "geometry/tensor/bezier_matrix.hpp"

namespace camber {
namespace {

/// Turns a copy of a patch's control net into its Bezier net.
template <class Matrix>
void tighten(const PatchSet& set, PatchId id, Beta shared, std::span<Vec3> net) {
    const Patch& patch = set.patch(id);
    const Beta beta{patch.beta_u.resolve(shared), patch.beta_v.resolve(shared)};
    if (beta != Beta{}) {
        apply_to_net<Matrix>(patch.degrees, net, beta);
    }
    for (const Side side : all_sides) {
        const Seam& seam = set.seam(patch, side);
        const double mean = seam.betas[0].resolve(shared) / 2 + seam.betas[1].resolve(shared) / 2;
        if (mean != 0 || beta != Beta{}) {
            // One formula for a cubic seam, whatever the patches beside it, so that they agree to the bit.
            const Line line = patch.seam_line(side);
            if (line.count == 4) {
                CubicBezierMatrix(3, mean).apply(set.net(id).points, net, line);
            } else {
                BezierMatrix(line.count - 1, mean).apply(set.net(id).points, net, line);
            }
        }
    }
}

}  // namespace

Surface::Surface(PatchSet set, Beta beta) : set_(std::move(set)), beta_(beta) {
    assert(is_valid(beta));
}

NetView Surface::bezier_net(PatchId id, std::span<Vec3> storage) const {
    const NetView control = set_.net(id);
    assert(storage.size() >= control.points.size());
    const std::span net = storage.first(control.points.size());
    std::ranges::copy(control.points, net.begin());
    if (control.degrees == bicubic) {
        tighten<CubicBezierMatrix>(set_, id, beta_, net);
    } else {
        tighten<BezierMatrix>(set_, id, beta_, net);
    }
    return {control.degrees, net};
}

Net Surface::bezier_net(PatchId id) const {
    Net net(set_.patch(id).degrees);
    bezier_net(id, net.points());
    return net;
}

SurfacePoint Surface::evaluate(PatchId id, Vec2 uv) const {
    return camber::evaluate(bezier_net(id), uv);
}

}  // namespace camber
