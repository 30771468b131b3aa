#include <cstdlib>
#include <memory>

#include "base/failure.hpp"
#include "io/writers.hpp"

#define STB_IMAGE_WRITE_IMPLEMENTATION
#define STB_IMAGE_WRITE_STATIC
#define STBI_WRITE_NO_STDIO
#include <stb_image_write.h>

namespace camber::io {

void write_png(OutputFile& file, const Image& image) {
    constexpr std::size_t max_pixels = std::size_t{1} << 28U;  // stb counts bytes in an int
    if (image.pixels.empty() || image.pixels.size() > max_pixels || image.pixels.size() != image.width * image.height) {
        fail("a picture of {} x {} pixels cannot be written", image.width, image.height);
    }
    // Trying every filter on every row takes longer than drawing the picture, and gains a few percent.
    constexpr int paeth = 4;
    [[maybe_unused]] static const int filter = stbi_write_force_png_filter = paeth;
    int size = 0;
    const std::unique_ptr<unsigned char, decltype(&std::free)> png(
        stbi_write_png_to_mem(&image.pixels.front().red, 0, static_cast<int>(image.width),
                              static_cast<int>(image.height), sizeof(Pixel), &size),
        std::free);
    if (!png) {
        throw std::bad_alloc();
    }
    file.write({reinterpret_cast<const char*>(png.get()), static_cast<std::size_t>(size)});
}

}  // namespace camber::io
