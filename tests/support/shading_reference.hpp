// What each shading should show at a pixel, from the double-precision evaluator and the shading's definition.
#pragma once

#include <camber/geometry/image.hpp>
#include <camber/vulkan/request.hpp>

namespace camber::test {

/// The point of the surface under the centre of a pixel, in view space.
struct SeenPoint {
    SurfaceCoordinate at;
    Vec3 normal;  ///< On the side that is seen.
    Vec3 to_eye;
    double gaussian;
    double mean;
};

struct SeenPixel {
    std::size_t x;
    std::size_t y;
    SeenPoint point;
    std::array<SeenPoint, 4> neighbours;
};

/// Pixels all over each patch, at least one pixel from its border. The view must be in perspective, and nothing hidden.
[[nodiscard]] std::vector<SeenPixel> seen_pixels(const Surface& surface, const vulkan::View& view);

/// In sRGB, from 0 to 1. Nothing where the edge of a stripe passes, since that is blurred.
[[nodiscard]] std::optional<Vec3> expected_color(const PatchSet& set, const SeenPixel& pixel,
                                                 const vulkan::Request& request);

[[nodiscard]] Vec3 to_srgb(const Vec3& linear);
/// In steps of 8 bits, in the channel that differs most.
[[nodiscard]] double color_error(Pixel pixel, const Vec3& srgb);

}  // namespace camber::test
