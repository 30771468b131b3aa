#include "geometry/internal/rig.hpp"

#include <algorithm>

#include "geometry/families/cage/compiled_cage.hpp"
#include "geometry/internal/padded_grid.hpp"
#include "geometry/internal/point_welder.hpp"

namespace camber {
namespace {

/// Adds one set to a rig.
class Rigger {
public:
    Rigger(Rig& rig, const PatchSet& set) : rig_(&rig), first_point_(rig.rows.size()) {
        const PatchSet& pieces = set.pieces();
        rig.rows.resize(first_point_ + pieces.points().size());
        rig.taut_rows.resize(rig.rows.size());
        for (std::size_t object = 0; object < set.parts().size(); ++object) {
            const Part& part = pieces.parts()[object];
            const PatchRange patches = set.parts()[object].patches;
            if (const CompiledCage* cage = patches.count > 0 ? set.cage(*patches.begin()) : nullptr) {
                add_cage(*cage, pieces.patch(*part.patches.begin()).first_point);
            } else {
                for (const PatchId id : part.patches) {
                    std::ranges::copy(own_rows(pieces.net(id).points),
                                      &rig.rows[first_point_ + pieces.patch(id).first_point]);
                }
            }
            rig.knots.push_back(part.smooth_grid ? knot_rows(*part.smooth_grid) : std::vector<RigRow>{});
        }
        auto segment = cage_segments_.begin();
        for (const JunctionCurve& curve :
             pieces.junctions() ? pieces.junctions()->curves : std::span<const JunctionCurve>{}) {
            rig.curves.push_back(curve.taut_points.empty() ? Rig::Curve{own_rows(curve.points)} : *segment++);
        }
    }

private:
    RigRow add_row(const Mixture& terms) {
        RigStencils& stencils = rig_->stencils;
        stencils.rows.emplace_back(stencils.points.size(), stencils.points.size() + terms.size());
        for (const auto& [point, weight] : terms) {
            stencils.points.push_back(static_cast<PosePoint>(point));
            stencils.weights.push_back(weight);
        }
        return static_cast<RigRow>(stencils.size() - 1);
    }

    /// Each is a point of the pose.
    std::vector<RigRow> own_rows(std::span<const Vec3> points) {
        std::vector<RigRow> rows;
        for (const Vec3& point : points) {
            const PointWelder::Number number = welder_.add(point);
            if (number == welded_rows_.size()) {
                welded_rows_.push_back(add_row({{rig_->points.size(), 1}}));
                rig_->points.push_back(point);
            }
            rows.push_back(welded_rows_[number]);
        }
        return rows;
    }

    std::vector<RigRow> knot_rows(const PointGrid& grid) {
        const std::vector<RigRow> own = own_rows(grid.points);
        std::vector<RigRow> rows;
        for (const Mixture& knot : pad_mixtures(grid)) {
            Mixture terms;
            for (const auto& [k, weight] : knot) {
                terms[index(rig_->stencils.points[rig_->stencils.rows[own[k]].first])] += weight;
            }
            rows.push_back(add_row(terms));
        }
        return rows;
    }

    static Mixture mixture(const CageStencils& stencils, CagePoint point, std::size_t first_vertex) {
        Mixture terms;
        stencils.for_each_term(point,
                               [&](Cage::Index vertex, double weight) { terms[first_vertex + vertex] += weight; });
        return terms;
    }

    /// The formula is that of interpolating_points().
    static Mixture through_vertices(const CageSetup& setup, CagePoint point, std::size_t first) {
        const std::size_t guides = first + setup.vertex_points.size();
        Mixture terms = mixture(setup.smooth, point, guides);
        for (const auto& [vertex, weight] : mixture(setup.taut, point, 0)) {
            if (const std::optional<CagePoint>& own = setup.vertex_points[vertex]) {
                terms[first + vertex] += weight;
                add_to(terms, mixture(setup.smooth, *own, guides), -weight);
            }
        }
        return terms;
    }

    void add_cage(const CompiledCage& cage, std::size_t first_slot) {
        const CageSetup& setup = *cage.setup;
        const std::size_t first = rig_->points.size();
        rig_->points.insert(rig_->points.end(), cage.pose.begin(), cage.pose.end());
        const auto first_row = static_cast<RigRow>(rig_->stencils.size());
        for (CagePoint point = 0; point < setup.smooth.size(); ++point) {
            add_row(cage.surface == CageSurface::limit ? mixture(setup.smooth, point, first)
                                                       : through_vertices(setup, point, first));
            add_row(mixture(setup.taut, point, first));
        }
        const auto rows_of = [&](std::span<const CagePoint> points) {
            Rig::Curve rows;
            for (const CagePoint point : points) {
                rows.rows.push_back(first_row + 2 * point);
                rows.taut_rows.push_back(first_row + 2 * point + 1);
            }
            return rows;
        };
        const Rig::Curve slots = rows_of(setup.slots);
        std::ranges::copy(slots.rows, &rig_->rows[first_point_ + first_slot]);
        std::ranges::copy(slots.taut_rows, &rig_->taut_rows[first_point_ + first_slot]);
        std::ranges::transform(setup.segments, std::back_inserter(cage_segments_), rows_of);
    }

    Rig* rig_;
    std::size_t first_point_;
    PointWelder welder_{0};
    std::vector<RigRow> welded_rows_;
    std::vector<Rig::Curve> cage_segments_;
};

}  // namespace

Rig::Rig(std::span<const PatchSet> sets) : first_points{0} {
    for (const PatchSet& set : sets) {
        const Rigger rigger(*this, set);
        first_points.push_back(points.size());
    }
}

Polygon pose_points(const PatchSet& set) {
    return Rig({&set, 1}).points;
}

}  // namespace camber
