#include "cpu/float_net.hpp"

#include <algorithm>

namespace camber::cpu {
namespace {

/// The coordinates of a bicubic net in a row, which lets the compiler vectorise over them.
using Coordinates = std::array<double, 3 * bicubic.point_count()>;

/// Turns `Width` cubics, whose points are `Width` apart, from Bezier form into powers of t - 1/2.
template <std::size_t Width>
void to_centred_powers(std::span<double, 4 * Width> c) {
    for (std::size_t k = 0; k < Width; ++k) {
        const double outer = c[k] + c[3 * Width + k];
        const double inner = c[Width + k] + c[2 * Width + k];
        const double chord = c[3 * Width + k] - c[k];
        const double middle = c[2 * Width + k] - c[Width + k];
        c[k] = 0.125 * outer + 0.375 * inner;
        c[Width + k] = 0.75 * (chord + middle);
        c[2 * Width + k] = 1.5 * (outer - inner);
        c[3 * Width + k] = chord - 3 * middle;
    }
}

float largest_component(const Float3& p) {
    return std::max({std::abs(p.x), std::abs(p.y), std::abs(p.z)});
}

void assign_bicubic(FloatNet& net, NetView bezier, const Placement& placement) {
    const Vec3 origin = placement.origin;
    const double scale = 1 / placement.scale;
    Coordinates c;
    for (std::size_t k = 0; k < bicubic.point_count(); ++k) {
        const Vec3 local = (bezier.points[k] - origin) * scale;
        net.points[k] = local;
        c[3 * k] = local.x;
        c[3 * k + 1] = local.y;
        c[3 * k + 2] = local.z;
    }
    to_centred_powers<12>(c);
    for (std::size_t i = 0; i < 4; ++i) {
        to_centred_powers<3>(std::span<double, 12>(&c[12 * i], 12));
    }
    for (std::size_t k = 0; k < bicubic.point_count(); ++k) {
        net.powers[k] = {c[3 * k], c[3 * k + 1], c[3 * k + 2]};
    }
    for (std::size_t j = 0; j < 4; ++j) {
        net.du[j] = net.powers[4 + j];
        net.du[4 + j] = 2.0F * net.powers[8 + j];
        net.du[8 + j] = 3.0F * net.powers[12 + j];
    }
    Float3 sum(0);
    for (std::size_t k = 1; k < bicubic.point_count(); ++k) {
        sum += glm::abs(net.powers[k]);
    }
    net.extent = largest_component(sum) / 2;
    const auto size = [&](std::size_t i, std::size_t j) { return glm::abs(net.powers[bicubic.at(i, j)]); };
    net.is_bs = largest_component(size(2, 2) + size(2, 3) + size(3, 2) + size(3, 3)) < 1e-8F * net.extent;
}

void assign_any(FloatNet& net, NetView bezier, const Placement& placement) {
    const auto [n, m] = bezier.degrees;
    net.extent = 0;
    for (std::size_t i = 0, k = 0; i <= n; ++i) {
        for (std::size_t j = 0; j <= m; ++j, ++k) {
            net.points[k] = placement.to_local(bezier(i, j));
            net.du[k] = (bezier(std::min(i + 1, n), j) - bezier(i, j)) / placement.scale;
            net.dv[k] = (bezier(i, std::min(j + 1, m)) - bezier(i, j)) / placement.scale;
            net.extent = std::max({net.extent, largest_component(net.du[k]), largest_component(net.dv[k])});
        }
    }
}

}  // namespace

void FloatNet::assign(NetView bezier, const Placement& placement) {
    degrees = bezier.degrees;
    (degrees == bicubic ? assign_bicubic : assign_any)(*this, bezier, placement);
}

}  // namespace camber::cpu
