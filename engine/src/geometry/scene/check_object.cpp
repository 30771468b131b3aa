#include <algorithm>
#include <camber/geometry/scene.hpp>

#include "base/failure.hpp"
#include "geometry/families/multi_sided/compiled_patch.hpp"

namespace camber {
namespace {

/// `what` is called only on failure, so that a million patches cost no million names.
template <class Name>
void check_part(std::span<const Vec3> points, const std::optional<Beta>& beta, const Name& what) {
    if (!std::ranges::all_of(points, is_usable)) {
        fail("{} has a coordinate that is not a number from -{} to {}", what(), max_coordinate, max_coordinate);
    }
    if (beta && !is_valid(*beta)) {
        fail("{} has a beta that is not 0 or more", what());
    }
}

auto named(const char* kind, std::size_t number) {
    return [=] { return fmt::format("{} {}", kind, number); };
}

void check_count(std::size_t count, bool closed, const char* what) {
    if (count < (closed ? 3U : 2U)) {
        fail("it has {} {}; it needs 2, or 3 to be closed", count, what);
    }
}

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

void check_shape(const BsPatches& shape) {
    for (std::size_t k = 0; k < shape.patches.size(); ++k) {
        check_part(shape.patches[k].net().points(), shape.patches[k].beta, named("patch", k));
    }
}

void check_shape(const Patches& shape) {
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

void check_shape(const Curves& shape) {
    for (std::size_t k = 0; k < shape.segments.size(); ++k) {
        const auto& [points, beta] = shape.segments[k];
        if (points.size() < 2 || points.size() > max_degree + 1) {
            fail("segment {} has {} points; it needs from 2 to {}", k, points.size(), max_degree + 1);
        }
        check_part(points, Beta{beta.value_or(0), 0}, named("segment", k));
    }
}

void check_shape(const InterpolatedCurve& curve) {
    check_count(curve.points.size(), curve.closed, "points");
    check_part(curve.points, {}, [] { return "it"; });
    const std::size_t segments = curve.points.size() - (curve.closed ? 0 : 1);
    if (!curve.segment_betas.empty() && curve.segment_betas.size() != segments) {
        fail("it has {} betas for {} segments", curve.segment_betas.size(), segments);
    }
    for (std::size_t k = 0; k < curve.segment_betas.size(); ++k) {
        check_part({}, Beta{curve.segment_betas[k].value_or(0), 0}, named("segment", k));
        if (curve.tension == Tension::smooth &&
            curve.segment_betas[k].has_value() != curve.segment_betas[0].has_value()) {
            fail("only one of segments 0 and {} has a beta of its own, but smooth tension needs all or none", k);
        }
    }
}

void check_shape(const InterpolatedGrid& shape) {
    const PointGrid& grid = shape.grid;
    check_count(grid.rows, grid.closed_u, "rows");
    check_count(grid.columns, grid.closed_v, "columns");
    if (grid.points.size() / grid.rows != grid.columns || grid.points.size() % grid.rows != 0) {
        fail("it has {} points for {} rows and {} columns", grid.points.size(), grid.rows, grid.columns);
    }
    check_part(grid.points, {}, [] { return "it"; });
    const std::size_t patches = grid.cell_rows() * grid.cell_columns();
    if (!shape.patch_betas.empty() && shape.patch_betas.size() != patches) {
        fail("it has {} betas for {} patches", shape.patch_betas.size(), patches);
    }
    for (std::size_t k = 0; k < shape.patch_betas.size(); ++k) {
        check_part({}, shape.patch_betas[k], named("patch", k));
        if (shape.patch_betas[k] && shape.tension == Tension::smooth) {
            fail("patch {} has a beta of its own, but smooth tension needs one beta for each direction", k);
        }
    }
}

}  // namespace

Result<void> check(const Object& object) {
    Result<void> outcome = guarded([&] {
        check_part({}, object.beta, [] { return "it"; });
        std::visit([](const auto& shape) { check_shape(shape); }, object.shape);
    });
    if (!outcome) {
        outcome.error().message = fmt::format("in \"{}\", {}", object.name, outcome.error().message);
    }
    return outcome;
}

}  // namespace camber
