#pragma once

#include <camber/geometry/image.hpp>
#include <camber/vulkan/request.hpp>

namespace camber::samples {

/// Draws the colour scale of a shading, if it has one, in the lower left corner.
void draw_legend(Image& image, vulkan::Shading shading, Vec2 range);

}  // namespace camber::samples
