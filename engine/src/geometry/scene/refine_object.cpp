#include <algorithm>
#include <camber/geometry/edit.hpp>
#include <camber/geometry/refine.hpp>
#include <camber/geometry/surface.hpp>

#include "base/failure.hpp"
#include "geometry/patch_set/partial_builds.hpp"

namespace camber {
namespace {

/// A net or a polygon with the tension that acts on it, and the part of that which is its own.
struct TensionedNet {
    Net net;
    Polygon polygon;
    Beta beta;
    std::optional<Beta> own;
};

/// The nets of `smooth` and `refit` hold their shape only as Bezier nets, so those get a beta of 0 for good.
std::vector<TensionedNet> nets_to_refine(const Scene& scene, ObjectId id) {
    const Object& object = scene.objects[index(id)];
    const Surface surface(build_without_pieces({{object}}), scene.beta);
    std::vector<TensionedNet> pieces;
    for (const PatchId patch : surface.set().parts()[0].patches) {
        const bool is_frozen = tension_of(object) != nullptr && *tension_of(object) != Tension::fixed;
        TensionedNet piece{.net = Net(),
                           .polygon = {},
                           .beta = is_frozen ? Beta{} : beta_of(scene, id, pieces.size()),
                           .own = is_frozen ? Beta{} : piece_beta(object, pieces.size())};
        const NetView control = surface.set().net(patch);
        if (is_curve(object)) {
            if (control.is_rational()) {
                fail("a rational curve cannot be refined");
            }
            piece.polygon =
                is_frozen ? surface.bezier_polygon(patch) : Polygon(control.points.begin(), control.points.end());
        } else if (const Net* own = net_of(object, pieces.size())) {
            piece.net = *own;
        } else {
            piece.net = is_frozen ? surface.bezier_net(patch) : Net(control);
        }
        pieces.push_back(std::move(piece));
    }
    return pieces;
}

template <class OnRibbon, class OnPolygon, class OnNet>
Shape refined(const Scene& scene, ObjectId id, const OnRibbon& on_ribbon, const OnPolygon& on_polygon,
              const OnNet& on_net) {
    const Object& object = scene.objects[index(id)];
    if (const auto* original = std::get_if<MultiSidedPatch>(&object.shape)) {
        if (original->blending == Blending::classic) {
            fail("a classic patch would change its shape if it were refined");
        }
        MultiSidedPatch patch = *original;
        for (std::vector<Ribbon>& loop : patch.loops) {
            std::ranges::transform(loop, loop.begin(),
                                   [&](const Ribbon& ribbon) { return value_or_fail(on_ribbon(ribbon)); });
        }
        return patch;
    }
    if (cage_of(object)) {
        fail("a cage cannot be refined; convert it to Bezier patches first");
    }
    Curves curves;
    Patches patches;
    for (const TensionedNet& piece : nets_to_refine(scene, id)) {
        if (is_curve(object)) {
            for (const Polygon& polygon : on_polygon(piece)) {
                curves.segments.push_back({polygon, piece.own ? std::optional(piece.own->u) : std::nullopt});
            }
        } else {
            for (const Net& net : on_net(piece)) {
                patches.patches.push_back({net, piece.own});
            }
        }
    }
    return is_curve(object) ? Shape(curves) : Shape(patches);
}

template <class Refine>
Result<void> replace_shape(Scene& scene, ObjectId id, const Refine& refine) {
    if (index(id) >= scene.objects.size()) {
        return tl::unexpected(Error{fmt::format("there is no object {}", index(id))});
    }
    Object& object = scene.objects[index(id)];
    return guarded([&] { object.shape = refine(object.shape); }).map_error([&](const Error& error) {
        return Error{fmt::format("in \"{}\", {}", object.name, error.message)};
    });
}

/// The joins of patches that have each been split in four.
std::vector<Join> split_joins(const std::vector<Join>& joins, double t) {
    const auto half = [](NetSide side, std::size_t k) {
        const std::size_t far = side.side == Side::u1 || side.side == Side::v1 ? 1 : 0;
        return NetSide{4 * side.patch + (runs_along_u(side.side) ? 2 * k + far : 2 * far + k), side.side};
    };
    const auto share = [t](NetSide side) { return side.side == Side::u1 || side.side == Side::v1 ? 1 - t : t; };
    std::vector<Join> split;
    for (const Join& join : joins) {
        for (std::size_t k = 0; k < 2; ++k) {
            split.push_back({half(join.first, k), half(join.second, join.reversed ? 1 - k : k), join.reversed,
                             join.ratio * share(join.second) / share(join.first)});
        }
    }
    return split;
}

/// Off the middle, two sides that run against each other would be cut at different points.
void check_cuts_meet(const Scene& scene, double t) {
    const PatchSet set = build_with_whole_seams(scene);
    for (const PatchId id : set.all()) {
        if (t != 0.5 && set.patch(id).has_net() && std::ranges::any_of(set.sides(id), &SeamUse::reversed)) {
            fail("patch {} runs against its neighbour, so a cut at {} would open their seam; cut at 0.5", index(id), t);
        }
    }
}

}  // namespace

Result<void> elevate(Scene& scene, ObjectId object, std::size_t steps) {
    return replace_shape(scene, object, [&](const Shape& old) {
        Shape shape = refined(
            scene, object, [&](const Ribbon& ribbon) { return elevate(ribbon, steps); },
            [&](const TensionedNet& piece) {
                Polygon polygon = piece.polygon;
                for (std::size_t step = 0; step < steps; ++step) {
                    polygon = value_or_fail(elevate(polygon, piece.beta.u));
                }
                return std::array{polygon};
            },
            [&](const TensionedNet& piece) {
                // Elevation is the same at every beta.
                const Degrees degrees = piece.net.degrees();
                return std::array{value_or_fail(elevate(piece.net, {}, {degrees.u + steps, degrees.v + steps}))};
            });
        if (const auto* plain = std::get_if<Patches>(&old)) {
            std::get<Patches>(shape).joins = plain->joins;
        }
        return shape;
    });
}

Result<void> insert_knot(Scene& scene, ObjectId object, double t) {
    return replace_shape(scene, object, [&](const Shape& old) {
        if (std::isnan(t) || t <= 0 || t >= 1) {
            fail("a knot must lie between 0 and 1, not at {}", t);
        }
        Shape shape = refined(
            scene, object, [&](const Ribbon& ribbon) { return insert_knot(ribbon, t); },
            [&](const TensionedNet& piece) { return value_or_fail(subdivide(piece.polygon, piece.beta.u, t)); },
            [&](const TensionedNet& piece) { return value_or_fail(subdivide(piece.net, piece.beta, Vec2(t))); });
        if (auto* patches = std::get_if<Patches>(&shape)) {
            check_cuts_meet({{scene.objects[index(object)]}}, t);
            const auto* plain = std::get_if<Patches>(&old);
            patches->joins = plain ? split_joins(plain->joins, t) : std::vector<Join>{};
        }
        return shape;
    });
}

}  // namespace camber
