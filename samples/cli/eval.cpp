#include <fmt/core.h>

#include <camber/geometry/surface.hpp>
#include <camber/io/samples.hpp>
#include <iostream>
#include <sstream>

#include "cli/commands.hpp"
#include "cli/model.hpp"
#include "cli/validation.hpp"

namespace camber::cli {
namespace {

using samples::require;

void print(const Vec3& position, const Vec3& normal) {
    fmt::print("{} {} {} {} {} {}\n", position.x, position.y, position.z, normal.x, normal.y, normal.z);
}

std::vector<io::Sample> read_places(const std::string& file, const PatchSet& set) {
    if (file != "-") {
        return require(io::read_samples(file, set));
    }
    std::ostringstream input;
    input << std::cin.rdbuf();
    return require(io::parse_samples(input.view(), "standard input", set));
}

void eval_on_device(const Options& options, const Model& model, std::span<const io::Sample> places) {
    std::vector<SurfaceCoordinate> coordinates;
    for (const io::Sample& place : places) {
        coordinates.push_back({place.uv, place.patch});
    }
    const PatchMesh points = with_gpu(options, [&](headless::Gpu& gpu) {
        return require(require(headless::Studio::create(gpu, model.set)).evaluate(model.scene.beta, coordinates));
    });
    for (std::size_t k = 0; k < places.size(); ++k) {
        print(model.set.placement().to_model(points.positions[k]), points.normals[k]);
    }
}

}  // namespace

void eval(const Options& options) {
    const Model model =
        load_model(options, options.backend == vulkan::Backend::compute ? BuildOptions{} : fewest_pieces());
    const std::vector<io::Sample> places = read_places(options.samples, model.set);
    if (options.backend == vulkan::Backend::compute) {
        eval_on_device(options, model, places);
        return;
    }
    const Surface surface(model.set, model.scene.beta);
    for (const io::Sample& place : places) {
        const SurfacePoint point = surface.evaluate(place.patch, place.uv);
        print(point.position, point.normal);
    }
}

}  // namespace camber::cli
