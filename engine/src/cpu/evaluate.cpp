#include <algorithm>
#include <camber/cpu/tessellate.hpp>
#include <cassert>
#include <map>

#include "cpu/blend_kernel.hpp"
#include "cpu/kernel.hpp"
#include "geometry/internal/multi_sided.hpp"
#include "geometry/internal/plan.hpp"

namespace camber::cpu {
namespace {

enum class Places : bool { lines, centers };

struct Vertices {
    std::span<Float3> positions;
    std::span<Float3> normals;

    [[nodiscard]] Vertices from(std::size_t first) const { return {positions.subspan(first), normals.subspan(first)}; }
};

/// One thread's working memory.
class Evaluator {
public:
    Evaluator(const Surface& surface, const Layout& layout)
        : surface_(&surface), set_(&surface.set()), layout_(&layout) {}

    void evaluate(PatchId id, Vertices out) {
        if (const CompiledPatch* patch = set_->multi_sided(id)) {
            evaluate_cells(*patch, CellMesh(*patch->domain, layout_->plan()->of(id)), out);
            return;
        }
        if (set_->net(id).is_rational()) {
            rational_ = surface_->bezier_net(id);
            bezier_ = rational_;
        } else {
            bezier_ = surface_->bezier_net(id, bezier_storage_);
            kernels_.load(bezier_, set_->placement(), net_);
        }
        const Pattern pattern = pattern_of(*layout_, id);
        const Diagonal diagonal = layout_->sampling().diagonal;
        evaluate_grid(table(pattern.grid.u), table(pattern.grid.v), out);
        if (diagonal == Diagonal::cross) {
            evaluate_grid(table(pattern.grid.u, Places::centers), table(pattern.grid.v, Places::centers),
                          out.from(pattern.grid_size()));
        }
        const bool has_strips = pattern.has_strips();
        // The bicubic kernel gives its sides the bits of their seams by itself.
        const bool needs_seams = bezier_.degrees != bicubic || bezier_.is_rational();
        if (!has_strips && !needs_seams) {
            return;
        }
        for (const Side side : all_sides) {
            Line places = Degrees{pattern.inner().x, pattern.inner().y}.side(side);
            if (has_strips) {
                if (!pattern.has_whole_strip(side)) {
                    continue;
                }
                places = {pattern.side_start(index(side), diagonal), 1, pattern.sides[index(side)].segments() + 1};
                BasisTable& along = table(pattern.sides[index(side)]);
                BasisTable& end = ends_[side == Side::v0 || side == Side::u0 ? 0 : 1];
                evaluate_grid(runs_along_u(side) ? along : end, runs_along_u(side) ? end : along,
                              out.from(places.first));
            }
            if (needs_seams) {
                take_side_from_seam(set_->patch(id), side, table(pattern.sides[index(side)]), places, out.positions);
            }
        }
        if (!pattern.segments.empty()) {
            evaluate_segments(pattern.segments, out.from(pattern.side_start(4, diagonal)));
        }
    }

private:
    void evaluate_segments(std::span<const SegmentStrip> strips, Vertices out) const {
        for (const SegmentStrip& strip : strips) {
            const Polygon points =
                surface_->junction_moves()->sample(set_->junctions()->curve(strip.use.curve), strip.level);
            for (std::uint32_t place = 0; place <= strip.level; ++place) {
                out.positions[place] =
                    set_->placement().to_local(points[strip.use.reversed ? strip.level - place : place]);
                out.normals[place] =
                    camber::evaluate(bezier_, point_of_side(strip.use.side, strip.parameter(place))).normal;
            }
            out = out.from(points.size());
        }
    }

    BasisTable& table(Division division, Places places = Places::lines) {
        const std::pair key{division, places};
        if (const auto known = tables_.find(key); known != tables_.end()) {
            return known->second;
        }
        std::vector<double> centred(division.segments() + (places == Places::lines ? 1 : 0));
        for (std::uint32_t k = 0; k < centred.size(); ++k) {
            centred[k] =
                places == Places::lines ? division.centred(k) : (division.centred(k) + division.centred(k + 1)) / 2;
        }
        return tables_.emplace(key, std::move(centred)).first->second;
    }

