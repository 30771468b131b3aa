#include <camber/geometry/net.hpp>
#include <cassert>

#include "geometry/tensor/bezier_matrix.hpp"

namespace camber {

Net::Net(Degrees degrees) : degrees_(degrees), points_(degrees.point_count(), Vec3(0)) {
    assert(is_valid(degrees));
}

Net::Net(NetView view) : degrees_(view.degrees), points_(view.points.begin(), view.points.end()) {
    assert(is_valid(degrees_) && points_.size() == degrees_.point_count());
}

Net bezier_equivalent(NetView net, Beta beta) {
    Net bezier(net);
    apply_to_net<BezierMatrix>(net.degrees, bezier.points(), beta);
    return bezier;
}

}  // namespace camber
