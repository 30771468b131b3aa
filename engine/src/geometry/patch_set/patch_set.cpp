#include <algorithm>
#include <camber/geometry/edit.hpp>
#include <camber/geometry/patch_set.hpp>
#include <cmath>

#include "base/failure.hpp"
#include "geometry/families/interpolated/slopes.hpp"
#include "geometry/families/multi_sided/compiled_patch.hpp"
#include "geometry/patch_set/mend_seams.hpp"
#include "geometry/patch_set/seam_finder.hpp"

namespace camber {
namespace {

/// Of the box diagonal. It covers numbers written with four or five digits after the point.
constexpr double default_seam_tolerance = 2e-5;

Placement choose_placement(const Box& bounds) {
    const double size = bounds.diagonal();
    const bool suits_float = size >= 0x1p-8 && size <= 0x1p16 && bounds.reach() <= 16 * size;
    if (suits_float || size == 0) {
        return {};
    }
    return {bounds.center(), std::ldexp(1.0, std::ilogb(size))};
}

bool have_same_sides(const MultiSidedPatch& a, const MultiSidedPatch& b) {
    const auto size = [](const std::vector<Ribbon>& loop) { return loop.size(); };
    return (a.blending == Blending::classic) == (b.blending == Blending::classic) &&
           std::ranges::equal(a.loops, b.loops, {}, size, size);
}

}  // namespace

class PatchSetBuilder {
public:
    PatchSetBuilder(const Scene& scene, const BuildOptions& options) : options_(&options) {
        if (scene.seam_tolerance && (!std::isfinite(*scene.seam_tolerance) || *scene.seam_tolerance < 0)) {
            fail("the seam tolerance is {}; it must be a number from 0 up", *scene.seam_tolerance);
        }
        set_->parts.resize(scene.objects.size());
        multi_sided_.resize(scene.objects.size());
        add_objects(scene, false);
        set_->patch_count = set_->patches.size();
        add_objects(scene, true);
        set_->multi_sided.assign(multi_sided_.begin(), multi_sided_.end());
        set_->bounds = bounding_box(set_->points);
        set_->placement = choose_placement(set_->bounds);
        connect();
        const std::vector<Net> mended =
            mend_seams(result(), scene.seam_tolerance.value_or(default_seam_tolerance * set_->bounds.diagonal()));
        if (!mended.empty()) {
            replace_nets(mended);
            connect();
        }
    }

    [[nodiscard]] PatchSet result() const { return PatchSet(set_); }

private:
    void add_objects(const Scene& scene, bool curves) {
        for (std::size_t k = 0; k < scene.objects.size(); ++k) {
            const Object& object = scene.objects[k];
            if (is_curve(object) == curves) {
                value_or_fail(check(object));
                object_ = &object;
                object_id_ = static_cast<ObjectId>(k);
                const std::size_t first = set_->patches.size();
                std::visit([this](const auto& shape) { add_shape(shape); }, object.shape);
                set_->parts[k].patches = {first, set_->patches.size() - first};
                set_->parts[k].color = object.color;
                set_->parts[k].visible = object.visible;
                if (options_->on_object) {
                    options_->on_object(object_id_);
                }
            }
        }
    }

    Patch& add_patch(Degrees degrees, std::optional<Beta> own, Tension tension = Tension::fixed) {
        own = own ? own : object_->beta;
        return set_->patches.emplace_back(Patch{.first_point = set_->points.size(),
                                                .degrees = degrees,
                                                .object = object_id_,
                                                .tension = tension,
                                                .beta_u = own ? BetaSource::own(own->u) : BetaSource::shared_u(),
                                                .beta_v = own ? BetaSource::own(own->v) : BetaSource::shared_v()});
    }

    void append(std::span<const Vec3> points) { set_->points.insert(set_->points.end(), points.begin(), points.end()); }

    void append(Patch& patch, const Net& net) {
        if (net.is_rational()) {
            patch.family = Family::rational;
            set_->weights.resize(set_->points.size());
            set_->weights.insert(set_->weights.end(), net.weights().begin(), net.weights().end());
        }
        append(net.points());
    }

    /// Room for a large object at once; small ones grow the arrays as usual.
    void reserve(std::size_t count, Degrees degrees) {
        if (count > set_->patches.size()) {
            set_->patches.reserve(set_->patches.size() + count);
            set_->points.reserve(set_->points.size() + count * std::min(degrees.point_count(), bicubic.point_count()));
        }
    }

    void add_shape(const Patches& shape) {
        reserve(shape.patches.size(), bicubic);
        for (const auto& [net, beta] : shape.patches) {
            append(add_patch(net.degrees(), beta), net);
        }
    }

