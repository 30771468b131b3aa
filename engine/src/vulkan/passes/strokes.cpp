#include <bit>

#include "vulkan/passes/draw.hpp"

namespace camber::vulkan {
namespace {

constexpr Color control_net_color{0.98F, 0.82F, 0.25F};
constexpr Color bezier_net_color{0.30F, 0.78F, 0.98F};
constexpr Color control_polygon_color{0.58F, 0.60F, 0.64F};
constexpr std::uint32_t vertices_per_stroke = 6;

struct Pen {
    Color color;
    float width;  ///< In line widths of the style.
};

enum class NetPoints : std::uint32_t { control = shader::mode_control_net, bezier = shader::mode_bezier_net };

/// Draws the strokes of one batch.
struct BatchStrokes {
    Recorder& recorder;
    const Drawable& drawable;
    const Target& target;
    const Partition& partition;
    const Batch& batch;

    void net(NetPoints points, Pen pen) const {
        strokes(Shader::draw_net_vert, drawable.buffers->specialize(NetKind{}), points, pen,
                3 * batch.kind.degrees.point_count());
    }

    void curves(Color color) const {
        constexpr std::size_t strokes_per_degree = 16;
        const Degree degree = batch.kind.degrees.u;
        strokes(Shader::draw_curve_vert, drawable.buffers->specialize(batch.kind), {}, {color, 2},
                degree == 1 ? 1 : strokes_per_degree * degree);
    }

    void strokes(Shader shader, Specialization specialization, NetPoints points, Pen pen, std::size_t per_patch) const {
        BatchConstants constants = drawable.buffers->constants(partition, batch, batch.patches);
        constants.color = std::bit_cast<Float4>(to_linear(pen.color));
        constants.count = narrow(per_patch);
        constants.mode = static_cast<std::uint32_t>(points);
        constants.line_width = pen.width * drawable.request.style.line_width;
        constants.tally = narrow(index(drawable.view));
        for (std::size_t copy = 0; copy < drawable.buffers->copies(); ++copy, ++constants.instance) {
            recorder.bind({Primitives::strokes, shader, Shader::draw_stroke_frag, Raster::fill, specialization, target},
                          drawable.buffers->binding(partition, drawable.view), constants);
            recorder.vk().CmdDraw(recorder.commands(), constants.count * vertices_per_stroke,
                                  narrow(batch.patches.count), 0, 0);
        }
    }
};

}  // namespace

void draw_strokes(Recorder& recorder, const Drawable& drawable, const Target& target, const DrawOptions& options) {
    drawable.buffers->model().for_each_batch([&](const Partition& partition, const Batch& batch) {
        const Part& part = drawable.buffers->model().set().parts()[index(batch.object)];
        if (batch.first_origin || !is_drawn(drawable, batch, options)) {
            return;
        }
        const BatchStrokes strokes{recorder, drawable, target, partition, batch};
        if (drawable.request.style.bezier_net) {
            strokes.net(NetPoints::bezier, {bezier_net_color, 1});
        }
        if (drawable.request.style.control_net) {
            strokes.net(NetPoints::control, {control_net_color, 1});
        } else if (batch.kind.is_curve() && drawable.request.style.curve_polygons) {
            strokes.net(NetPoints::control, {control_polygon_color, 0.75F});
        }
        if (batch.kind.is_curve()) {
            strokes.curves(part.color);
        }
    });
}

}  // namespace camber::vulkan
