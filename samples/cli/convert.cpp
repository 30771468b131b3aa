#include <fmt/core.h>

#include <algorithm>
#include <camber/geometry/bezier_pieces.hpp>
#include <camber/geometry/edit.hpp>
#include <camber/io/write.hpp>
#include <cctype>

#include "cli/commands.hpp"
#include "cli/model.hpp"
#include "cli/progress.hpp"
#include "rendering/parallel_mesh.hpp"
#include "rendering/require.hpp"

namespace camber::cli {
namespace {

using samples::require;

bool needs_pieces(const Scene& scene, const std::filesystem::path& output) {
    std::string extension = output.extension().string();
    std::ranges::transform(extension, extension.begin(),
                           [](unsigned char c) { return static_cast<char>(std::tolower(c)); });
    const auto is_multi_sided = [](const Object& object) {
        return std::holds_alternative<MultiSidedPatch>(object.shape);
    };
    return (extension == ".bpt" || extension == ".bv" || extension == ".obj") &&
           std::ranges::any_of(scene.objects, is_multi_sided);
}

Scene as_pieces(const Scene& scene) {
    const Progress progress("fitting Bezier patches");
    const PieceOptions options{.run_jobs = samples::on_all_cores};
    PieceConversion conversion = require(convert_to_pieces(scene, options));
    for (const PieceReport& report : conversion.reports) {
        if (report.distance > options.tolerance) {
            fmt::print(stderr, "camber: warning: the {} pieces of \"{}\" come only within {:.2g} of its size, not {}\n",
                       report.piece_count, scene.objects[index(report.object)].name, report.distance,
                       options.tolerance);
        }
    }
    return std::move(conversion.scene);
}

}  // namespace

void convert(const Options& options) {
    Scene scene = load_model(options).scene;
    for (std::size_t k = 0; k < scene.objects.size(); ++k) {
        if (options.elevate > 0) {
            require(elevate(scene, static_cast<ObjectId>(k), options.elevate));
        }
        if (options.knot) {
            require(insert_knot(scene, static_cast<ObjectId>(k), *options.knot));
        }
    }
    if (needs_pieces(scene, options.output)) {
        scene = as_pieces(scene);
    }
    const Progress progress("writing");
    require(io::write_scene(options.output, scene));
}

}  // namespace camber::cli