    void add_shape(const BsPatches& shape) {
        reserve(shape.patches.size(), bicubic);
        for (const BsPatch& patch : shape.patches) {
            add_patch(bicubic, patch.beta).family = Family::bs;
            append(patch.net().points());
        }
    }

    void add_shape(const Curves& shape) {
        for (const auto& [points, beta] : shape.segments) {
            add_patch({points.size() - 1, 0}, along_u(beta));
            append(points);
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

    void add_shape(const MultiSidedPatch& shape) {
        add_patch({0, 0}, Beta{}).family = Family::multi_sided;
        append(control_points(*object_));
        const CompiledPatch* earlier = find_domain(shape);
        Result<CompiledPatch> patch =
            guarded([&] { return CompiledPatch(shape, earlier ? earlier->domain : nullptr); });
        if (!patch) {
            fail("in \"{}\", {}", object_->name, patch.error().message);
        }
        patch->domain_source = earlier ? earlier->domain_source : std::make_shared<const MultiSidedPatch>(shape);
        multi_sided_[index(object_id_)] = std::make_shared<CompiledPatch>(std::move(*patch));
        set_->has_multi_sided = true;
    }

    /// A patch of the previous set whose domain will do.
    [[nodiscard]] const CompiledPatch* find_domain(const MultiSidedPatch& shape) const {
        const PatchSet* previous = options_->previous;
        for (std::size_t k = 0; previous != nullptr && k < previous->parts().size(); ++k) {
            const CompiledPatch* patch = previous->data_->multi_sided[k].get();
            if (patch && have_same_sides(*patch->domain_source, shape) &&
                (options_->keep_domains ? k == index(object_id_) : patch->domain_source->loops == shape.loops)) {
                return patch;
            }
        }
        return nullptr;
    }

    void add_cells(const PointGrid& grid, const Slopes& slopes, Tension tension,
                   std::span<const std::optional<Beta>> betas) {
        const Degrees degrees = cell_degrees(grid);
        reserve(cell_count(grid), degrees);
        std::array<Vec3, bicubic.point_count()> storage{};
        const std::span net = std::span(storage).first(degrees.point_count());
        for (std::size_t cell = 0; cell < cell_count(grid); ++cell) {
            add_patch(degrees, betas.empty() ? std::nullopt : betas[cell], tension);
            write_cell(grid, slopes, cell, net);
            append(net);
        }
        if (tension == Tension::smooth) {
            set_->parts[index(object_id_)].smooth_grid = grid;
        }
    }

    void replace_nets(std::span<const Net> nets) {
        const std::vector<Vec3> old = std::exchange(set_->points, {});
        set_->weights.clear();
        for (std::size_t k = 0; k < set_->patches.size(); ++k) {
            Patch& patch = set_->patches[k];
            const std::size_t first = std::exchange(patch.first_point, set_->points.size());
            if (k >= nets.size() || patch.family == Family::multi_sided) {
                append(std::span(old)
                           .first(k + 1 < set_->patches.size() ? set_->patches[k + 1].first_point : old.size())
                           .subspan(first));
                continue;
            }
            patch.family = nets[k].degrees() == patch.degrees ? patch.family : Family::tensor;
            patch.degrees = nets[k].degrees();
            append(patch, nets[k]);
        }
    }

    void connect() {
        set_->seams =
            find_seams({std::span(set_->patches).first(set_->patch_count), set_->points, set_->weights, multi_sided_},
                       rounding_tolerance(set_->bounds));
        for (Seam& seam : set_->seams) {
            const Patch& a = set_->patches[index(seam.sides[0].patch)];
            const Patch& b = set_->patches[index(seam.sides[1].patch)];
            if (a.tension == Tension::refit || b.tension == Tension::refit) {
                seam.betas = {};
            }
            seam.solved = a.tension == Tension::smooth && a.object == b.object && seam.side_count <= 2 &&
                          runs_along_u(seam.sides[0].side) == runs_along_u(seam.sides[1].side);
        }
    }

    const BuildOptions* options_;
    std::shared_ptr<PatchSet::Data> set_ = std::make_shared<PatchSet::Data>();
    std::vector<std::shared_ptr<CompiledPatch>> multi_sided_;
    const Object* object_ = nullptr;
    ObjectId object_id_{};
};

Result<PatchSet> PatchSet::build(const Scene& scene, const BuildOptions& options) {
    return guarded([&] { return PatchSetBuilder(scene, options).result(); });
}

std::span<const SeamUse> PatchSet::sides(PatchId id) const {
    const CompiledPatch* compiled = multi_sided(id);
    return compiled ? std::span<const SeamUse>(compiled->sides) : patch(id).sides;
}

}  // namespace camber
