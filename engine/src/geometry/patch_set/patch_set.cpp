#include <algorithm>
#include <camber/geometry/patch_set.hpp>
#include <cmath>

#include "base/failure.hpp"
#include "geometry/families/cage/compiled_cage.hpp"
#include "geometry/families/multi_sided/compiled_patch.hpp"
#include "geometry/internal/families.hpp"
#include "geometry/junctions/ranged_seams.hpp"
#include "geometry/patch_set/mend_seams.hpp"
#include "geometry/patch_set/partial_builds.hpp"
#include "geometry/patch_set/patch_writer.hpp"
#include "geometry/patch_set/piece_seams.hpp"

namespace camber {
namespace {

/// Of the box diagonal. It covers numbers written with four or five digits after the point.
constexpr double default_seam_tolerance = 2e-5;

}  // namespace

Placement choose_placement(const Box& bounds) {
    const double size = bounds.diagonal();
    const bool suits_float = size >= 0x1p-8 && size <= 0x1p16 && bounds.reach() <= 16 * size;
    if (suits_float || size == 0) {
        return {};
    }
    return {bounds.center(), std::ldexp(1.0, std::ilogb(size))};
}

class PatchSetBuilder {
public:
    PatchSetBuilder(const Scene& scene, const BuildOptions& options, Pieces pieces) : options_(&options) {
        if (scene.seam_tolerance && (!std::isfinite(*scene.seam_tolerance) || *scene.seam_tolerance < 0)) {
            fail("the seam tolerance is {}; it must be a number from 0 up", *scene.seam_tolerance);
        }
        set_->parts.resize(scene.objects.size());
        multi_sided_ = compile_multi_sided(scene, options, pieces);
        cages_ = compile_cages(scene, options, pieces);
        set_->cages.assign(cages_.begin(), cages_.end());
        add_objects(scene, false);
        set_->patch_count = set_->patches.size();
        add_objects(scene, true);
        set_->multi_sided.assign(multi_sided_.begin(), multi_sided_.end());
        set_->bounds = bounding_box(set_->points);
        for (const std::shared_ptr<CompiledCage>& cage : cages_) {
            // A surface through the vertices swells beyond them.
            if (cage && cage->surface == CageSurface::interpolate) {
                std::ranges::for_each(cage->points, [&](const Vec3& point) { set_->bounds.add(point); });
            }
        }
        set_->placement = choose_placement(set_->bounds);
        connect();
        tolerance_ = scene.seam_tolerance.value_or(default_seam_tolerance * set_->bounds.diagonal());
        if (const std::vector<Net> mended = mend_seams(result(), tolerance_); !mended.empty()) {
            replace_nets(mended);
            connect();
        }
    }

    PatchSetBuilder& close_junctions() {
        set_->junctions = join_ranged_seams(result(), surfaces(), set_->seams, tolerance_);
        return *this;
    }

    /// They come from the meshes alone, after all that are found from positions.
    PatchSetBuilder& add_cage_seams() {
        for (std::size_t k = 0; k < cages_.size(); ++k) {
            if (cages_[k]) {
                cages_[k]->append_seams(set_->parts[k].patches, set_->seams);
            }
        }
        return *this;
    }

    PatchSetBuilder& add_pieces() {
        if (std::ranges::all_of(set_->patches, &Patch::has_net)) {
            return *this;
        }
        const auto origins = std::make_shared<const PieceOrigins>(result());
        PieceArrays arrays = lay_out_pieces(result(), *origins);
        std::vector<Part> parts = set_->parts;
        std::ranges::for_each(parts, [&](Part& part) { part.patches = origins->pieces_of(part.patches); });
        const bool has_junctions = !arrays.junctions.curves.empty();
        set_->pieces = std::make_shared<const PatchSet>(PatchSet(std::make_shared<const PatchSet::Data>(PatchSet::Data{
            .points = std::move(arrays.points),
            .weights = std::move(arrays.weights),
            .patches = std::move(arrays.patches),
            .patch_count = origins->pieces_of(result().all()).count,
            .seams = std::move(arrays.seams),
            .parts = std::move(parts),
            .multi_sided = std::vector<std::shared_ptr<const CompiledPatch>>(multi_sided_.size()),
            .cages = std::vector<std::shared_ptr<const CompiledCage>>(cages_.size()),
            .taut_points = std::move(arrays.taut_points),
            .junctions = has_junctions ? std::make_shared<const Junctions>(std::move(arrays.junctions)) : nullptr,
            .pieces = nullptr,
            .origins = origins,
            .bounds = set_->bounds,
            .placement = set_->placement})));
        return *this;
    }

