#pragma once

#include <span>
#include <vector>

#include "cpu/basis_table.hpp"
#include "cpu/float_net.hpp"

namespace camber::cpu {

/// The SIMD kernels of the best instruction set that the machine has.
struct Kernels {
    /// Evaluates the grid rows x columns, v fastest. Where a cross product is too short to trust in float, the normal
    /// is zero and the result false. `scratch` grows as needed.
    bool (*grid)(const FloatNet& net, BasisTable& rows, BasisTable& columns, std::vector<float>& scratch,
                 std::span<Float3> positions, std::span<Float3> normals);
    /// Evaluates the Bezier curve whose points are `line` of the net. `positions` has basis.stride() elements.
    void (*curve)(const FloatNet& net, Line line, BasisTable& basis, std::span<Float3> positions);
    const char* instruction_set;
};

[[nodiscard]] Kernels best_kernels();

}  // namespace camber::cpu
