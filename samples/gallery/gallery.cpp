#include "gallery/gallery.hpp"

#include <fmt/core.h>

#include <array>
#include <camber/geometry/bs_model.hpp>
#include <camber/io/read.hpp>

#include "gallery/cages.hpp"
#include "gallery/exhibits.hpp"
#include "gallery/shapes.hpp"
#include "rendering/names.hpp"
#include "rendering/require.hpp"

namespace camber::samples {
namespace {

using vulkan::Shading;

constexpr Color glaze{0.36F, 0.62F, 0.70F};

Scene from_asset(const char* name) {
    return require(io::parse_scene(asset(name), name)).scene;
}

Scene pitcher() {
    Scene scene = from_asset("pitcher.bpt");
    scene.objects[0].color = glaze;
    return scene;
}

Scene ring() {
    return {{{"ring", torus(8, 4)}}};
}

/// Adds an elliptic torus to the right of those that the scene has.
Object& add_torus(Scene& scene, std::string name, Tension tension) {
    InterpolatedGrid shape{elliptic_torus(8, 6), tension};
    for (Vec3& point : shape.grid.points) {
        point += static_cast<double>(scene.objects.size()) * Vec3(4.9, 2.27, 0);
    }
    return scene.objects.emplace_back(Object{std::move(name), std::move(shape)});
}

Scene tori() {
    Scene scene;
    for (const double beta : {0.0, 3.0, 100.0}) {
        add_torus(scene, fmt::format("beta {}", beta), Tension::fixed).beta = {beta, beta};
    }
    return scene;
}

Scene modes() {
    Scene scene{.beta = {0.25, 0.25}};
    for (const auto& [name, tension] : tension_names) {
        add_torus(scene, name, tension);
    }
    return scene;
}

constexpr std::array exhibits{
    Exhibit{"pitcher", "Bicubic patches. Raise beta to pull every patch toward its four corners.", pitcher},
    Exhibit{"ring", "Unlink the sliders: u tightens the ring, and v its cross-section.", ring},
    Exhibit{"curve", "One control polygon at beta 0, 0.3, 1, 3 and 20. The white curve follows the u slider.",
            [] { return from_asset("curve.json"); }},
    Exhibit{"interpolants",
            "Closed and open curves through points. Raise beta: orange (fixed) grows corners, blue (smooth) does not.",
            [] { return from_asset("interpolants.json"); }},
    Exhibit{"tori",
            "An elliptic torus through 48 points at beta 0, 3 and 100. Isophotes break at creases.",
            tori,
            {Shading::isophotes}},
    Exhibit{"modes",
            "The modes fixed, smooth and refit. Raise beta, and watch where the stripes break.",
            modes,
            {Shading::zebra}},
    Exhibit{"half-cube",
            "Three BS-patches. Their diagonals are cubics, and stay so if you raise beta with the sliders linked.",
            half_cube,
            {},
            true},
    Exhibit{"pitcher-bs",
            "The pitcher split once and converted to BS-patches. Red seams are the creases that this opens.",
            [] { return require(convert_to_bs(pitcher(), 1)).scene; },
            {Shading::lit, true}},
    Exhibit{"corner",
            "Four patches joined smoothly. Click one and drag a point beside a seam: its partners follow.",
            four_at_a_corner,
            {Shading::lit, true}},
    Exhibit{"elevation",
            "Behind, a six-sided patch. Elevating it changes it under the mid-1 weights (left), but not with "
            "displacements.",
            elevated_hexagons,
            {Shading::mean}},
    Exhibit{"concave",
            "One patch with a concave corner. Click it, then a side, to see its domain and parameters.",
            concave_patch,
            {},
            false,
            true},
    Exhibit{"g2",
            "Five ribbons of three rows fix the curvature along the sides. Click it and drag a point.",
            g2_patch,
            {Shading::zebra},
            false,
            true},
    Exhibit{"holes", "One patch with two holes, each bounded by a periodic ribbon. Click it and drag a point.",
            patch_with_holes},
    Exhibit{"gap", "A five-sided patch among bicubic ones. Raise beta: they flatten, it stays, and no crack opens.",
            filled_gap},
    Exhibit{"jack",
            "A cage of 78 quads. Raise beta: the surface tightens onto it and stays smooth.",
            jack,
            {},
            false,
            true},
    Exhibit{"creases", "One cage with rims of sharpness 0, 1.5 and infinity. Click an edge to change its own.",
            creased_prisms},
};

}  // namespace

std::span<const Exhibit> gallery() {
    return exhibits;
}

std::string file_name(const Exhibit& exhibit) {
    return std::string(gallery_prefix) + exhibit.name;
}

const Exhibit* find_exhibit(std::string_view file) {
    for (const Exhibit& exhibit : exhibits) {
        if (file == file_name(exhibit)) {
            return &exhibit;
        }
    }
    return nullptr;
}

}  // namespace camber::samples