    void evaluate_grid(BasisTable& rows, BasisTable& columns, Vertices out) {
        if (bezier_.is_rational()
                ? kernels_.rational_grid(bezier_, set_->placement(), rows, columns, out.positions, out.normals)
                : kernels_.grid(net_, rows, columns, scratch_, out.positions, out.normals)) {
            return;
        }
        for (std::size_t k = 0; k < rows.size() * columns.size(); ++k) {
            if (out.normals[k] == Float3(0)) {
                const Vec2 uv(rows.parameter(k / columns.size()), columns.parameter(k % columns.size()));
                out.normals[k] = camber::evaluate(bezier_, uv).normal;
            }
        }
    }

    /// Neighbours run the same instructions on the same numbers here, whichever way they run the side.
    void take_side_from_seam(const Patch& patch, Side side, BasisTable& basis, Line places,
                             std::span<Float3> positions) {
        const Line control = patch.seam_line(side);
        side_points_.resize(basis.stride());
        if (set_->seam(patch, side).collapsed) {
            std::ranges::fill(side_points_, set_->placement().to_local(bezier_.points[control.first]));
        } else if (bezier_.is_rational()) {
            kernels_.rational_curve(bezier_, control, set_->placement(), basis, side_points_);
        } else {
            kernels_.curve(net_, control, basis, side_points_);
        }
        places = patch.sides[index(side)].reversed ? places.reversed() : places;
        const std::span points = std::span(side_points_).first(places.count);
        if (places.step == 1) {
            std::ranges::copy(points, &positions[places.first]);
        } else {
            for (std::size_t k = 0; k < points.size(); ++k) {
                positions[places[k]] = points[k];
            }
        }
    }

    /// A single span may be shared with a tensor-product patch, so it goes through the same kernel.
    void evaluate_seam(const PiecewiseCurve& curve, BasisTable& basis) {
        const auto local = [&](const Vec3& point) { return set_->placement().to_local(point); };
        side_points_.resize(basis.stride());
        if (curve.span_count() == 1) {
            std::ranges::transform(curve.points, net_.points.begin(), local);
            kernels_.curve(net_, {0, 1, curve.points.size()}, basis, side_points_);
            return;
        }
        for (std::size_t k = 0; k < basis.size(); ++k) {
            side_points_[k] = local(curve.at(basis.parameter(k)));
        }
    }

    void evaluate_cells(const CompiledPatch& patch, const CellMesh& mesh, Vertices out) {
        blend_points(patch, set_->placement(), mesh.points(), out.positions, out.normals);
        for (std::size_t side = 0; side < patch.sides.size(); ++side) {
            const std::vector<VertexIndex> vertices = mesh.vertices_of(patch.domain->sides[side]);
            BasisTable& basis = table(Division::whole(static_cast<std::uint32_t>(vertices.size() - 1)));
            evaluate_seam(patch.boundaries[side], basis);
            for (std::size_t k = 0; k < vertices.size(); ++k) {
                out.positions[vertices[k]] = side_points_[patch.sides[side].reversed ? vertices.size() - 1 - k : k];
                if (const Vec3 normal = patch.boundary_normal(side, basis.parameter(k)); normal != Vec3(0)) {
                    out.normals[vertices[k]] = normal;
                }
            }
        }
    }

    const Surface* surface_;
    const PatchSet* set_;
    const Layout* layout_;
    Kernels kernels_ = best_kernels();
    std::map<std::pair<Division, Places>, BasisTable> tables_;
    std::array<BasisTable, 2> ends_{BasisTable({-0.5}), BasisTable({0.5})};
    std::vector<Float3> side_points_;
    Scratch scratch_;
    std::array<Vec3, max_net_size> bezier_storage_{};
    Net rational_;
    NetView bezier_;
    FloatNet net_{};
};

}  // namespace

void evaluate(const Surface& surface, const Layout& layout, PatchRange range, std::span<Float3> positions,
              std::span<Float3> normals) {
    assert(positions.size() >= layout.vertices(layout.all()).count && normals.size() >= positions.size());
    Evaluator evaluator(surface, layout);
    for (const PatchId id : range) {
        evaluator.evaluate(id, Vertices{positions, normals}.from(layout.vertices({index(id), 1}).first));
    }
}

std::string_view instruction_set() {
    return best_kernels().instruction_set;
}

}  // namespace camber::cpu
