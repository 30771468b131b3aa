#include <algorithm>
#include "base/failure.hpp"
#include "geometry/families/multi_sided/compiled_patch.hpp"

namespace camber {
namespace {

void check_kind(const MultiSidedPatch& patch, std::size_t loop, const Ribbon& ribbon) {
    value_or_fail(check(ribbon));
    if (ribbon.periodic != (patch.loops[loop].size() == 1) || (ribbon.periodic && loop == 0)) {
        fail("a loop needs at least 2 sides with corners, unless it is a hole of one periodic ribbon");
    }
    if (patch.blending != Blending::classic) {
        if (ribbon.rows > 3) {
            fail("it has {}; a ribbon has 2 for G1 or 3 for G2", counted(ribbon.rows, "row"));
        }
    } else if (loop > 0 || patch.loops[0].size() < 3 || ribbon.degree != patch.loops[0][0].degree ||
               ribbon.columns() != ribbon.degree + 1 || ribbon.rows != (ribbon.degree + 1) / 2) {
        fail("a classic patch is one loop of at least 3 Bezier ribbons of one degree d, with (d + 1) / 2 rows");
    }
}

void check_meeting(const Ribbon& ribbon, const Ribbon& next, double size) {
    if (bounding_box(std::span(ribbon.points).first(ribbon.columns())).diagonal() <= 1e-6 * size) {
        fail("it has no length");
    }
    const double gap = glm::distance(ribbon(0, ribbon.columns() - 1), next(0, 0));
    if (!ribbon.periodic && gap > 1e-5 * size) {
        fail("it ends {:.3g} away from the start of the next side; sides must run head to tail", gap);
    }
}

template <class Check>
void for_each_side(const MultiSidedPatch& patch, const Check& check_side) {
    for (std::size_t loop = 0; loop < patch.loops.size(); ++loop) {
        if (patch.loops[loop].empty()) {
            fail("loop {} has no sides", loop);
        }
        for (std::size_t side = 0; side < patch.loops[loop].size(); ++side) {
            if (const Result<void> outcome = guarded([&] { check_side(loop, side); }); !outcome) {
                fail("loop {}, side {}: {}", loop, side, outcome.error().message);
            }
        }
    }
}

}  // namespace

void check_shape(const MultiSidedPatch& patch) {
    Box box;
    std::size_t sides = 0;
    for_each_side(patch, [&](std::size_t loop, std::size_t side) {
        check_kind(patch, loop, patch.loops[loop][side]);
        std::ranges::for_each(patch.loops[loop][side].points, [&](const Vec3& point) { box.add(point); });
        ++sides;
    });
    if (sides == 0 || sides > max_sides) {
        fail("it has {}; a patch has from 2 to {}", counted(sides, "side"), max_sides);
    }
    for_each_side(patch, [&](std::size_t loop, std::size_t side) {
        const std::vector<Ribbon>& ribbons = patch.loops[loop];
        check_meeting(ribbons[side], ribbons[(side + 1) % ribbons.size()], box.diagonal());
    });
    const auto* point = std::get_if<Vec3>(&patch.center);
    const auto* net = std::get_if<Net>(&patch.center);
    if ((point != nullptr && !is_usable(*point)) ||
        (net != nullptr && (net->is_rational() || !std::ranges::all_of(net->points(), is_usable)))) {
        fail("its centre is rational, or has a coordinate that is not a number from -{} to {}", max_coordinate,
             max_coordinate);
    }
}

}  // namespace camber
