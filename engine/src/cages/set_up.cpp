#include <algorithm>
#include <camber/cages/set_up.hpp>

#include "base/failure.hpp"
#include "base/sparse.hpp"
#include "cages/caps.hpp"
#include "cages/cell_seams.hpp"
#include "geometry/internal/face_domain.hpp"

namespace camber::cages {
namespace {

/// An estimate that needs no topology: it takes a vertex with one or two faces for a regular one of the boundary.
void check_cost(const PolygonMesh& mesh, const CageLimits& limits) {
    std::vector<Cage::Index> valences(mesh.positions.size());
    std::ranges::for_each(mesh.corners, [&](Cage::Index vertex) { ++valences[vertex]; });
    std::size_t count = 0;
    for (std::size_t number = 0; number < mesh.face_ends.size(); ++number) {
        const std::span face = mesh.face(number);
        count += static_cast<std::size_t>(std::ranges::count_if(
            face, [&](Cage::Index k) { return face.size() != 4 || (valences[k] != 4 && valences[k] > 2); }));
    }
    if (count > limits.most_irregular_corners) {
        fail(
            "the {} faces look like a finished mesh and not like a cage. They have {} irregular corners, which would "
            "take about {:.0f} s "
            "and {:.1f} GB to smooth; the limit is {}. Reduce the mesh, best to quads, or raise the limit "
            "(--cage-limit)",
            mesh.face_ends.size(), count, std::ceil(2e-4 * static_cast<double>(count)),
            12e-6 * static_cast<double>(count), limits.most_irregular_corners);
    }
}

/// `rows` has one for each point.
void add_rows(CageStencils& stencils, std::span<const CagePoint> points, std::span<const Cage::Index> vertices,
              const Rows& rows) {
    std::vector<CageStencils::Row> each(points.size());
    for (std::size_t k = 0; k < points.size(); ++k) {
        each[k] = {points[k], {rows.row(at(k)).data(), vertices.size()}};
    }
    stencils.add(vertices, each);
}

/// Adds `segment`, which is a part of `curve`.
void add_part(CageStencils& stencils, std::span<const CagePoint> segment, std::span<const CagePoint> curve,
              const Eigen::MatrixXd& part) {
    std::map<Cage::Index, Eigen::VectorXd> columns;
    for (std::size_t point = 0; point < curve.size(); ++point) {
        stencils.for_each_term(curve[point], [&](Cage::Index vertex, double weight) {
            columns.try_emplace(vertex, Eigen::VectorXd::Zero(part.rows())).first->second +=
                weight * part.col(at(point));
        });
    }
    std::vector<Cage::Index> vertices;
    Rows rows(part.rows(), columns.size());
    for (const auto& [vertex, column] : columns) {
        rows.col(at(vertices.size())) = column;
        vertices.push_back(vertex);
    }
    add_rows(stencils, segment, vertices, rows);
}

class Builder {
public:
    Builder(const Cage& cage, const CageLimits& limits)
        : limit_(cage), plan_(limit_), caps_(limit_, plan_), faces_(cage.drawn_faces()) {
        const double diagonal = bounding_box(cage.mesh.positions).diagonal();
        const double distance =
            caps_.refine(limits.tolerance * diagonal + 1e-13 * bounding_box(cage.mesh.positions).reach());
        plan_cells();
        const std::vector<SegmentSource> sources = join_cells(limit_, cells_, setup);
        setup.vertex_points.resize(cage.mesh.positions.size());
        for (std::size_t done = 0; const std::size_t patch : neighbours_first()) {
            add_face(patch);
            // Growing by doubling would take three times the memory, so the first faces give an estimate.
            if (done++ == faces_.size() / 16) {
                setup.smooth.reserve_times(20);
                setup.taut.reserve_times(20);
            }
        }
        for (std::size_t k = 0; k < sources.size(); ++k) {
            add_segment(setup.segments[k], sources[k]);
        }
        setup.report = {.piece_count = cells_.size(),
                        .diagonal = diagonal,
                        .tolerance = limits.tolerance,
                        .distance = diagonal > 0 ? distance / diagonal : 0};
    }

    CageSetup setup;

private:
    void plan_cells() {
        std::size_t slot_count = 0;
        for (const Cage::Index face : faces_) {
            for (const PlannedCell& cell :
                 plan_.cells_of(face, FaceSurface(limit_, face, FaceSurface::Of::weights).is_regular())) {
                cells_.push_back(cell);
                setup.cells.push_back({cell.quarter - limit_.cage().mesh.face_start(face), cell.low, cell.high,
                                       cell.degree(), slot_count});
                slot_count += Degrees{cell.degree(), cell.degree()}.point_count();
            }
            setup.first_cells.push_back(cells_.size());
        }
        if (slot_count > std::numeric_limits<std::int32_t>::max()) {
            fail("its {} pieces have more points than can be numbered", cells_.size());
        }
        setup.slots.resize(slot_count);
        setup.places.resize(cells_.size());
    }

