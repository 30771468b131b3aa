#include <camber/cpu/tessellate.hpp>
#include <cassert>

#include "cpu/evaluator.hpp"
#include "cpu/triangulate.hpp"

namespace camber::cpu {

void evaluate(const Surface& surface, const Layout& layout, PatchRange range, std::span<Float3> positions,
              std::span<Float3> normals) {
    assert(positions.size() >= layout.vertices(layout.all()).count && normals.size() >= positions.size());
    Evaluator(surface, layout).evaluate(range, Vertices{positions, normals}.from(layout.vertices(range).first));
}

void triangulate(const Layout& layout, PatchRange range, std::span<SurfaceCoordinate> coordinates,
                 std::span<Triangle> triangles) {
    for (const PatchId id : range) {
        const std::size_t first = layout.vertices({index(id), 1}).first;
        write_coordinates(layout, id, coordinates.subspan(first));
        write_triangles(layout, id, static_cast<VertexIndex>(first),
                        triangles.subspan(layout.triangles({index(id), 1}).first));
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
