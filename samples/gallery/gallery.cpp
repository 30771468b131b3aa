#include "gallery/gallery.hpp"

#include <fmt/core.h>

#include <array>
#include <camber/geometry/bs_model.hpp>
#include <camber/io/read.hpp>

#include "gallery/cages.hpp"
#include "gallery/exhibits.hpp"
#include "gallery/shapes.hpp"
#include "gallery/showcase.hpp"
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

/// They share one mirror plane with each neighbour, and lean out of it by a linear multiple of the seam's tangent.
Scene half_cube() {
    BsPatches shape;
    const Scene plain = from_asset("half-cube.bpt");
    for (const TensorPatch& patch : std::get<Patches>(plain.objects[0].shape).patches) {
        shape.patches.push_back(require(BsPatch::from_boundary(patch.net)));
    }
    return {{{"half cube", shape}}};
}

constexpr std::array exhibits{
    Exhibit{"octopus", "Octopus", "One cage. Press Space: tension draws it onto its faces, and it stays smooth.",
            octopus},
    Exhibit{"chess", "Chessmen", "Curves revolved into exact rational patches. Try the mirror shading, or a section.",
            chessmen},
    Exhibit{"knot", "Trefoil", "A smooth surface through a grid of points. Raise beta, and try zebra.", trefoil},
    Exhibit{"pitcher", "Pitcher",
            "Bicubic patches. Drag a point: the seams stay smooth. Delete a patch, and fill the hole.", pitcher},
    Exhibit{"holes", "One patch, two holes",
            "Each hole is bounded by a periodic ribbon. Click the patch and drag a point.", patch_with_holes},
    Exhibit{.name = "jack",
            .title = "Jack",
            .caption = "A cage of 78 quads. Click a face and press E to extrude it.",
            .make = jack,
            .net = true},
    Exhibit{.name = "curve",
            .title = "Beta-Bezier curves",
            .caption = "One control polygon at five betas. The white curve follows the u slider.",
            .make = [] { return from_asset("curve.json"); },
            .labels = true},
    Exhibit{"b-spline-curve",
            "A curve as a B-spline",
            "The blue polygon gives the same curve as one span of a uniform B-spline. Raise beta.",
            arch_curve,
            {},
            &Look::bspline_net},
    Exhibit{"interpolants", "Curves through points",
            "Raise beta: orange (fixed) grows corners, blue (smooth) does not.",
            [] { return from_asset("interpolants.json"); }},
    Exhibit{"ring", "Tension in u and v", "Unlink the sliders: u tightens the ring, and v its cross-section.", ring},
    Exhibit{"b-spline",
            "A patch as a B-spline",
            "The blue net gives the same patch as one span of a uniform B-spline. Raise beta.",
            arch_patch,
            {},
            &Look::bspline_net,
            true},
    Exhibit{.name = "tori",
            .title = "Tori through points",
            .caption = "An elliptic torus through 48 points at three betas. Isophotes break at creases.",
            .make = tori,
            .shade = {Shading::isophotes},
            .labels = true},
    Exhibit{.name = "modes",
            .title = "Modes of tension",
            .caption = "Raise beta, and watch where the stripes break.",
            .make = modes,
            .shade = {Shading::zebra},
            .labels = true},
    Exhibit{"hermite",
            "The Hermite form",
            "A BS-patch by its corners: tangents in blue, and in pink the twists that follow. Drag a point.",
            hermite_patch,
            {},
            &Look::hermite},
    Exhibit{"half-cube",
            "Half a cube",
            "Three BS-patches that meet smoothly. Their white diagonals are cubics. Try zebra.",
            half_cube,
            {Shading::lit, true},
            &Look::diagonals},
    Exhibit{"pitcher-bs",
            "Converting to BS",
            "The pitcher split once and converted to BS-patches. Red seams are the creases that this opens.",
            [] { return require(convert_to_bs(pitcher(), 1)).scene; },
            {Shading::lit, true}},
    Exhibit{"volute", "A volute", "Cubics that join with a common tangent. Drag a point: its partner follows.", volute},
    Exhibit{"construction", "Constructing a join", "Move the Step slider under Corner to see three more patches arise.",
            one_at_a_corner},
    Exhibit{"corner",
            "Four at a corner",
            "Four patches joined smoothly. Click one and drag a point beside a seam.",
            four_at_a_corner,
            {Shading::lit, true}},
    Exhibit{"ribbon",
            "Base plus displacement",
            "Each row of a ribbon is a cubic base, in blue, plus the pink displacements.",
            displaced_ribbon,
            {},
            &Look::bases},
    Exhibit{.name = "elevation",
            .title = "Exact refinement",
            .caption = "Elevating a six-sided patch changes it under the mid-1 weights, but not with displacements.",
            .make = elevated_hexagons,
            .shade = {Shading::mean},
            .labels = true},
    Exhibit{.name = "concave",
            .title = "A concave patch",
            .caption = "Click it, then a side, to see its domain and parameters.",
            .make = concave_patch,
            .net = true},
    Exhibit{.name = "g2",
            .title = "G2 ribbons",
            .caption = "Five ribbons of three rows fix the curvature along the sides. Click it and drag a point.",
            .make = g2_patch,
            .shade = {Shading::zebra},
            .net = true},
    Exhibit{"gap", "Filling a gap",
            "A five-sided patch among bicubic ones. Raise beta: they flatten, it stays, and no crack opens.",
            filled_gap},
    Exhibit{.name = "creases",
            .title = "Creases",
            .caption = "One cage with rims of three sharpnesses. Click an edge to change its own.",
            .make = creased_prisms,
            .labels = true},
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
