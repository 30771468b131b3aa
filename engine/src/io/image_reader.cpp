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
namespace {

template <class Element>
struct Picture {
    std::size_t width;
    std::size_t height;
    std::vector<Element> elements;
};

/// `load` is one of stb's functions, and an Element has as many of its channels as fit.
template <class Element, class Channel>
Picture<Element> decode(std::string_view bytes, Channel* (*load)(const stbi_uc*, int, int*, int*, int*, int)) {
    int width = 0;
    int height = 0;
    const std::unique_ptr<Channel, decltype(&stbi_image_free)> pixels(
        load(reinterpret_cast<const stbi_uc*>(bytes.data()),
             static_cast<int>(std::min<std::size_t>(bytes.size(), std::numeric_limits<int>::max())), &width, &height,
             nullptr, std::is_same_v<Element, Channel> ? 1 : sizeof(Element)),
        stbi_image_free);
    if (!pixels) {
        fail("it is no whole PNG or JPEG picture of at most {} pixels a side ({})", STBI_MAX_DIMENSIONS,
             stbi_failure_reason());
    }
    Picture<Element> picture{static_cast<std::size_t>(width), static_cast<std::size_t>(height), {}};
    picture.elements.resize(picture.width * picture.height);
    const std::span into = std::as_writable_bytes(std::span(picture.elements));
    std::memcpy(into.data(), pixels.get(), into.size());
    return picture;
}

}  // namespace

Result<Image> read_image(const std::filesystem::path& path) {
    return guarded_for(path, [&] { return value_or_fail(parse_image(read_bytes(path), path)); });
}

Result<Image> parse_image(std::string_view bytes, const std::filesystem::path& name) {
    return guarded_for(name, [&] {
        Picture picture = decode<Pixel>(bytes, stbi_load_from_memory);
        return Image{picture.width, picture.height, std::move(picture.elements)};
    });
}

Result<HeightMap> read_height_map(const std::filesystem::path& path) {
    return guarded_for(path, [&] {
        Picture picture = decode<HeightMap::Texel>(read_bytes(path), stbi_load_16_from_memory);
        return value_or_fail(HeightMap::create(picture.width, picture.height, std::move(picture.elements)));
    });
}

}  // namespace camber::io
