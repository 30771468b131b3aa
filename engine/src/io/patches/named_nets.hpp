#pragma once

#include <camber/geometry/scene.hpp>

namespace camber::io {

/// Those of curves have degree 0 in v.
struct NamedNets {
    std::string name;
    Color color;
    std::vector<Net> nets{};
};

enum class HoldsCurves : bool { no, yes };

/// The Bezier-equivalent nets of each object, for formats without beta. Without tension the nets go out as they came
/// in, not as their seams were closed.
[[nodiscard]] std::vector<NamedNets> groups_of(const Scene& scene, const char* format,
                                               HoldsCurves curves = HoldsCurves::no);

}  // namespace camber::io
