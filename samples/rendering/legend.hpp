// The words in a picture.
#pragma once

#include <camber/geometry/image.hpp>

#include "rendering/look.hpp"
#include "rendering/model.hpp"

namespace camber::samples {

/// Draws the colour scale of a shading, if it has one, in the lower left corner.
void draw_legend(Image& image, vulkan::Shading shading, Vec2 range);

struct Label {
    Vec3 position;
    std::string text;
};

/// The names of the first few objects that are shown.
[[nodiscard]] std::vector<Label> labels_of(const Model& model);
void draw_labels(Image& image, const Model& model, const Camera& camera);

}  // namespace camber::samples
