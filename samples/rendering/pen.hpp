#pragma once

#include <camber/geometry/image.hpp>
#include <string>

namespace camber::samples {

/// Draws boxes and text into a picture. Lengths are in `unit` pixels.
class Pen {
public:
    Pen(Image& image, float unit);

    void fill(Float2 from, Float2 to, Pixel color) const;
    [[nodiscard]] float width_of(const std::string& text) const;
    /// A line of ASCII that is 15 units high, from its top left corner.
    void write(Float2 at, const std::string& text) const;

private:
    void blend(glm::ivec2 at, Pixel color, float cover) const;

    Image* image_;
    float unit_;
    std::vector<unsigned char> font_;  ///< Without one, letters are made of strokes.
};

}  // namespace camber::samples
