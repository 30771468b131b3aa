#include "support/gallery.hpp"

#include <array>
#include <camber/io/read.hpp>

#include "support/require.hpp"
#include "support/shapes.hpp"

namespace camber::samples {
namespace {

Scene pitcher() {
    Scene scene = require(io::parse_scene(asset("pitcher.bpt"), "pitcher.bpt")).scene;
    scene.objects[0].color = {0.36F, 0.62F, 0.70F};
    return scene;
}

Scene ring() {
    return {{{"ring", torus(8, 4)}}};
}

constexpr std::array exhibits{
    Exhibit{"pitcher", "Bicubic patches. Raise beta to pull every patch toward its four corners.", pitcher},
    Exhibit{"ring", "Unlink the sliders: u tightens the ring, and v its cross-section.", ring},
};

}  // namespace

std::span<const Exhibit> gallery() {
    return exhibits;
}

}  // namespace camber::samples
