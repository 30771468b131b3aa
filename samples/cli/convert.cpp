#include <fmt/core.h>

#include <algorithm>
#include <camber/geometry/bezier_pieces.hpp>
#include <camber/geometry/edit.hpp>
#include <camber/io/write.hpp>
#include <cctype>

#include "cli/commands.hpp"
#include "cli/model.hpp"
#include "cli/progress.hpp"
#include "rendering/require.hpp"

namespace camber::cli {
namespace {

using samples::require;

bool holds_only_tensor_patches(const std::filesystem::path& output) {
    std::string extension = output.extension().string();
    std::ranges::transform(extension, extension.begin(),
                           [](unsigned char c) { return static_cast<char>(std::tolower(c)); });
    return extension == ".bpt" || extension == ".bv" || extension == ".obj" || extension == ".igs" ||
           extension == ".iges";
}

}  // namespace

void convert(const Options& options) {
    const bool needs_pieces = holds_only_tensor_patches(options.output);
    Model model = load_model(options, needs_pieces ? BuildOptions{} : fewest_pieces());
    Scene& scene = model.scene;
    for (std::size_t k = 0; k < scene.objects.size(); ++k) {
        if (options.elevate > 0) {
            require(elevate(scene, static_cast<ObjectId>(k), options.elevate));
        }
        if (options.knot) {
            require(insert_knot(scene, static_cast<ObjectId>(k), *options.knot));
        }
    }
    if (needs_pieces && !piece_reports(model.set).empty()) {
        scene = convert_to_pieces(scene, samples::compile(scene, {.previous = &model.set}).set);
    }
    const Progress progress("writing");
    require(io::write_scene(options.output, scene));
}

}  // namespace camber::cli
