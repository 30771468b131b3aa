#include "rendering/pen.hpp"

#include <stb_easy_font.h>

#include <array>
#include <fstream>

#include "rendering/fonts.hpp"

#ifndef __clang_analyzer__
#define STB_TRUETYPE_IMPLEMENTATION
#define STBTT_STATIC
#endif
#include <stb_truetype.h>

namespace camber::samples {
namespace {

constexpr float line_height = 15;
constexpr Pixel ink{235, 235, 235};

}  // namespace

Pen::Pen(Image& image, float unit) : image_(&image), unit_(unit) {
    std::ifstream file(text_font(), std::ios::binary);
    font_.assign(std::istreambuf_iterator(file), {});
    if (stbtt_fontinfo font{}; !font_.empty() && stbtt_InitFont(&font, font_.data(), 0) == 0) {
        font_.clear();
    }
}

void Pen::blend(glm::ivec2 at, Pixel color, float cover) const {
    if (const glm::u64vec2 place(at); place.x < image_->width && place.y < image_->height) {
        Pixel& pixel = image_->pixels[place.y * image_->width + place.x];
        const glm::u8vec3 mixed(
            glm::mix(Float3(pixel.red, pixel.green, pixel.blue), Float3(color.red, color.green, color.blue), cover));
        pixel = {mixed.x, mixed.y, mixed.z};
    }
}

void Pen::fill(Float2 from, Float2 to, Pixel color) const {
    const glm::ivec2 first(unit_ * from);
    const glm::ivec2 size = glm::ivec2(unit_ * to) - first;
    for (int k = 0; k < size.x * size.y; ++k) {
        blend(first + glm::ivec2(k % size.x, k / size.x), color, 1);
    }
}

float Pen::width_of(const std::string& text) const {
    stbtt_fontinfo font{};
    if (font_.empty() || stbtt_InitFont(&font, font_.data(), 0) == 0) {
        return static_cast<float>(stb_easy_font_width(std::string(text).data()));
    }
    int width = 0;
    for (const char letter : text) {
        int advance = 0;
        stbtt_GetCodepointHMetrics(&font, letter, &advance, nullptr);
        width += advance;
    }
    return static_cast<float>(width) * stbtt_ScaleForPixelHeight(&font, line_height);
}

void Pen::write(Float2 at, const std::string& text) const {
    stbtt_fontinfo font{};
    if (font_.empty() || stbtt_InitFont(&font, font_.data(), 0) == 0) {
        std::vector<std::array<Float4, 4>> quads(32 * text.size());
        quads.resize(static_cast<std::size_t>(stb_easy_font_print(at.x, at.y + 4, std::string(text).data(), nullptr,
                                                                  quads.data(),
                                                                  static_cast<int>(std::span(quads).size_bytes()))));
        for (const auto& quad : quads) {
            fill(quad[0], quad[2], ink);
        }
        return;
    }
    const float scale = stbtt_ScaleForPixelHeight(&font, unit_ * line_height);
    for (const char letter : text) {
        const Float2 origin = unit_ * (at + Float2(0, 0.8F * line_height));
        glm::ivec2 size(0);
        glm::ivec2 offset(0);
        unsigned char* cover = stbtt_GetCodepointBitmapSubpixel(&font, scale, scale, glm::fract(origin.x), 0, letter,
                                                                &size.x, &size.y, &offset.x, &offset.y);
        for (int k = 0; k < size.x * size.y; ++k) {
            blend(glm::ivec2(origin) + offset + glm::ivec2(k % size.x, k / size.x), ink,
                  static_cast<float>(cover[k]) / 255);
        }
        stbtt_FreeBitmap(cover, nullptr);
        at.x += width_of({letter});
    }
}

}  // namespace camber::samples
