#include <camber/geometry/refine.hpp>
#include <cassert>

#include "base/failure.hpp"
#include "geometry/bezier/bezier_curve.hpp"
#include "geometry/bezier/homogeneous.hpp"
#include "geometry/bezier/net_lines.hpp"
#include "geometry/families/beta_bezier/inverse_matrix.hpp"

namespace camber {
namespace {

/// Applies an operation on curves along v, and then one along u.
template <class AlongU, class AlongV>
Net map_polynomial_lines(NetView net, Degrees result, const AlongU& along_u, const AlongV& along_v) {
    Net half(Degrees{net.degrees.u, result.v});
    for (std::size_t i = 0; i <= net.degrees.u; ++i) {
        put_line(half.points(), half.degrees().along_v(i), along_v(get_line(net.points, net.degrees.along_v(i))));
    }
    Net whole(result);
    for (std::size_t j = 0; j <= result.v; ++j) {
        put_line(whole.points(), result.along_u(j), along_u(get_line(half.points(), half.degrees().along_u(j))));
    }
    return whole;
}

template <class AlongU, class AlongV>
Net map_lines(NetView net, Degrees result, const AlongU& along_u, const AlongV& along_v) {
    return map_net(net, [&](NetView part) { return map_polynomial_lines(part, result, along_u, along_v); });
}

Net control_net_of(NetView bezier, Beta beta) {
    if (beta == Beta{}) {
        return Net(bezier);
    }
    const InverseBezierMatrix along_u(bezier.degrees.u, beta.u);
    const InverseBezierMatrix along_v(bezier.degrees.v, beta.v);
    if (along_u.growth() * along_v.growth() > max_error_growth) {
        fail("beta {}, {} is too large to recover a control net of degrees {} x {}: it would be rounding noise", beta.u,
             beta.v, bezier.degrees.u, bezier.degrees.v);
    }
    return map_lines(bezier, bezier.degrees, along_u, along_v);
}

}  // namespace

Result<Net> from_bezier(NetView bezier, Beta beta) {
    return guarded([&] { return control_net_of(bezier, beta); });
}

Result<std::array<Net, 4>> subdivide(NetView net, Beta beta, const Vec2& at) {
    return guarded([&] {
        const Net bezier = bezier_equivalent(net, beta);
        const auto piece = [&](Vec2 from, Vec2 to) {
            const auto along_u = [&](const Polygon& line) { return bezier_segment(line, from.x, to.x); };
            const auto along_v = [&](const Polygon& line) { return bezier_segment(line, from.y, to.y); };
            return control_net_of(map_lines(bezier, net.degrees, along_u, along_v), beta);
        };
        return std::array{piece({0, 0}, at), piece({0, at.y}, {at.x, 1}), piece({at.x, 0}, {1, at.y}),
                          piece(at, {1, 1})};
    });
}

Result<Net> elevate(NetView net, Beta beta, Degrees degrees) {
    return guarded([&] {
        if (!is_valid(degrees) || degrees.u < net.degrees.u || degrees.v < net.degrees.v) {
            fail("degrees {} x {} cannot be raised to {} x {}; the highest degree is {}", net.degrees.u, net.degrees.v,
                 degrees.u, degrees.v, max_degree);
        }
        const auto along_u = [&](const Polygon& line) { return elevate_bezier(line, degrees.u); };
        const auto along_v = [&](const Polygon& line) { return elevate_bezier(line, degrees.v); };
        return control_net_of(map_lines(bezier_equivalent(net, beta), degrees, along_u, along_v), beta);
    });
}

Net bspline_form(NetView net, Beta beta) {
    assert(!net.is_rational());
    return map_lines(bezier_equivalent(net, beta), net.degrees, bezier_to_bspline, bezier_to_bspline);
}

}  // namespace camber
