#include "viewer/outputs.hpp"

#include <fmt/core.h>
#include <algorithm>

#include <camber/cpu/tessellate.hpp>
#include <camber/io/write.hpp>

#include "rendering/legend.hpp"
#include "rendering/parallel_mesh.hpp"
#include "rendering/require.hpp"

namespace camber::viewer {
namespace {

namespace fs = std::filesystem;
using samples::require;

/// `write` runs in the background.
void write_out(State& state, const fs::path& path, const std::function<void(const Model&, const Progress&)>& write) {
    state.start("Writing", [&state, path, write, model = state.document.model()](const Progress& progress) {
        write(model, progress);
        return [&state, path, loss = io::rounding_warning(path, model.set.bounds())] {
            state.notice =
                fmt::format("Wrote {}{}{}", path.filename().string(), loss ? ". " : "", loss ? loss->message : "");
        };
    });
}

headless::Gpu open_again(const std::string& name) {
    const std::vector<headless::DeviceInfo> all = require(headless::list_devices());
    const auto number = std::ranges::find(all, name, &headless::DeviceInfo::name) - all.begin();
    return require(headless::Gpu::create({.device = static_cast<headless::DeviceNumber>(number)}));
}

}  // namespace

void export_mesh(State& state, const fs::path& path) {
    Sampling sampling = state.look.sampling;
    sampling.measure = state.look.measure.value_or(ErrorMeasure::shape);
    if (std::holds_alternative<PixelError>(sampling.density)) {
        sampling.density = Tolerance{state.tools.mesh_tolerance};
    }
    write_out(state, path, [path, sampling](const Model& model, const Progress& progress) {
        const RunJobs unless_cancelled = [&](std::size_t count, const std::function<void(std::size_t)>& job) {
            progress.check();
            samples::on_all_cores(count, job);
        };
        const Surface surface(model.set, model.scene.beta);
        const Layout layout = require(Layout::create(surface, sampling));
        samples::write_mesh_in_parallel(
            path, cpu::stream_mesh(surface, layout, unless_cancelled, {samples::default_crease_angle}),
            unless_cancelled);
    });
}

void export_patches(State& state, const fs::path& path) {
    write_out(state, path,
              [path](const Model& model, const Progress&) { require(io::write_scene(path, model.scene)); });
}

void take_screenshot(State& state, const fs::path& path, VkExtent2D size) {
    samples::Look look = state.look;
    if (!state.annotator.is_working()) {
        look.range = state.report.range;
    }
    look.style.line_width = vulkan::Style{}.line_width * std::max(static_cast<float>(size.height) / 720, 1.0F);
    write_out(state, path,
              [path, size, look, device = state.device.name](const Model& model, const Progress& progress) {
                  headless::Gpu gpu = open_again(device);
                  const headless::Canvas canvas = require(headless::Canvas::create(gpu, {size}));
                  const Vec2 range = samples::SceneRenderer(gpu, model.set).render(model, look, canvas).range;
                  Image picture = require(canvas.read(gpu));
                  if (look.labels) {
                      samples::draw_labels(picture, model, look.camera);
                  }
                  samples::draw_legend(picture, look.shade.shading, range);
                  progress.check();
                  require(io::write_image(path, picture));
              });
}

void compare_backends(State& state, VkExtent2D size) {
    state.start("Comparing", [&state, size, look = state.look, set = state.document.set(),
                              beta = state.document.scene().beta, device = state.device](const Progress& progress) {
        headless::Gpu gpu = open_again(device.name);
        const headless::Canvas canvas = require(headless::Canvas::create(gpu, {size}));
        samples::ModelRenderer renderer(gpu, set);
        std::vector<BackendTime> times;
        for (const vulkan::Backend backend :
             {vulkan::Backend::tessellation, vulkan::Backend::compute, vulkan::Backend::cpu}) {
            BackendTime best{backend, headless::Seconds::max(), 0};
            // The best of a few frames in which beta moves, so that no back end can skip its work.
            for (int frame = 0; frame < 4; ++frame) {
                progress.check();
                const headless::FrameReport report = renderer.render({{std::min(beta.u, 1e3) + 1e-3 * frame, beta.v},
                                                                      look.measured_sampling(),
                                                                      backend,
                                                                      canvas.view(look.camera, set.bounds())},
                                                                     canvas);
                best = {backend, std::min(best.time, report.device_time + renderer.cpu_time()), report.tally.triangles};
            }
            if (backend != vulkan::Backend::tessellation || device.features.tessellation) {
                times.push_back(best);
            }
        }
        return [&state, times] { state.comparison = times; };
    });
}

}  // namespace camber::viewer
