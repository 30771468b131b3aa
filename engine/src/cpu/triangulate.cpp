#include <algorithm>
#include <camber/cpu/tessellate.hpp>

#include "geometry/internal/multi_sided.hpp"
#include "geometry/internal/plan.hpp"

namespace camber::cpu {
namespace {

void write_coordinates(const Pattern& pattern, Diagonal diagonal, PatchId id,
                       std::span<SurfaceCoordinate> coordinates) {
    auto next = coordinates.begin();
    const Segments n = pattern.inner();
    for (std::uint32_t j = 0; j <= n.y; ++j) {
        *next++ = {Float2(0, pattern.grid.v.parameter(j)), id};
    }
    for (std::uint32_t i = 1; i <= n.x; ++i) {
        next = std::ranges::transform(coordinates.first(n.y + 1), next,
                                      [u = pattern.grid.u.parameter(i)](SurfaceCoordinate above) {
                                          return SurfaceCoordinate{Float2(u, above.uv.y), above.patch};
                                      })
                   .out;
    }
    for (std::size_t cell = 0; diagonal == Diagonal::cross && cell < pattern.cell_count(); ++cell) {
        const std::size_t corner = cell + cell / n.y;
        *next++ = {(coordinates[corner].uv + coordinates[corner + n.y + 2].uv) / 2.0F, id};
    }
    for (const Side side : all_sides) {
        const Division division = pattern.sides[index(side)];
        for (std::uint32_t place = 0, end = pattern.has_whole_strip(side) ? division.segments() + 1 : 0; place < end;
             ++place) {
            *next++ = {point_of_side(side, division.parameter(place)), id};
        }
    }
    for (const SegmentStrip& strip : pattern.segments) {
        for (std::uint32_t place = 0; place <= strip.level; ++place) {
            *next++ = {point_of_side(strip.use.side, strip.parameter(place)), id};
        }
    }
}

void write_triangles(const Pattern& pattern, Diagonal diagonal, std::size_t first, std::span<Triangle> triangles) {
    const std::uint32_t columns = pattern.inner().y;
    std::array<std::size_t, 5> starts{};
    for (std::size_t side = 0; side < starts.size() && pattern.has_strips(); ++side) {
        starts[side] = pattern.side_start(side, diagonal);
    }
    const auto vertex = [&](Spot spot) {
        if (spot.kind == Spot::Kind::grid) {
            return static_cast<VertexIndex>(first + std::size_t{spot.i} * (columns + 1) + spot.j);
        }
        if (spot.kind == Spot::Kind::center) {
            return static_cast<VertexIndex>(first + pattern.grid_size() + std::size_t{spot.i} * columns + spot.j);
        }
        return static_cast<VertexIndex>(first + starts[spot.kind == Spot::Kind::side ? spot.j : 4] + spot.i);
    };
    auto next = triangles.begin();
    pattern.for_each_triangle(diagonal, [&](Spot a, Spot b, Spot c) { *next++ = {vertex(a), vertex(b), vertex(c)}; });
}

}  // namespace

void triangulate(const Layout& layout, PatchRange range, std::span<SurfaceCoordinate> coordinates,
                 std::span<Triangle> triangles) {
    for (const PatchId id : range) {
        const std::size_t first = layout.vertices({index(id), 1}).first;
        const std::span own_triangles = triangles.subspan(layout.triangles({index(id), 1}).first);
        if (const CompiledPatch* patch = layout.plan() ? layout.plan()->set.multi_sided(id) : nullptr) {
            const CellMesh mesh(*patch->domain, layout.plan()->of(id));
            std::ranges::transform(mesh.points(), &coordinates[first],
                                   [&](CellPoint at) { return SurfaceCoordinate{patch->domain->point(at), id}; });
            mesh.write_triangles(static_cast<VertexIndex>(first), own_triangles);
        } else {
            const Pattern pattern = pattern_of(layout, id);
            write_coordinates(pattern, layout.sampling().diagonal, id, coordinates.subspan(first));
            write_triangles(pattern, layout.sampling().diagonal, first, own_triangles);
        }
    }
}

void resize(PatchMesh& mesh, const Layout& layout) {
    const std::size_t vertex_count = layout.vertices(layout.all()).count;
    mesh.positions.resize(vertex_count);
    mesh.normals.resize(vertex_count);
    mesh.coordinates.resize(vertex_count);
    mesh.triangles.resize(layout.triangles(layout.all()).count);
}

PatchMesh tessellate(const Surface& surface, const Layout& layout) {
    PatchMesh mesh;
    resize(mesh, layout);
    evaluate(surface, layout, layout.all(), mesh.positions, mesh.normals);
    triangulate(layout, layout.all(), mesh.coordinates, mesh.triangles);
    return mesh;
}

}  // namespace camber::cpu
