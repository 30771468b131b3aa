#pragma once

#include <cstddef>
#include <cstdint>
#include <vector>

namespace camber {

/// An sRGB pixel.
struct Pixel {
    std::uint8_t red = 0;
    std::uint8_t green = 0;
    std::uint8_t blue = 0;
    std::uint8_t alpha = 255;

    friend bool operator==(Pixel, Pixel) = default;
};

/// A picture, row by row from the top.
struct Image {
    std::size_t width = 0;
    std::size_t height = 0;
    std::vector<Pixel> pixels;

    [[nodiscard]] Pixel at(std::size_t x, std::size_t y) const { return pixels[y * width + x]; }
};

}  // namespace camber
