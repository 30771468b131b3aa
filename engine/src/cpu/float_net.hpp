#pragma once

#include <camber/geometry/patch_set.hpp>

namespace camber::cpu {

/// A Bezier patch as the kernels read it. Every array is indexed like the net. Whatever is a difference is taken in
/// double, so that small patches far from the origin keep their normals.
struct FloatNet {
    Degrees degrees;
    std::array<Float3, max_net_size> points;
    /// Su and Sv, each up to a positive factor, as Bezier nets. For a bicubic they are in powers of u - 1/2 and v -
    /// 1/2, with each coefficient at the place of the term that it is the derivative of.
    std::array<Float3, max_net_size> du;
    std::array<Float3, max_net_size> dv;
    bool is_bs = false;  ///< Bicubic, and the four terms of the highest powers are lost in rounding.
    float extent = 0;    ///< About the length of the longest tangent.
};

}  // namespace camber::cpu
