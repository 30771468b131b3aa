// Beta-Bezier patches and curves as parts of a scene.
#include "geometry/internal/families.hpp"
#include "geometry/patch_set/patch_writer.hpp"
#include "geometry/scene/check_part.hpp"

namespace camber {
namespace {

void check_join(const Patches& shape, std::size_t number) {
    const Join& join = shape.joins[number];
    const auto length = [&](NetSide side) {
        if (side.patch >= shape.patches.size() || shape.patches[side.patch].net.is_rational()) {
            fail("join {} names patch {}, which is not a polynomial patch of the object", number, side.patch);
        }
        return shape.patches[side.patch].net.degrees().side(side.side).count;
    };
    if (length(join.first) != length(join.second) || !is_valid_ratio(join.ratio)) {
        fail("join {} needs two sides of one degree, and a ratio from 0.001 to 1000", number);
    }
}

void check_patches(const Patches& shape) {
    for (std::size_t k = 0; k < shape.patches.size(); ++k) {
        check_part(shape.patches[k].net.points(), shape.patches[k].beta, named("patch", k));
        if (!std::ranges::all_of(shape.patches[k].net.weights(), is_valid_weight)) {
            fail("patch {} has a weight that is not a number from 1e-9 to 1e9", k);
        }
    }
    for (std::size_t k = 0; k < shape.joins.size(); ++k) {
        check_join(shape, k);
    }
}

void check_curves(const Curves& shape) {
    for (std::size_t k = 0; k < shape.segments.size(); ++k) {
        const auto& [points, beta, weights] = shape.segments[k];
        if (points.size() < 2 || points.size() > max_degree + 1) {
            fail("segment {} has {}; it needs from 2 to {}", k, counted(points.size(), "point"), max_degree + 1);
        }
        if (!weights.empty() && (weights.size() != points.size() || !std::ranges::all_of(weights, is_valid_weight))) {
            fail("segment {} needs no weights, or one from 1e-9 to 1e9 for each point", k);
        }
        check_part(points, Beta{beta.value_or(0), 0}, named("segment", k));
    }
}

void write_nets(const Patches& shape, PatchWriter& writer) {
    writer.reserve(shape.patches.size());
    for (const auto& [net, beta] : shape.patches) {
        writer.add(net, beta);
    }
}

void write_polygons(const Curves& shape, PatchWriter& writer) {
    for (const auto& [points, beta, weights] : shape.segments) {
        writer.add({{points.size() - 1, 0}, points, weights}, along_u(beta));
    }
}

}  // namespace

FamilyRules<Patches> rules_of(const Patches& authored) {
    if (authored.cage) {
        return rules_of_cage();
    }
    const auto each_net = [](auto& shape, const auto& visit) {
        std::ranges::for_each(shape.patches, [&](auto& patch) { visit(patch.net.points()); });
    };
    return {.check = check_patches,
            .write_patches = write_nets,
            .read_points = each_net,
            .change_points = each_net,
            .own_beta = [](const Patches& shape, std::size_t k) { return shape.patches[k].beta; },
            .set_own_beta = [](Patches& shape, std::size_t k, std::optional<Beta> to) { shape.patches[k].beta = to; }};
}

FamilyRules<Curves> rules_of(const Curves& /*shape*/) {
    const auto each_polygon = [](auto& shape, const auto& visit) {
        std::ranges::for_each(shape.segments, [&](auto& segment) { visit(segment.points); });
    };
    const auto set_beta = [](Curves& shape, std::size_t k, std::optional<Beta> beta) {
        shape.segments[k].beta = beta ? std::optional(beta->u) : std::nullopt;
    };
    return {.check = check_curves,
            .write_patches = write_polygons,
            .read_points = each_polygon,
            .change_points = each_polygon,
            .own_beta = [](const Curves& shape, std::size_t k) { return along_u(shape.segments[k].beta); },
            .set_own_beta = set_beta};
}

}  // namespace camber
