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

/// The SIMD kernels of the best instruction set that the machine has.
struct Kernels {
    void (*load)(NetView bezier, const Placement& placement, FloatNet& net);
    /// Evaluates the grid rows x columns, v fastest. Where a cross product is too short to trust in float, the normal
    /// is zero and the result false. The sides of a bicubic patch have the bits of `curve`.
    bool (*grid)(const FloatNet& net, BasisTable& rows, BasisTable& columns, Scratch& scratch,
                 std::span<Float3> positions, std::span<Float3> normals);
    /// Evaluates the Bezier curve whose points are `line` of the net. `positions` has basis.stride() elements.
    void (*curve)(const FloatNet& net, Line line, BasisTable& basis, std::span<Float3> positions);
    /// The same two for rational patches.
    bool (*rational_grid)(NetView bezier, const Placement& placement, BasisTable& rows, BasisTable& columns,
                          std::span<Float3> positions, std::span<Float3> normals);
    void (*rational_curve)(NetView bezier, Line line, const Placement& placement, BasisTable& basis,
                           std::span<Float3> positions);
    const char* instruction_set;
};

[[nodiscard]] Kernels best_kernels();

}  // namespace camber::cpu
