#include <fmt/core.h>

#include <camber/cpu/tessellate.hpp>
#include <camber/geometry/bezier_pieces.hpp>
#include <camber/io/write.hpp>

#include "cli/commands.hpp"
#include "cli/model.hpp"
#include "cli/progress.hpp"
#include "cli/validation.hpp"
#include "rendering/parallel_mesh.hpp"

namespace camber::cli {
namespace {

using samples::require;

/// Many gigabytes of file; more is likelier a slip than a wish.
constexpr std::size_t max_triangles = 200'000'000;

/// The share of a tolerance that the pieces of multi-sided patches may use up.
constexpr double share_of_pieces = 0.3;

const Tolerance* tolerance_of(const Options& options) {
    return options.density ? std::get_if<Tolerance>(&*options.density) : nullptr;
}

/// The triangles get what the pieces have left of a tolerance.
decltype(Sampling::density) density_for(const Options& options, const Model& model) {
    const Tolerance* tolerance = tolerance_of(options);
    if (tolerance == nullptr) {
        return options.density.value_or(Sampling{}.density);
    }
    double used = 0;
    for (const PieceReport& report : piece_reports(model.set)) {
        used = std::max(used, report.distance * report.diagonal);
    }
    return Tolerance{tolerance->distance - std::min(used, 0.5 * tolerance->distance)};
}

MeshStream tessellate(const Options& options, const Model& model) {
    const Progress progress("tessellating");
    std::optional<Displacement> displacement = choose_displacement(options, model);
    if (displacement && options.mesh.flip) {
        displacement->distance *= -1;
    }
    const vulkan::Request request{.beta = model.scene.beta,
                                  .sampling = {density_for(options, model), options.diagonal.value_or(Diagonal::rising),
                                               options.look.measure.value_or(ErrorMeasure::shape)},
                                  .backend = options.backend.value_or(vulkan::Backend::cpu),
                                  .displacement = displacement};
    const Surface surface(model.set, request.beta);
    const Layout layout = samples::layout_of(surface, request);
    const std::size_t count = layout.triangles(layout.all()).count;
    if (count > max_triangles) {
        throw std::runtime_error("the mesh would have " + std::to_string(count) + " triangles, and the limit is " +
                                 std::to_string(max_triangles) + "; lower --level or raise --tolerance");
    }
    if (request.backend == vulkan::Backend::cpu && displacement) {
        return {weld(model.set, samples::tessellate_in_parallel(surface, layout, displacement), options.mesh)};
    }
    if (request.backend == vulkan::Backend::cpu) {
        return cpu::stream_mesh(surface, layout, samples::on_all_cores, options.mesh);
    }
    PatchMesh patches = with_gpu(options, [&](headless::Gpu& gpu) {
        return require(
            require(headless::Studio::create(gpu, model.set, {.triangle_budget = 3 * count})).read_mesh(request));
    });
    return {weld(model.set, std::move(patches), options.mesh)};
}

}  // namespace

void mesh(const Options& options) {
    const Tolerance* tolerance = tolerance_of(options);
    const Model model = load_model(
        options, {.piece_distance = tolerance ? std::optional(share_of_pieces * tolerance->distance) : std::nullopt});
    if (model.set.curves().count > 0 && model.set.all().count > 0) {
        fmt::print(stderr, "camber: warning: a mesh has no curves, so those of the scene are left out\n");
    }
    if (const std::optional<Error> loss = io::rounding_warning(options.output, model.set.bounds())) {
        fmt::print(stderr, "camber: warning: {}\n", to_string(*loss));
    }
    const MeshStream welded = tessellate(options, model);
    const Progress progress("writing");
    samples::write_mesh_in_parallel(options.output, welded);
}

}  // namespace camber::cli
