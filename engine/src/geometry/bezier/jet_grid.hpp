#pragma once

#include <camber/geometry/evaluate.hpp>

namespace camber {

/// Of a point and its derivatives: none, u, v, uu, uv and vv.
using HomogeneousJet = std::array<Vec4, 6>;

/// The quotient rule. It leaves the normal out.
[[nodiscard]] inline SurfacePoint divided(const HomogeneousJet& jet) {
    const auto& [h, hu, hv, huu, huv, hvv] = jet;
    const Vec3 s = Vec3(h) / h.w;
    const Vec3 su = (Vec3(hu) - hu.w * s) / h.w;
    const Vec3 sv = (Vec3(hv) - hv.w * s) / h.w;
    return {.position = s,
            .su = su,
            .sv = sv,
            .suu = (Vec3(huu) - 2 * hu.w * su - huu.w * s) / h.w,
            .suv = (Vec3(huv) - hu.w * sv - hv.w * su - huv.w * s) / h.w,
            .svv = (Vec3(hvv) - 2 * hv.w * sv - hvv.w * s) / h.w};
}

/// The derivatives of a net at every pair of parameters, v changing fastest. Positions are from the first point.
[[nodiscard]] std::vector<SurfacePoint> jet_grid(NetView bezier, std::span<const double> us,
                                                 std::span<const double> vs);

}  // namespace camber
