// Exporters repeat vertices along UV seams and around flat-shaded faces. This file decides which of them to join.
#include <algorithm>
#include <limits>
#include <map>

#include "base/disjoint_sets.hpp"
#include "base/failure.hpp"
#include "geometry/families/interpolated/grid_walk.hpp"
#include "geometry/internal/point_welder.hpp"

namespace camber {
namespace {

using Index = PolygonMesh::Index;
using Grids = std::vector<PointGrid>;

void check_arrays(const PolygonMesh& mesh) {
    if (mesh.face_ends.empty()) {
        fail("the mesh has no faces");
    }
    if (!std::ranges::is_sorted(mesh.face_ends) || mesh.face_ends.back() != mesh.corners.size() ||
        mesh.face_ends.size() >= std::numeric_limits<Index>::max() / 4 ||
        std::ranges::any_of(mesh.corners, [&](Index vertex) { return vertex >= mesh.positions.size(); })) {
        fail("the faces of the mesh do not fit its corners and its vertices");
    }
    if (const auto bad = std::ranges::find_if_not(mesh.positions, is_usable); bad != mesh.positions.end()) {
        fail("vertex {} has a coordinate that is not a finite number",
             bad - mesh.positions.begin() + mesh.first_number);
    }
}

/// Enough for the rounding of float, and far below the size of a face.
double join_tolerance(const Quads& quads) {
    const std::span positions = quads.mesh().positions;
    double diagonals = 0;
    for (std::size_t face = 0; face < quads.face_count(); ++face) {
        diagonals += glm::distance(positions[quads.vertex(face, 0)], positions[quads.vertex(face, 2)]);
    }
    const double typical = diagonals / static_cast<double>(quads.face_count());
    return std::min(1e-6 * bounding_box(positions).diagonal(), 1e-3 * typical);
}

/// For each vertex, the one that stands for it once repeats on open edges are joined. Empty if there are none.
struct Joinings {
    std::vector<Index> within_pieces;
    std::vector<Index> across_pieces;
};

Joinings find_repeats(const Quads& quads) {
    const std::span positions = quads.mesh().positions;
    DisjointSets pieces(positions.size());
    std::vector<bool> open(positions.size());
    for (Quads::Edge edge = 0; edge < 4 * quads.face_count(); ++edge) {
        const Index from = quads.vertex(edge / 4, edge);
        const Index to = quads.vertex(edge / 4, edge + 1);
        pieces.join(from, to);
        if (quads.is_open(edge)) {
            open[from] = open[to] = true;
        }
    }
    Joinings joinings;
    const auto join = [&](std::vector<Index>& same_as, Index vertex, Index first) {
        if (vertex != first) {
            while (same_as.size() < positions.size()) {
                same_as.push_back(static_cast<Index>(same_as.size()));
            }
            same_as[vertex] = first;
        }
    };
    PointWelder places(join_tolerance(quads));
    std::vector<Index> first_at_place;
    std::map<std::pair<PointWelder::Number, Index>, Index> first_in_piece;
    for (Index vertex = 0; vertex < positions.size(); ++vertex) {
        if (open[vertex]) {
            const PointWelder::Number place = places.add(positions[vertex]);
            first_at_place.resize(places.size(), vertex);
            join(joinings.across_pieces, vertex, first_at_place[place]);
            join(joinings.within_pieces, vertex,
                 first_in_piece.try_emplace({place, pieces.find(vertex)}, vertex).first->second);
        }
    }
    return joinings;
}

Grids grids_of(Quads quads) {
    quads.check_vertices();
    return walk_grids(quads);
}

std::size_t closed_directions(const Grids& grids) {
    std::size_t most = 0;
    for (const PointGrid& grid : grids) {
        most = std::max(most, static_cast<std::size_t>(grid.closed_u) + static_cast<std::size_t>(grid.closed_v));
    }
    return most;
}

Grids choose_grids(const PolygonMesh& mesh) {
    Quads as_given(mesh, {});
    if (as_given.face_count() == 0) {
        fail("no face of the mesh has three different vertices");
    }
    const Joinings repeats = find_repeats(as_given);
    if (repeats.across_pieces.empty()) {
        return grids_of(std::move(as_given));
    }
    const auto attempt = [&](std::span<const Index> same_as) {
        return guarded([&] { return grids_of({mesh, same_as}); });
    };
    Result<Grids> joined = attempt(repeats.across_pieces);
    Result<Grids> apart = attempt(repeats.within_pieces);
    if (!apart) {
        apart = attempt({});
    }
    const auto is_loose_face = [](const PointGrid& grid) { return grid.points.size() == 4; };
    if (!apart || std::ranges::any_of(*apart, is_loose_face) ||
        (joined && closed_directions(*joined) > closed_directions(*apart))) {
        return value_or_fail(std::move(joined));
    }
    return std::move(*apart);
}

}  // namespace

Result<std::vector<PointGrid>> find_grids(const PolygonMesh& mesh) {
    return guarded([&] {
        check_arrays(mesh);
        return choose_grids(mesh);
    });
}

}  // namespace camber
