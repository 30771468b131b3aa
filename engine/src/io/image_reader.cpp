#include <camber/io/read.hpp>
#include <cstring>
#include <memory>

#include "io/text/input_file.hpp"

#define STB_IMAGE_IMPLEMENTATION
#define STB_IMAGE_STATIC
#define STBI_NO_STDIO
#define STBI_ONLY_PNG
#define STBI_ONLY_JPEG
#define STBI_MAX_DIMENSIONS 16384
#include <stb_image.h>

namespace camber::io {

Result<Image> read_image(const std::filesystem::path& path) {
    return guarded_for(path, [&] {
        const std::string bytes = read_bytes(path);
        int width = 0;
        int height = 0;
        const std::unique_ptr<stbi_uc, decltype(&stbi_image_free)> pixels(
            stbi_load_from_memory(
                reinterpret_cast<const stbi_uc*>(bytes.data()),
                static_cast<int>(std::min<std::size_t>(bytes.size(), std::numeric_limits<int>::max())), &width, &height,
                nullptr, sizeof(Pixel)),
            stbi_image_free);
        if (!pixels) {
            fail("it is no whole PNG or JPEG picture of at most {} pixels a side ({})", STBI_MAX_DIMENSIONS,
                 stbi_failure_reason());
        }
        Image image{static_cast<std::size_t>(width), static_cast<std::size_t>(height), {}};
        image.pixels.resize(image.width * image.height);
        std::memcpy(&image.pixels.front().red, pixels.get(), image.pixels.size() * sizeof(Pixel));
        return image;
    });
}

}  // namespace camber::io
