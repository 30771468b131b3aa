#include "tests/support/pictures.hpp"

#include <stb_image.h>

#include <algorithm>
#include <memory>
#include <span>

namespace camber::test {

double share_that_differs(const Image& a, const Image& b, int tolerance) {
    if (a.width != b.width || a.height != b.height) {
        return 1;
    }
    double count = 0;
    for (std::size_t k = 0; k < a.pixels.size(); ++k) {
        const Pixel p = a.pixels[k];
        const Pixel q = b.pixels[k];
        const int gap = std::max({std::abs(p.red - q.red), std::abs(p.green - q.green), std::abs(p.blue - q.blue)});
        count += gap > tolerance ? 1 : 0;
    }
    return count / static_cast<double>(a.pixels.size());
}

double share_other_than(const Image& image, Pixel color) {
    return 1 - static_cast<double>(std::ranges::count(image.pixels, color)) / static_cast<double>(image.pixels.size());
}

Image read_png(const std::filesystem::path& path) {
    int width = 0;
    int height = 0;
    const std::unique_ptr<stbi_uc, decltype(&stbi_image_free)> bytes(
        stbi_load(path.c_str(), &width, &height, nullptr, sizeof(Pixel)), stbi_image_free);
    if (!bytes) {
        throw std::runtime_error("cannot read " + path.string());
    }
    Image image{static_cast<std::size_t>(width), static_cast<std::size_t>(height), {}};
    const std::span pixels(reinterpret_cast<const Pixel*>(bytes.get()), image.width * image.height);
    image.pixels.assign(pixels.begin(), pixels.end());
    return image;
}

}  // namespace camber::test
