#include "cpu/triangulate.hpp"

#include <algorithm>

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

const CompiledPatch* multi_sided(const Layout& layout, PatchId id) {
    return layout.plan() ? layout.plan()->set.multi_sided(id) : nullptr;
}

}  // namespace

void write_coordinates(const Layout& layout, PatchId id, std::span<SurfaceCoordinate> coordinates) {
    if (const CompiledPatch* patch = multi_sided(layout, id)) {
        std::ranges::transform(CellMesh(*patch->domain, layout.plan()->of(id)).points(), coordinates.begin(),
                               [&](CellPoint at) { return SurfaceCoordinate{patch->domain->point(at), id}; });
    } else {
        write_coordinates(pattern_of(layout, id), layout.sampling().diagonal, id, coordinates);
    }
}

void write_triangles(const Layout& layout, PatchId id, VertexIndex first_vertex, std::span<Triangle> triangles) {
    if (const CompiledPatch* patch = multi_sided(layout, id)) {
        CellMesh(*patch->domain, layout.plan()->of(id)).write_triangles(first_vertex, triangles);
    } else {
        write_triangles(pattern_of(layout, id), layout.sampling().diagonal, first_vertex, triangles);
    }
}

}  // namespace camber::cpu
