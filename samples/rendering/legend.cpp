#include "rendering/legend.hpp"

#include <stb_easy_font.h>

#include "rendering/scale.hpp"

namespace camber::samples {
namespace {

/// Draws in whole multiples of a pixel, from the top left of the legend.
struct Pen {
    Image* image;
    Float2 origin;
    float unit;

    void fill(Float2 from, Float2 to, Pixel color) const {
        const auto clip = [&](Float2 p) {
            return glm::uvec2(glm::clamp(origin + unit * p, Float2(0), Float2(image->width, image->height)));
        };
        for (std::size_t y = clip(from).y; y < clip(to).y; ++y) {
            for (std::size_t x = clip(from).x; x < clip(to).x; ++x) {
                image->pixels[y * image->width + x] = color;
            }
        }
    }

    /// `anchor` is 0 to start at x, and 1 to end there.
    void write(Float2 at, std::string text, float anchor) const {
        std::vector<std::array<glm::vec4, 4>> quads(32 * text.size());
        const int count =
            stb_easy_font_print(at.x - anchor * static_cast<float>(stb_easy_font_width(text.data())), at.y, text.data(),
                                nullptr, quads.data(), static_cast<int>(std::span(quads).size_bytes()));
        for (const auto& quad : std::span(quads).first(static_cast<std::size_t>(count))) {
            fill(quad[0], quad[2], {235, 235, 235});
        }
    }
};

}  // namespace

void draw_legend(Image& image, vulkan::Shading shading, Vec2 range) {
    const char* title = scale_title(shading);
    if (!title) {
        return;
    }
    constexpr int width = 170;
    const auto unit = static_cast<float>(std::max<std::size_t>(std::min(image.width / 480, image.height / 320), 1));
    const Pen pen{&image, {10 * unit, static_cast<float>(image.height) - 43 * unit}, unit};
    pen.fill({-5, -4}, {width + 5, 36}, {23, 24, 28});
    pen.write({0, 0}, title, 0);
    for (int x = 0; x < width; ++x) {
        const Color color = vulkan::scale_color(x / (width - 1.0));
        const glm::u8vec3 levels(255.0F * Float3(color.red, color.green, color.blue));
        pen.fill({x, 12}, {x + 1, 21}, {levels.x, levels.y, levels.z});
    }
    for (const float fraction : {0.0F, 0.5F, 1.0F}) {
        pen.write({fraction * width, 25}, scale_label(shading, range, fraction), fraction);
    }
}

}  // namespace camber::samples
