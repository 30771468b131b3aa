// What the command line and the viewer call the values of the library's enumerations.
#pragma once

#include <array>
#include <camber/vulkan/request.hpp>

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

inline constexpr auto shading_names = std::to_array<Named<vulkan::Shading>>({
    {"lit", vulkan::Shading::lit},
    {"plain", vulkan::Shading::plain},
    {"isophotes", vulkan::Shading::isophotes},
    {"zebra", vulkan::Shading::zebra},
});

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
