#include <camber/geometry/edit.hpp>
#include <camber/io/write.hpp>

#include "cli/commands.hpp"
#include "cli/model.hpp"
#include "cli/progress.hpp"
#include "rendering/require.hpp"

namespace camber::cli {

void convert(const Options& options) {
    using samples::require;
    Scene scene = load_model(options).scene;
    for (std::size_t k = 0; k < scene.objects.size(); ++k) {
        if (options.elevate > 0) {
            require(elevate(scene, static_cast<ObjectId>(k), options.elevate));
        }
        if (options.knot) {
            require(insert_knot(scene, static_cast<ObjectId>(k), *options.knot));
        }
    }
    const Progress progress("writing");
    require(io::write_scene(options.output, scene));
}

}  // namespace camber::cli