    [[nodiscard]] PatchSet result() const { return PatchSet(set_); }

private:
    void add_objects(const Scene& scene, bool curves) {
        for (std::size_t k = 0; k < scene.objects.size(); ++k) {
            const Object& object = scene.objects[k];
            if (is_curve(object) == curves) {
                if (!multi_sided_[k] && !cages_[k]) {
                    value_or_fail(check(object));
                }
                PatchWriter writer(arrays(), object, static_cast<ObjectId>(k));
                const std::size_t first = set_->patches.size();
                std::visit([&](const auto& shape) { rules_of(shape).write_patches(shape, writer); }, object.shape);
                set_->parts[k] = {
                    {first, set_->patches.size() - first}, object.color, object.visible, std::move(writer.smooth_grid)};
                set_->has_multi_sided = set_->has_multi_sided || multi_sided_[k];
                if (options_->on_object && !multi_sided_[k]) {
                    options_->on_object(static_cast<ObjectId>(k));
                }
            }
        }
    }

    [[nodiscard]] PatchArrays arrays() const { return {set_->patches, set_->points, set_->weights}; }

    [[nodiscard]] LooseSurfaces surfaces() const {
        return {std::span(set_->patches).first(set_->patch_count), set_->points, set_->weights, multi_sided_};
    }

    void replace_nets(std::span<const Net> nets) {
        const std::vector<Vec3> old = std::exchange(set_->points, {});
        set_->weights.clear();
        for (std::size_t k = 0; k < set_->patches.size(); ++k) {
            Patch& patch = set_->patches[k];
            if (k >= nets.size() || !patch.has_net()) {
                const std::size_t end = k + 1 < set_->patches.size() ? set_->patches[k + 1].first_point : old.size();
                arrays().append(patch, {patch.degrees, std::span(old).first(end).subspan(patch.first_point)});
            } else {
                patch.family = nets[k].degrees() == patch.degrees ? patch.family : Family::tensor;
                arrays().append(patch, nets[k]);
            }
        }
    }

    void connect() {
        set_->seams = find_seams(surfaces(), rounding_tolerance(set_->bounds));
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
    std::vector<std::shared_ptr<CompiledCage>> cages_;
    double tolerance_;
};

Result<PatchSet> PatchSet::build(const Scene& scene, const BuildOptions& options) {
    return guarded([&] {
        return PatchSetBuilder(scene, options, Pieces::fitted).close_junctions().add_cage_seams().add_pieces().result();
    });
}

PatchSet build_with_whole_seams(const Scene& scene) {
    return PatchSetBuilder(scene, {}, Pieces::left_out).add_cage_seams().result();
}

PatchSet build_without_pieces(const Scene& scene) {
    return PatchSetBuilder(scene, {}, Pieces::left_out).close_junctions().add_cage_seams().result();
}

Vec2 PatchSet::seam_range(PatchSide side) const {
    const SeamUse use = sides(side.patch)[index(side.side)];
    if (seams()[index(use.seam)].ranged) {
        return junctions()->patches.at(side.patch).ranges[index(side.side)];
    }
    return use.reversed ? Vec2(1, 0) : Vec2(0, 1);
}

std::size_t PatchSet::junction_count() const {
    return junctions() ? junctions()->vertex_count : 0;
}

std::span<const SeamUse> PatchSet::sides(PatchId id) const {
    if (const CompiledCage* faces = cage(id)) {
        return faces->sides_of(index(id) - parts()[index(patch(id).object)].patches.first);
    }
    const CompiledPatch* compiled = multi_sided(id);
    return compiled ? std::span<const SeamUse>(compiled->sides) : patch(id).sides;
}

}  // namespace camber
