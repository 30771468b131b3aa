// No GPU: where a ray from above first meets the model.
#include <camber/geometry/queries.hpp>
#include <camber/io/read.hpp>

#include "must.hpp"

int main(int argc, char** argv) {
    if (argc != 2) {
        must<void>(tl::unexpected(camber::Error{"give a model to read"}));
    }
    const auto set = must(camber::PatchSet::build(must(camber::io::read_scene(std::span(argv, 2)[1])).scene));
    const camber::Surface surface(set, {});
    const camber::Vec3 direction{0, 0, -1};
    const camber::Vec3 eye = set.bounds().center() - set.bounds().diagonal() * direction;

    const camber::SurfaceIndex index(surface);
    if (const std::optional<camber::SurfaceHit> hit = index.first_hit({eye, direction})) {
        std::printf("height %g, at (%g, %g) of its patch\n", hit->position.z, hit->uv.x, hit->uv.y);
    }
}
