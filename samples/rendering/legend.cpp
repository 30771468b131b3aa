#include "rendering/legend.hpp"

#include <camber/geometry/edit.hpp>

#include "rendering/pen.hpp"
#include "rendering/projection.hpp"
#include "rendering/scale.hpp"

namespace camber::samples {
namespace {

constexpr Pixel plate{23, 24, 28};

float unit_for(const Image& image) {
    return std::max(std::min(static_cast<float>(image.width) / 900, static_cast<float>(image.height) / 600), 1.0F);
}

}  // namespace

void draw_legend(Image& image, vulkan::Shading shading, Vec2 range) {
    const char* title = scale_title(shading);
    if (!title) {
        return;
    }
    constexpr int width = 210;
    const Pen pen(image, unit_for(image));
    const Float2 at(14, static_cast<float>(image.height) / unit_for(image) - 60);
    pen.fill(at - 6.0F, at + Float2(width + 6, 52), plate);
    pen.write(at, title);
    for (int x = 0; x < width; ++x) {
        const Color color = vulkan::scale_color(x / (width - 1.0));
        const glm::u8vec3 levels(255.0F * Float3(color.red, color.green, color.blue));
        pen.fill(at + Float2(x, 19), at + Float2(x + 1, 30), {levels.x, levels.y, levels.z});
    }
    for (const float fraction : {0.0F, 0.5F, 1.0F}) {
        const std::string text = scale_label(shading, range, fraction);
        pen.write(at + Float2(fraction * (width - pen.width_of(text)), 33), text);
    }
}

std::vector<Label> labels_of(const Model& model) {
    constexpr std::size_t most = 40;
    const Surface surface(model.set, model.scene.beta);
    std::vector<Label> labels;
    for (std::size_t k = 0; k < model.scene.objects.size() && labels.size() < most; ++k) {
        const Object& object = model.scene.objects[k];
        const PatchRange own = model.set.parts()[k].patches;
        if (object.visible && own.count > 0) {
            // Curves may share their polygon, so each has its name at another place along it.
            const Vec2 along(k % 2 == 0 ? 0.42 : 0.58, 0);
            labels.push_back(
                {is_curve(object)
                     ? evaluate(surface.bezier_net(static_cast<PatchId>(own.first + own.count / 2)), along).position
                     : bounding_box(control_points(object)).center(),
                 object.name});
        }
    }
    return labels;
}

void draw_labels(Image& image, const Model& model, const Camera& camera) {
    const Pen pen(image, unit_for(image));
    const Vec2 size = Vec2(image.width, image.height) / double{unit_for(image)};
    for (const auto& [position, text] : labels_of(model)) {
        if (const std::optional<Vec2> place = project(camera, position);
            place && glm::length(*place) < size.x / size.y + 1) {
            const Float2 half(pen.width_of(text) / 2, 7.5F);
            const Float2 middle(size / 2.0 + size.y * *place);
            pen.fill(middle - half - Float2(5, 2), middle + half + Float2(5, 2), plate);
            pen.write(middle - half, text);
        }
    }
}

}  // namespace camber::samples
