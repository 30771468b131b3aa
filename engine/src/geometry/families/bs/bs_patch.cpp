#include <algorithm>
#include <camber/geometry/bs_patch.hpp>
#include <cassert>
#include <numeric>

#include "base/failure.hpp"
#include "geometry/families/bs/conditions.hpp"
#include "geometry/internal/bernstein.hpp"

namespace camber {
namespace {

/// The four points of the net at a corner, and the signs that lead inward from it.
struct Corner {
    explicit constexpr Corner(std::size_t number)
        : at(bicubic.at(3 * (number / 2), 3 * (number % 2))),
          along_u(number / 2 == 0 ? at + 4 : at - 4),
          along_v(number % 2 == 0 ? at + 1 : at - 1),
          inner(along_u + along_v - at),
          u(number / 2 == 0 ? 1 : -1),
          v(number % 2 == 0 ? 1 : -1) {}

    std::size_t at;
    std::size_t along_u;
    std::size_t along_v;
    std::size_t inner;
    double u;
    double v;
};

/// weighted_offsets(weights, net) must equal `value`.
struct Demand {
    NetWeights weights;
    Vec3 value{0};
};

Demand twist_demand(Corner corner, const Vec3& twist) {
    Demand demand{coons_weights(corner.inner), twist * (corner.u * corner.v / 9)};
    demand.weights[corner.at] += 1;
    demand.weights[corner.along_u] -= 1;
    demand.weights[corner.along_v] -= 1;
    return demand;
}

/// The least move of the eight points between the corners. Each step is made orthogonal to the earlier demands.
Net meeting(Net net, std::span<const Demand> demands) {
    const auto dot = [](const NetWeights& a, const NetWeights& b) {
        return std::inner_product(a.begin(), a.end(), b.begin(), 0.0);
    };
    std::vector<NetWeights> steps;
    for (const Demand& demand : demands) {
        NetWeights step = demand.weights;
        for (std::size_t number = 0; number < 4; ++number) {
            step[Corner(number).at] = 0;
        }
        for (const NetWeights& earlier : steps) {
            const double share = dot(step, earlier) / dot(earlier, earlier);
            std::ranges::transform(step, earlier, step.begin(), [&](double a, double b) { return a - share * b; });
        }
        const Vec3 move = (demand.value - weighted_offsets(demand.weights, net.points())) / dot(step, step);
        for (std::size_t k = 0; k < step.size(); ++k) {
            net.points()[k] += step[k] * move;
        }
        steps.push_back(step);
    }
    return net;
}

Vec3 twice_phi(const Hermite& hermite) {
    return 2.0 * (hermite.corners[0] - hermite.corners[1] - hermite.corners[2] + hermite.corners[3]);
}

double rounding_allowance(NetView net) {
    const Box box = bounding_box(net.points);
    return 1e-9 * box.diagonal() + 1e-13 * box.reach();
}

}  // namespace

Net to_bezier(const Hermite& hermite) {
    Net net;
    const std::span p = net.points();
    for (std::size_t number = 0; number < 4; ++number) {
        const Corner c(number);
        p[c.at] = hermite.corners[number];
        p[c.along_u] = p[c.at] + c.u * hermite.su[number] / 3.0;
        p[c.along_v] = p[c.at] + c.v * hermite.sv[number] / 3.0;
        p[c.inner] = p[c.along_u] + p[c.along_v] - p[c.at] + c.u * c.v * hermite.twists[number] / 9.0;
    }
    return net;
}

Hermite to_hermite(NetView bezier) {
    assert(bezier.degrees == bicubic);
    Hermite hermite;
    const std::span p = bezier.points;
    for (std::size_t number = 0; number < 4; ++number) {
        const Corner c(number);
        hermite.corners[number] = p[c.at];
        hermite.su[number] = 3 * c.u * (p[c.along_u] - p[c.at]);
        hermite.sv[number] = 3 * c.v * (p[c.along_v] - p[c.at]);
        hermite.twists[number] = 9 * c.u * c.v * (p[c.inner] - p[c.along_u] - p[c.along_v] + p[c.at]);
    }
    return hermite;
}

BsPatch::BsPatch(Net boundary) : net_(std::move(boundary)) {
    assert(net_.degrees() == bicubic);
    for (const std::size_t point : inner_points) {
        net_.points()[point] = coons_point(net_.points(), point);
    }
}

Result<BsPatch> BsPatch::from_boundary(NetView net) {
    return guarded([&] {
        if (net.degrees != bicubic) {
            fail("a BS-patch is bicubic, not of degrees {} x {}", net.degrees.u, net.degrees.v);
        }
        BsPatch patch{Net(net)};
        const double excess = glm::length(weighted_offsets(boundary_condition, net.points));
        if (excess > rounding_allowance(patch.net_)) {
            fail("the boundary is not that of a BS-patch: the third differences of its sides sum to {:.3g}, not 0",
                 excess);
        }
        return patch;
    });
}

BsPatch BsPatch::nearest(NetView net) {
    return BsPatch(meeting(Net(net), std::array{Demand{boundary_condition}}));
}

BsPatch BsPatch::from_hermite(const Hermite& hermite, const std::optional<TwistParameters>& twists) {
    if (!twists) {
        return nearest(to_bezier(hermite));
    }
    const Vec3 unit = twice_phi(hermite);
    return BsPatch(meeting(to_bezier(hermite),
                           std::array{Demand{boundary_condition}, twist_demand(Corner(3), unit * twists->alpha),
                                      twist_demand(Corner(2), unit * twists->beta)}));
}

TwistParameters BsPatch::twist_parameters() const {
    const Hermite hermite = to_hermite(net_);
    Vec3 unit = twice_phi(hermite);
    unit = glm::mix(unit, Vec3(std::numeric_limits<double>::quiet_NaN()), glm::equal(unit, Vec3(0)));
    return {hermite.twists[3] / unit, hermite.twists[2] / unit};
}

double distance_from_bs(NetView net) {
    const BsPatch patch = BsPatch::nearest(net);
    double largest = 0;
    for (std::size_t k = 0; k < net.points.size(); ++k) {
        largest = std::max(largest, glm::distance(net.points[k], patch.net().points()[k]));
    }
    return largest;
}

std::array<Polygon, 2> diagonals(NetView bezier) {
    const bool is_bs = distance_from_bs(bezier) <= rounding_allowance(bezier);
    const auto diagonal = [&](bool rising) {
        Polygon p(7, Vec3(0));
        for (std::size_t i = 0; i < 4; ++i) {
            for (std::size_t j = 0; j < 4; ++j) {
                p[i + j] += binomial(3, i) * binomial(3, j) / binomial(6, i + j) * bezier(i, rising ? j : 3 - j);
            }
        }
        return is_bs ? Polygon{p[0], 2.0 * p[1] - p[0], 2.0 * p[5] - p[6], p[6]} : p;
    };
    return {diagonal(true), diagonal(false)};
}

}  // namespace camber
