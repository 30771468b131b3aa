#include <camber/geometry/patch_set.hpp>
#include <cmath>

#include "geometry/failure.hpp"
#include "geometry/interpolation/slopes.hpp"
#include "geometry/seam_finder.hpp"

namespace camber {
namespace {

Placement choose_placement(const Box& bounds) {
    const double size = bounds.diagonal();
    const bool suits_float = size >= 0x1p-8 && size <= 0x1p16 && bounds.reach() <= 16 * size;
    if (suits_float || size == 0) {
        return {};
    }
    return {bounds.center(), std::ldexp(1.0, std::ilogb(size))};
}

bool is_curve(const Object& object) {
    return std::holds_alternative<Curves>(object.shape) || std::holds_alternative<InterpolatedCurve>(object.shape);
}

}  // namespace

class PatchSetBuilder {
public:
    explicit PatchSetBuilder(const Scene& scene) {
        set_.parts.resize(scene.objects.size());
        add_objects(scene, false);
        set_.patch_count = set_.patches.size();
        add_objects(scene, true);

        set_.bounds = bounding_box(set_.points);
        set_.placement = choose_placement(set_.bounds);
        set_.seams =
            find_seams(std::span(set_.patches).first(set_.patch_count), set_.points, rounding_tolerance(set_.bounds));
        for (Seam& seam : set_.seams) {
            settle_tension(seam);
        }
    }

    PatchSet take() { return PatchSet(std::move(set_)); }

private:
    void add_objects(const Scene& scene, bool curves) {
        for (std::size_t k = 0; k < scene.objects.size(); ++k) {
            const Object& object = scene.objects[k];
            if (is_curve(object) == curves) {
                value_or_fail(check(object));
                object_ = static_cast<ObjectId>(k);
                object_beta_ = object.beta;
                const std::size_t first = set_.patches.size();
                std::visit([this](const auto& shape) { add_shape(shape); }, object.shape);
                set_.parts[k].patches = {first, set_.patches.size() - first};
                set_.parts[k].color = object.color;
            }
        }
    }

    /// Returns the place for its points.
    std::span<Vec3> add_patch(Degrees degrees, std::optional<Beta> own, Tension tension = Tension::fixed) {
        own = own ? own : object_beta_;
        set_.patches.push_back({.first_point = set_.points.size(),
                                .degrees = degrees,
                                .object = object_,
                                .tension = tension,
                                .beta_u = own ? BetaSource::own(own->u) : BetaSource::shared_u(),
                                .beta_v = own ? BetaSource::own(own->v) : BetaSource::shared_v()});
        set_.points.resize(set_.points.size() + degrees.point_count());
        return std::span(set_.points).last(degrees.point_count());
    }

    void add_shape(const Patches& shape) {
        for (const auto& [net, beta] : shape.patches) {
            std::ranges::copy(net.points(), add_patch(net.degrees(), beta).begin());
        }
    }

    void add_shape(const Curves& shape) {
        for (const auto& [points, beta] : shape.segments) {
            std::ranges::copy(points, add_patch({points.size() - 1, 0}, along_u(beta)).begin());
        }
    }

    void add_shape(const InterpolatedGrid& shape) {
        add_cells(shape.grid, solve_slopes(shape.grid, Beta{}), shape.tension, shape.patch_betas);
    }

    void add_shape(const InterpolatedCurve& curve) {
        const PointGrid column{
            .rows = curve.points.size(), .columns = 1, .closed_u = curve.closed, .points = curve.points};
        std::vector<std::optional<Beta>> betas;
        std::vector<double> tensions;
        for (const std::optional<double>& beta : curve.segment_betas) {
            betas.push_back(along_u(beta));
            tensions.push_back(beta.value_or(0));
        }
        if (curve.tension == Tension::smooth && !betas.empty() && betas.front()) {
            // Nothing here follows the shared beta, so it is solved now, once.
            std::ranges::fill(betas, Beta{});
            add_cells(column, solve_slopes(column, tensions, 0), Tension::fixed, betas);
            return;
        }
        add_cells(column, solve_slopes(column, Beta{}), curve.tension, betas);
    }

    void add_cells(const PointGrid& grid, const Slopes& slopes, Tension tension,
                   std::span<const std::optional<Beta>> betas) {
        const std::size_t count = cell_count(grid);
        if (count > set_.patches.size()) {  // room for a large grid at once; small ones grow the arrays as usual
            set_.patches.reserve(set_.patches.size() + count);
            set_.points.reserve(set_.points.size() + count * cell_degrees(grid).point_count());
        }
        for (std::size_t cell = 0; cell < count; ++cell) {
            write_cell(grid, slopes, cell,
                       add_patch(cell_degrees(grid), betas.empty() ? std::nullopt : betas[cell], tension));
        }
        if (tension == Tension::smooth) {
            set_.parts[index(object_)].smooth_grid = grid;
        }
    }

    void settle_tension(Seam& seam) const {
        const Patch& a = set_.patches[index(seam.sides[0].patch)];
        const Patch& b = set_.patches[index(seam.sides[1].patch)];
        if (a.tension == Tension::refit || b.tension == Tension::refit) {
            seam.betas = {};
        }
        seam.solved = a.tension == Tension::smooth && a.object == b.object && seam.side_count <= 2 &&
                      runs_along_u(seam.sides[0].side) == runs_along_u(seam.sides[1].side);
    }

    PatchSet::Data set_;
    ObjectId object_{};
    std::optional<Beta> object_beta_;
};

Result<PatchSet> PatchSet::build(const Scene& scene) {
    return guarded([&] { return PatchSetBuilder(scene).take(); });
}

}  // namespace camber
