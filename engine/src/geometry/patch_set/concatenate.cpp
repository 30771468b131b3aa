#include <algorithm>

#include "geometry/internal/junctions.hpp"
#include "geometry/internal/pieces.hpp"
#include "geometry/internal/rig.hpp"
#include "geometry/patch_set/patch_writer.hpp"

namespace camber {
namespace {

/// What the numbers within one set are raised by.
struct Shifts {
    template <class Id>
    static void raise(Id& id, std::size_t by) {
        id = static_cast<Id>(index(id) + by);
    }

    void apply(PatchSide& side) const { raise(side.patch, piece); }
    void apply(SeamUse& use) const { raise(use.seam, seam); }
    void apply(SegmentUse& use) const { raise(use.curve, curve); }
    void apply(StencilTerm& term) const { raise(term.curve, curve); }
    void apply(Seam& own) const { apply_to_all(own.sides); }
    void apply(Stencil& stencil) const { apply_to_all(stencil); }

    template <class Range>
    void apply_to_all(Range& all) const {
        std::ranges::for_each(all, [this](auto& one) { this->apply(one); });
    }

    std::size_t piece;
    std::size_t seam;
    std::size_t curve;
};

}  // namespace

class PieceConcatenator {
public:
    explicit PieceConcatenator(std::span<const PatchSet> sets) {
        std::ranges::for_each(sets, [&](const PatchSet& set) { all_.patch_count += set.pieces().all().count; });
        std::ranges::for_each(sets, [&](const PatchSet& set) { add(*set.pieces().data_); });
        all_.patches.insert(all_.patches.end(), curves_.begin(), curves_.end());
        all_.multi_sided.resize(all_.parts.size());
        all_.cages.resize(all_.parts.size());
        all_.placement = choose_placement(all_.bounds);
        if (!junctions_.curves.empty()) {
            all_.junctions = std::make_shared<const Junctions>(std::move(junctions_));
        }
        if (std::ranges::any_of(sets, [](const PatchSet& set) { return set.pieces().origins() != nullptr; })) {
            all_.origins = std::make_shared<const PieceOrigins>(sets);
        }
    }

    [[nodiscard]] PatchSet take() { return PatchSet(std::make_shared<const PatchSet::Data>(std::move(all_))); }

private:
    void add(const PatchSet::Data& set) {
        const Shifts shifts{all_.patches.size(), all_.seams.size(), junctions_.curves.size()};
        const std::size_t first_point = all_.points.size();
        const std::size_t first_object = all_.parts.size();
        for (Part part : set.parts) {
            part.patches.first += part.patches.first < set.patch_count
                                      ? shifts.piece
                                      : all_.patch_count + curves_.size() - set.patch_count;
            all_.parts.push_back(std::move(part));
        }
        for (std::size_t k = 0; k < set.patches.size(); ++k) {
            Patch& patch = (k < set.patch_count ? all_.patches : curves_).emplace_back(set.patches[k]);
            patch.first_point += first_point;
            Shifts::raise(patch.object, first_object);
            shifts.apply_to_all(patch.sides);
        }
        const auto append = [&](auto& to, const auto& from) {
            to.resize(from.empty() ? to.size() : first_point);
            to.insert(to.end(), from.begin(), from.end());
        };
        append(all_.points, set.points);
        append(all_.weights, set.weights);
        append(all_.taut_points, set.taut_points);
        std::ranges::for_each(set.seams, [&](const Seam& seam) { shifts.apply(all_.seams.emplace_back(seam)); });
        if (set.junctions) {
            add(*set.junctions, shifts);
        }
        if (!set.bounds.empty()) {
            all_.bounds.add(set.bounds.min);
            all_.bounds.add(set.bounds.max);
        }
    }

    void add(const Junctions& junctions, const Shifts& shifts) {
        for (JunctionCurve curve : junctions.curves) {
            shifts.apply_to_all(curve.sides);
            shifts.apply_to_all(curve.stencils);
            junctions_.curves.push_back(std::move(curve));
        }
        for (const auto& [id, patch] : junctions.patches) {
            JunctionPatch& own = junctions_.patches[static_cast<PatchId>(index(id) + shifts.piece)] = patch;
            shifts.apply_to_all(own.uses);
            shifts.apply_to_all(own.stencils);
        }
        for (const auto& [id, segments] : junctions.segments) {
            for (CurveId& curve : junctions_.segments[static_cast<SeamId>(index(id) + shifts.seam)] = segments) {
                Shifts::raise(curve, shifts.curve);
            }
        }
    }

    PatchSet::Data all_;
    std::vector<Patch> curves_;
    Junctions junctions_;
};

PatchSet concatenate_pieces(std::span<const PatchSet> sets) {
    return PieceConcatenator(sets).take();
}

}  // namespace camber
