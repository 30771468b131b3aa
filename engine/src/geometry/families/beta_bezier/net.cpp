#include <camber/geometry/net.hpp>
#include <cassert>

#include "geometry/families/beta_bezier/bezier_matrix.hpp"

namespace camber {
namespace {

/// A curve has degree 0 in v.
[[maybe_unused]] bool is_of_patch_or_curve(Degrees degrees) {
    return is_valid(Degrees{degrees.u, degrees.v > 0 ? degrees.v : 1});
}

}  // namespace

Net::Net(Degrees degrees) : degrees_(degrees), points_(degrees.point_count(), Vec3(0)) {
    assert(is_of_patch_or_curve(degrees));
}

Net::Net(NetView view)
    : degrees_(view.degrees),
      points_(view.points.begin(), view.points.end()),
      weights_(view.weights.begin(), view.weights.end()) {
    assert(is_of_patch_or_curve(degrees_) && points_.size() == degrees_.point_count());
}

void Net::set_weights(std::vector<double> weights) {
    assert(weights.empty() || weights.size() == points_.size());
    weights_ = std::move(weights);
}

Net bezier_equivalent(NetView net, Beta beta) {
    Net bezier(net);
    apply_beta(beta, net.degrees, bezier.points(), bezier.weights());
    return bezier;
}

}  // namespace camber
