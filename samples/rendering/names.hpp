// What the command line and the viewer call the values of the library's enumerations.
#pragma once

#include <array>
#include <camber/geometry/smoothness.hpp>

#include "rendering/look.hpp"

namespace camber::samples {

template <class Value>
struct Named {
    const char* name;
    Value value;
};

inline constexpr auto backend_names = std::to_array<Named<vulkan::Backend>>({
    {"tess", vulkan::Backend::tessellation},
    {"compute", vulkan::Backend::compute},
    {"cpu", vulkan::Backend::cpu},
});

inline constexpr auto shade_names = std::to_array<Named<Shade>>({
    {"lit", {vulkan::Shading::lit}},
    {"plain", {vulkan::Shading::plain}},
    {"isophotes", {vulkan::Shading::isophotes}},
    {"zebra", {vulkan::Shading::zebra}},
    {"mirror", {vulkan::Shading::mirror}},
    {"gaussian", {vulkan::Shading::gaussian}},
    {"mean", {vulkan::Shading::mean}},
    {"max-curvature", {vulkan::Shading::max_principal}},
    {"min-curvature", {vulkan::Shading::min_principal}},
    {"normals", {vulkan::Shading::normals}},
    {"patches", {vulkan::Shading::patches}},
    {"level", {vulkan::Shading::level}},
    {"seams", {vulkan::Shading::lit, true}},
    {"deficiency", {vulkan::Shading::deficiency}},
    {"bs-distance", {vulkan::Shading::values}},
});

inline constexpr auto diagonal_names = std::to_array<Named<Diagonal>>({{"rising", Diagonal::rising},
                                                                       {"falling", Diagonal::falling},
                                                                       {"alternating", Diagonal::alternating},
                                                                       {"cross", Diagonal::cross}});

inline constexpr auto spacing_names =
    std::to_array<Named<Spacing>>({{"whole", Spacing::whole}, {"fractional", Spacing::fractional}});

inline constexpr auto measure_names =
    std::to_array<Named<ErrorMeasure>>({{"shape", ErrorMeasure::shape}, {"parametric", ErrorMeasure::parametric}});

inline constexpr auto culling_names = std::to_array<Named<vulkan::Culling>>(
    {{"none", vulkan::Culling::none}, {"frustum", vulkan::Culling::frustum}, {"back", vulkan::Culling::back_patches}});

inline constexpr auto blending_names =
    std::to_array<Named<Blending>>({{"displacement", Blending::displacement}, {"mid-1", Blending::mid_one}});

inline constexpr auto surface_names =
    std::to_array<Named<CageSurface>>({{"limit", CageSurface::limit}, {"interpolate", CageSurface::interpolate}});

inline constexpr auto smoothness_names = std::to_array<Named<Smoothness>>(
    {{"C0", Smoothness::c0}, {"G1", Smoothness::g1}, {"C1", Smoothness::c1}, {"C2", Smoothness::c2}});

inline constexpr auto tension_names = std::to_array<Named<Tension>>({
    {"fixed", Tension::fixed},
    {"smooth", Tension::smooth},
    {"refit", Tension::refit},
});

inline constexpr auto axis_names = std::to_array<Named<Axis>>({{"x", Axis::x}, {"y", Axis::y}, {"z", Axis::z}});

template <class Value, std::size_t Count>
[[nodiscard]] constexpr const char* name_of(const std::array<Named<Value>, Count>& names, Value value) {
    for (const Named<Value>& named : names) {
        if (named.value == value) {
            return named.name;
        }
    }
    return "";
}

}  // namespace camber::samples