    /// The patches, in an order in which those around a vertex are close. What they share is then soon freed.
    [[nodiscard]] std::vector<std::size_t> neighbours_first() const {
        const PolygonMesh& mesh = limit_.cage().mesh;
        std::vector<std::optional<std::size_t>> waiting(mesh.face_ends.size());
        for (std::size_t patch = 0; patch < faces_.size(); ++patch) {
            waiting[faces_[patch]] = patch;
        }
        std::vector<std::size_t> order;
        const auto take = [&](Cage::Index face) {
            if (const std::optional<std::size_t> patch = std::exchange(waiting[face], std::nullopt)) {
                order.push_back(*patch);
            }
        };
        for (std::size_t next = 0; const Cage::Index seed : faces_) {
            for (take(seed); next < order.size(); ++next) {
                for (const Cage::Index vertex : mesh.face(faces_[order[next]])) {
                    std::ranges::for_each(limit_.quarters_at(vertex), [&](Quarter own) { take(limit_.face_of(own)); });
                }
            }
        }
        return order;
    }

    void add_face(std::size_t patch) {
        const Cage& cage = limit_.cage();
        const std::span face = cage.mesh.face(faces_[patch]);
        FaceSurface weights(limit_, faces_[patch], FaceSurface::Of::weights);
        std::optional<FaceSurface> texture;
        if (!cage.texture_corners.empty()) {
            texture.emplace(limit_, faces_[patch], FaceSurface::Of::texture);
        }
        for (const PatchId id : setup.cells_of(patch)) {
            const CageCell& cell = setup.cells[index(id)];
            const Weighted net = caps_.net(cells_[index(id)], weights);
            const std::span slots =
                std::span(setup.slots).subspan(cell.first_slot, static_cast<std::size_t>(net.smooth.rows()));
            add_rows(setup.smooth, slots, net.vertices, net.smooth);
            add_rows(setup.taut, slots, net.vertices, net.taut);
            const std::array corners{slots.front(), slots[slots.size() - 1 - cell.degree], slots.back(),
                                     slots[cell.degree]};
            for (std::size_t k = 0; k < (cell.high == Vec2(2) ? 4U : 1U) && cell.low == Vec2(0); ++k) {
                setup.vertex_points[face[cell.quarter + k]] = corners[k];
            }
            setup.places[index(id)] =
                place_of(patch, cell, texture ? caps_.nets().through_values(cells_[index(id)], *texture) : Rows());
        }
    }

    [[nodiscard]] PiecePlace place_of(std::size_t patch, const CageCell& cell, const Rows& texture) const {
        const Cage& cage = limit_.cage();
        const QuarterMap map(cage.mesh.face(faces_[patch]).size(), cell.quarter);
        const auto share = [&](int axis) {
            return static_cast<LevelShare>(
                std::ceil(static_cast<double>(LevelShare::whole) * (cell.high[axis] - cell.low[axis]) / 2));
        };
        PiecePlace place{.shares = {share(0), share(1)}};
        for (std::size_t k = 0; k < place.attributes.size(); ++k) {
            const Vec2 uv = map(glm::mix(cell.low, cell.high, Vec2(k >> 2U, k & 3U) / 3.0));
            place.attributes[k] = Attributes(uv, texture.size() > 0 ? Vec2(texture(at(k), 0), texture(at(k), 1)) : uv);
        }
        if (!cage.face_groups.empty()) {
            place.color = cage.groups[cage.face_groups[faces_[patch]]].color;
        }
        return place;
    }

    void add_segment(std::span<const CagePoint> segment, const SegmentSource& source) {
        const CageCell& cell = setup.cells[source.cell];
        const Line line = Degrees{cell.degree, cell.degree}.side(source.side);
        std::vector<CagePoint> curve(line.count);
        for (std::size_t k = 0; k < line.count; ++k) {
            curve[k] = setup.slots[cell.first_slot + line[k]];
        }
        const Eigen::MatrixXd part = part_matrix(cell.degree, source.range.x, source.range.y, cell.degree);
        add_part(setup.smooth, segment, curve, part);
        add_part(setup.taut, segment, curve, part);
    }

    LimitSurface limit_;
    CellPlan plan_;
    Caps caps_;
    std::vector<Cage::Index> faces_;
    std::vector<PlannedCell> cells_;
};

}  // namespace

Result<std::shared_ptr<const CageSetup>> set_up(const Cage& cage, const CageLimits& limits) {
    return guarded([&] {
        if (const bool is_positive = limits.tolerance > 0; !is_positive) {
            fail("the tolerance of a cage must be a positive number");
        }
        check_cost(cage.mesh, limits);
        Builder builder(cage, limits);
        return std::make_shared<const CageSetup>(std::move(builder.setup));
    });
}

}  // namespace camber::cages
