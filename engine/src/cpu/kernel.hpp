#pragma once

#include <algorithm>
#include <span>
#include <vector>

#include "cpu/basis_table.hpp"
#include "cpu/float_net.hpp"

namespace camber::cpu {

/// Working memory, which grows as needed.
class Scratch {
public:
    /// They start on a cache line.
    [[nodiscard]] float* floats(std::size_t count) {
        lines_.resize(std::max(lines_.size(), padded(count) / max_lanes));
        return lines_[0].floats.data();
    }

    [[nodiscard]] Float3* points(std::size_t count) {
        points_.resize(std::max(points_.size(), count));
        return points_.data();
    }

private:
    struct alignas(max_lanes * sizeof(float)) CacheLine {
        std::array<float, max_lanes> floats;
    };

    std::vector<CacheLine> lines_;
    std::vector<Float3> points_;
};

/// The positions and normals of consecutive vertices.
struct Vertices {
    std::span<Float3> positions;
    std::span<Float3> normals;

    [[nodiscard]] Vertices from(std::size_t first) const { return {positions.subspan(first), normals.subspan(first)}; }
};

/// The SIMD kernels of the best instruction set that the machine has.
///
/// A grid is rows x columns, v fastest. Where a cross product is too short to trust, the normal is zero and the result
/// false. A curve has the same bits in either direction.
struct Kernels {
    void (*load_bicubic)(NetView bezier, const Placement& placement, FloatNet& net);
    /// Its sides have the bits of `curve`.
    bool (*bicubic_grid)(const FloatNet& net, const BasisTable& rows, const BasisTable& columns, Scratch& scratch,
                         Vertices out);
    /// Puts the nets into `loaded`. Spare lanes repeat the last.
    void (*load_group)(const NetGroup& group, const Placement& placement, Scratch& loaded);
    /// A grid for each net of the group, from its first vertex on. Their sides have the bits of `curve`.
    bool (*group_grids)(const NetGroup& group, Scratch& loaded, BasisTable& rows, BasisTable& columns, Scratch& scratch,
                        Vertices out);
    /// For a group of one net. Inside, it has the bits of group_grids.
    bool (*grid)(const NetGroup& group, Scratch& loaded, BasisTable& rows, BasisTable& columns, Scratch& scratch,
                 Vertices out);
    /// Evaluates the Bezier curve whose points are `line` of the net. `positions` has basis.stride() elements.
    void (*curve)(NetView bezier, Line line, const Placement& placement, BasisTable& basis,
                  std::span<Float3> positions);
    /// In double, for any weights.
    bool (*wide_grid)(NetView bezier, const Placement& placement, BasisTable& rows, BasisTable& columns, Vertices out);
    /// The same for a curve. It is the one kernel whose bits depend on the direction.
    void (*wide_curve)(NetView bezier, Line line, const Placement& placement, BasisTable& basis,
                       std::span<Float3> positions);
    std::size_t lanes;
    const char* instruction_set;
};

[[nodiscard]] Kernels best_kernels();

}  // namespace camber::cpu
