#include <fmt/core.h>

#include <algorithm>
#include <camber/cpu/tessellate.hpp>
#include <camber/headless/studio.hpp>
#include <glm/ext/matrix_transform.hpp>
#include <set>

#include "bench/mesh_error.hpp"
#include "bench/suites.hpp"
#include "gallery/shapes.hpp"
#include "rendering/require.hpp"

namespace camber::bench {

void adaptive(Report& report, headless::Gpu& gpu) {
    using samples::require;
    constexpr std::size_t columns = 7;
    constexpr std::size_t rows = 40;
    constexpr Beta beta{0.05, 0.05};
    const PatchSet set = require(PatchSet::build({{{"ring", samples::torus(4, 4)}}}));
    std::vector<vulkan::Instance> field;
    Box bounds;
    for (std::size_t k = 0; k < columns * rows; ++k) {
        const Vec3 place = 7.0 * Vec3(static_cast<double>(k % columns) - 3, std::size_t{k / columns}, 0);
        field.push_back({glm::translate(Mat4(1), place), beta});
        bounds.add(place);
    }
    const headless::Canvas canvas = require(headless::Canvas::create(gpu));
    vulkan::Request request{.backend = vulkan::Backend::compute,
                            .view = canvas.view({.eye = {0, -7, 4}, .target = {0, 12, 0}, .fov_degrees = 50}, bounds),
                            .instances = field};
    headless::Studio studio = require(headless::Studio::create(gpu, set));
    const PatchMesh mesh = require(studio.read_mesh(request));
    const double error = samples::MeshUnderTest{set, beta, mesh, field}.error_on_screen(request.view.screen());

    // The uniform level is charged only for the patches that were not culled, and judged only on the nearest row.
    std::set<PatchId> drawn;
    std::ranges::transform(mesh.coordinates, std::inserter(drawn, drawn.end()), &SurfaceCoordinate::patch);
    const auto is_too_coarse = [&](std::uint32_t level) {
        const PatchMesh uniform = cpu::tessellate(Surface(set, beta), require(Layout::create(set, {Level{level}})));
        return std::ranges::any_of(std::span(field).subspan(columns / 2, 2), [&](const vulkan::Instance& instance) {
            Screen screen = request.view.screen();
            screen.view_from_model *= instance.model_from_instance;
            return samples::MeshUnderTest{set, beta, uniform}.error_on_screen(screen) > error;
        });
    };
    std::uint32_t level = 1;
    for (std::uint32_t step = 32; step > 0; step /= 2) {
        level += is_too_coarse(level + step - 1) ? step : 0;
    }
    const std::size_t uniform_triangles = drawn.size() * 2 * level * level;

    const auto run = [&](Beta moved) {
        field[0].beta = moved;
        return require(studio.prepare(request)).device_time;
    };
    report.race(fmt::format("{} instances, receding: {:.2f} pixels of error, which level {} keeps with {} triangles",
                            field.size(), error, level, uniform_triangles),
                "triangles",
                {{fmt::format("adaptive compute, {} triangles", mesh.triangles.size()), "Vulkan device",
                  mesh.triangles.size(), with_moving_beta(beta, run)}},
                Effort::light);
    report.ratios.push_back({"uniform_vs_adaptive",
                             static_cast<double>(uniform_triangles) / static_cast<double>(mesh.triangles.size()),
                             ">= 5"});
}

}  // namespace camber::bench
