#include <camber/cpu/tessellate.hpp>
#include <cassert>

#include "cpu/evaluator.hpp"
#include "cpu/triangulate.hpp"
#include "geometry/internal/pieces.hpp"
#include "geometry/internal/plan.hpp"

namespace camber::cpu {

void evaluate(const Surface& surface, const Layout& layout, PatchRange range, std::span<Float3> positions,
              std::span<Float3> normals) {
    assert(positions.size() >= layout.vertices(layout.all()).count && normals.size() >= positions.size());
    Evaluator(surface.pieces(), layout.pieces())
        .evaluate(pieces_of(surface.set().pieces(), range),
                  Vertices{positions, normals}.from(layout.vertices(range).first));
}

void triangulate(const Layout& layout, PatchRange range, std::span<SurfaceCoordinate> coordinates,
                 std::span<Triangle> triangles) {
    const Layout pieces = layout.pieces();
    const LayoutPlan* plan = layout.plan();
    for (const PatchId id : plan ? pieces_of(plan->set, range) : range) {
        const std::size_t first = pieces.vertices({index(id), 1}).first;
        const std::span written = write_coordinates(pieces, id, coordinates.subspan(first));
        if (plan) {
            place_on_patch(plan->set, id, written);
        }
        write_triangles(pieces, id, static_cast<VertexIndex>(first),
                        triangles.subspan(pieces.triangles({index(id), 1}).first));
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

std::string_view instruction_set() {
    return best_kernels().instruction_set;
}

}  // namespace camber::cpu
