#include <algorithm>
#include <camber/cpu/tessellate.hpp>

#include "geometry/levels/cell_mesh.hpp"
#include "geometry/levels/plan.hpp"

namespace camber::cpu {
namespace {

void write_coordinates(const Pattern& pattern, Diagonal diagonal, PatchId id,
                       std::span<SurfaceCoordinate> coordinates) {
    auto next = coordinates.begin();
    const auto grid = [&](Segments size, float shift) {
        for (std::uint32_t i = 0; i < size.x; ++i) {
            for (std::uint32_t j = 0; j < size.y; ++j) {
                *next++ = {(Float2(i, j) + shift) / Float2(pattern.inner), id};
            }
        }
    };
    grid(pattern.inner + 1U, 0);
    grid(diagonal == Diagonal::cross ? pattern.inner : Segments(0), 0.5F);
    for (std::size_t k = 0; k < 4 && pattern.has_strips(); ++k) {
        const float across = all_sides[k] == Side::u1 || all_sides[k] == Side::v1 ? 1 : 0;
        for (std::uint32_t place = 0; place <= pattern.sides[k]; ++place) {
            const float t = static_cast<float>(place) / static_cast<float>(pattern.sides[k]);
            *next++ = {runs_along_u(all_sides[k]) ? Float2(t, across) : Float2(across, t), id};
        }
    }
}

void write_triangles(const Pattern& pattern, Diagonal diagonal, std::size_t first, std::span<Triangle> triangles) {
    const auto vertex = [&](Spot spot) {
        if (spot.kind == Spot::Kind::grid) {
            return static_cast<VertexIndex>(first + std::size_t{spot.i} * (pattern.inner.y + 1) + spot.j);
        }
        return static_cast<VertexIndex>(first +
                                        (spot.kind == Spot::Kind::center
                                             ? pattern.grid_size() + std::size_t{spot.i} * pattern.inner.y + spot.j
                                             : pattern.side_start(spot.j, diagonal) + spot.i));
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
