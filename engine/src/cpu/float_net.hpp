#pragma once

#include <camber/geometry/patch_set.hpp>

namespace camber::cpu {

/// A Bezier patch as the kernels read it. Every array is indexed like the net. Whatever is a difference is taken in
/// double, so that small patches far from the origin keep their normals.
struct FloatNet {
    void assign(NetView bezier, const Placement& placement);

    Degrees degrees;
    std::array<Float3, max_net_size> points;
    /// Bicubic: the coefficients of S in powers of u - 1/2 and v - 1/2.
    std::array<Float3, bicubic.point_count()> powers;
    /// Bicubic: those of Su. Otherwise the Bezier net of Su, up to a positive factor.
    std::array<Float3, max_net_size> du;
    /// Not bicubic: the Bezier net of Sv, up to a positive factor.
    std::array<Float3, max_net_size> dv;
    bool is_bs = false;  ///< Bicubic, and the four highest of `powers` are lost in rounding.
    float extent = 0;    ///< About the length of the longest tangent.
};

}  // namespace camber::cpu
