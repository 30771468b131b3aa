#pragma once

#include <camber/geometry/surface.hpp>

#include "rendering/lines.hpp"
#include "rendering/look.hpp"

namespace camber::samples {

/// Where a plane meets the surfaces.
struct Cut {
    Curves curve;
    Curves frame;              ///< A rectangle in the plane.
    std::vector<Tooth> teeth;  ///< Exact points of the curve, with its curvature.
};

[[nodiscard]] Cut cut_through(const Surface& surface, Section section);

}  // namespace camber::samples
