#include <bit>

#include "vulkan/passes/drawable.hpp"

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

/// Draws the strokes of one run.
struct RunPainter {
    Recorder& recorder;
    const Drawable& drawable;
    const Target& target;
    const Chunk& chunk;
    const Run& run;

    void net(StrokeMode mode, Pen pen) const {
        strokes(Shader::net_vert, {.instanced = drawable.nets->specialize(run).instanced}, mode, pen,
                3 * run.degrees.point_count());
    }

    void curves() const {
        constexpr std::size_t strokes_per_degree = 16;
        const Color color = drawable.nets->model().set().parts()[index(run.object)].color;
        strokes(Shader::curve_vert, drawable.nets->specialize(run), {}, {color, 2},
                run.degrees.u == 1 ? 1 : strokes_per_degree * run.degrees.u);
    }

    void strokes(Shader shader, Specialization constants, StrokeMode mode, Pen pen, std::size_t per_patch) const {
        BatchConstants batch = batch_of(chunk.plan, run);
        batch.color = std::bit_cast<Float4>(to_linear(pen.color));
        batch.count = narrow(per_patch);
        batch.mode = static_cast<std::uint32_t>(mode);
        batch.line_width = pen.width * drawable.style.line_width;
        for (; batch.instance < drawable.nets->copies(); ++batch.instance) {
            recorder.bind({Primitives::strokes, shader, Shader::stroke_frag, Raster::fill, constants, target},
                          drawable.nets->binding(chunk), batch);
            recorder.vk().CmdDraw(recorder.commands(), batch.count * vertices_per_stroke, narrow(run.patches.count), 0,
                                  0);
        }
    }
};

}  // namespace

void draw_strokes(Recorder& recorder, const Drawable& drawable, const Target& target) {
    for (const Chunk& chunk : drawable.nets->model().chunks()) {
        for (const Run& run : chunk.plan.runs) {
            const RunPainter paint{recorder, drawable, target, chunk, run};
            const bool is_curve = run.is_curve();
            if (run.is_multi_sided() || !drawable.nets->model().set().parts()[index(run.object)].visible) {
                continue;
            }
            if (drawable.style.bezier_net) {
                paint.net(StrokeMode::bezier_net, {bezier_net_color, 1});
            }
            if (drawable.style.control_net) {
                paint.net(StrokeMode::control_net, {control_net_color, 1});
            } else if (is_curve && drawable.style.curve_polygons) {
                paint.net(StrokeMode::control_net, {control_polygon_color, 0.75F});
            }
            if (is_curve) {
                paint.curves();
            }
        }
    }
}

}  // namespace camber::vulkan
