#include "cpu/blend_kernel.hpp"

// Highway compiles the rest of this file once for each instruction set.
#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "cpu/blend_kernel.cpp"
#include <hwy/foreach_target.h>  // NOLINT(misc-header-include-cycle)
#include <hwy/highway.h>

#ifndef CAMBER_BLEND_LANES
#define CAMBER_BLEND_LANES

// The blend is a template over plain operators, which the compiler's own vectors have. All of it is inlined, so no
// vector crosses a call between instruction sets.

namespace camber {

constexpr std::size_t lane_count = 8;
using FloatLanes = float __attribute__((vector_size(lane_count * sizeof(float))));

template <>
struct NumberTraits<FloatLanes> {
    static FloatLanes step(const FloatLanes& x, float edge) { return x >= edge ? FloatLanes{} + 1 : FloatLanes{}; }

    static bool any(const FloatLanes& x) {
        bool found = false;
        for (std::size_t lane = 0; lane < lane_count; ++lane) {
            found = found || x[lane] != 0;
        }
        return found;
    }
};

}  // namespace camber

#endif

HWY_BEFORE_NAMESPACE();
namespace camber::cpu::HWY_NAMESPACE {  // NOLINT(readability-identifier-naming)

// NOLINTNEXTLINE(misc-use-internal-linkage): exported by Highway's table
HWY_FLATTEN void blend_lanes(const Domain& domain, const BlendData<float>& data, std::span<const CellPoint> points,
                             std::span<Float3> positions, std::span<Float3> normals) {
    std::vector<SideParameters<double>> one(data.ribbons.size());
    alignas(64) std::array<SideParameters<FloatLanes>, max_sides> all;
    const auto put = [](Field<FloatLanes>& to, std::size_t lane, const Field<double>& from) {
        to.value[lane] = static_cast<float>(from.value);
        to.du[lane] = static_cast<float>(from.du);
        to.dv[lane] = static_cast<float>(from.dv);
    };
    for (std::size_t first = 0; first < points.size(); first += lane_count) {
        const std::size_t count = std::min(lane_count, points.size() - first);
        FloatLanes u{};
        FloatLanes v{};
        for (std::size_t lane = 0; lane < lane_count; ++lane) {
            const CellPoint& at = points[first + std::min(lane, count - 1)];
            parameters_at(domain, at, one);
            for (std::size_t side = 0; side < one.size(); ++side) {
                put(all[side].s, lane, one[side].s);
                put(all[side].h, lane, one[side].h);
            }
            const Float2 uv = domain.point(at);
            u[lane] = uv.x;
            v[lane] = uv.y;
        }
        const Blended<FloatLanes> s = blend<float, FloatLanes>(data, std::span(all).first(one.size()), u, v);
        for (std::size_t lane = 0; lane < count; ++lane) {
            positions[first + lane] = {s[0].value[lane], s[1].value[lane], s[2].value[lane]};
            const Vec3 normal = glm::cross(Vec3(s[0].du[lane], s[1].du[lane], s[2].du[lane]),
                                           Vec3(s[0].dv[lane], s[1].dv[lane], s[2].dv[lane]));
            normals[first + lane] = normal == Vec3(0) ? Vec3(0, 0, 1) : glm::normalize(normal);
        }
    }
}

}  // namespace camber::cpu::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace camber::cpu {

HWY_EXPORT(blend_lanes);

void blend_points(const CompiledPatch& patch, const Placement& placement, std::span<const CellPoint> points,
                  std::span<Float3> positions, std::span<Float3> normals) {
    HWY_DYNAMIC_DISPATCH(blend_lanes)(*patch.domain, to_local(patch.blend, placement), points, positions, normals);
}

}  // namespace camber::cpu
#endif
