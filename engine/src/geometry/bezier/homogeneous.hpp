// A rational net as two polynomial ones, so that whatever is linear serves it too.
#pragma once

#include <camber/geometry/net.hpp>

#include "base/failure.hpp"

namespace camber {

struct Homogeneous {
    Homogeneous(NetView net, const Vec3& about) : numerator(net.degrees), weights(net.degrees), origin(about) {
        for (std::size_t k = 0; k < net.points.size(); ++k) {
            numerator.points()[k] = net.weight(k) * (net.points[k] - origin);
            weights.points()[k].x = net.weight(k);
        }
    }

    [[nodiscard]] Net divided() const {
        Net net(numerator.degrees());
        std::vector<double> values;
        for (std::size_t k = 0; k < net.points().size(); ++k) {
            net.points()[k] = origin + numerator.points()[k] / values.emplace_back(weights.points()[k].x);
        }
        net.set_weights(std::move(values));
        return net;
    }

    Net numerator;
    Net weights;  ///< In x.
    Vec3 origin;
};

/// Applies a linear map of polynomial nets to a net of either kind.
template <class Map>
[[nodiscard]] Net map_net(NetView net, const Map& map) {
    if (!net.is_rational()) {
        return map(net);
    }
    Homogeneous parts(net, net.points[0]);
    parts.numerator = map(parts.numerator);
    parts.weights = map(parts.weights);
    for (const Vec3& weight : parts.weights.points()) {
        if (weight.x <= 0) {
            fail("at this beta the rational patch would need a weight that is not positive");
        }
    }
    return parts.divided();
}

}  // namespace camber
