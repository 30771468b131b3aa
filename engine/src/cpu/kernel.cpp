#include "cpu/kernel.hpp"

// Highway compiles the rest of this file once for each instruction set.
#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "cpu/kernel.cpp"
#include <hwy/foreach_target.h>  // NOLINT(misc-header-include-cycle)
#include <hwy/highway.h>

#include "cpu/bicubic-inl.hpp"
#include "cpu/group-inl.hpp"
#include "cpu/rational-inl.hpp"

HWY_BEFORE_NAMESPACE();
namespace camber::cpu::HWY_NAMESPACE {  // NOLINT(readability-identifier-naming)

void describe(Kernels& kernels) {  // NOLINT(misc-use-internal-linkage): exported by Highway's table
    kernels = {load_bicubic,  bicubic_grid,
               load_group,    group_grids,
               single_grid,   curve,
               rational_grid, rational_curve,
               lanes,         HWY_TARGET == HWY_AVX3 ? "AVX-512" : hwy::TargetName(HWY_TARGET)};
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
