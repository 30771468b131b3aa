#include "cpu/kernel.hpp"

// Highway compiles the rest of this file once for each instruction set.
#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "cpu/kernel.cpp"
#include <hwy/foreach_target.h>  // NOLINT(misc-header-include-cycle)
#include <hwy/highway.h>

#include "cpu/any_degrees-inl.hpp"
#include "cpu/bicubic-inl.hpp"
#include "cpu/rational-inl.hpp"

HWY_BEFORE_NAMESPACE();
namespace camber::cpu::HWY_NAMESPACE {  // NOLINT(readability-identifier-naming)
namespace {

void load_net(NetView bezier, const Placement& placement, FloatNet& net) {
    net.degrees = bezier.degrees;
    (net.degrees == bicubic ? load_bicubic : load_any)(bezier, placement, net);
}

bool grid(const FloatNet& net, BasisTable& rows, BasisTable& columns, Scratch& scratch, std::span<Float3> positions,
          std::span<Float3> normals) {
    return net.degrees == bicubic ? bicubic_grid(net, rows, columns, scratch, positions.data(), normals.data())
                                  : any_grid(net, rows, columns, scratch, positions.data(), normals.data());
}

void curve(const FloatNet& net, Line line, BasisTable& table, std::span<Float3> positions) {
    if (line.count == 4) {
        const CubicCurve cubic(net, line);
        for (std::size_t sample = 0; sample < table.size(); sample += lanes) {
            store(cubic(hn::LoadU(tag, &table.centred()[sample])), &positions[sample]);
        }
        return;
    }
    const Basis basis(table, line.count - 1);
    for (std::size_t sample = 0; sample < table.size(); sample += lanes) {
        store(basis.blend<false>(NetLine{&net.points[line.first], line.step}, 0, sample), &positions[sample]);
    }
}

}  // namespace

void describe(Kernels& kernels) {  // NOLINT(misc-use-internal-linkage): exported by Highway's table
    kernels = {load_net,      grid,           curve,
               rational_grid, rational_curve, HWY_TARGET == HWY_AVX3 ? "AVX-512" : hwy::TargetName(HWY_TARGET)};
}

}  // namespace camber::cpu::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace camber::cpu {

HWY_EXPORT(describe);

Kernels best_kernels() {
    Kernels kernels{};
    HWY_DYNAMIC_DISPATCH(describe)(kernels);
    return kernels;
}

}  // namespace camber::cpu
#endif
