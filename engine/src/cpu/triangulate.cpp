#include <camber/cpu/tessellate.hpp>

namespace camber::cpu {

void triangulate(const Layout& layout, PatchRange range, std::span<SurfaceCoordinate> coordinates,
                 std::span<Triangle> triangles) {
    const std::uint32_t n = segments(layout.sampling().level);
    for (const PatchId id : range) {
        const auto first = static_cast<VertexIndex>(layout.vertices({index(id), 1}).first);
        const auto vertex = [&](std::uint32_t i, std::uint32_t j) { return first + i * (n + 1) + j; };
        for (std::uint32_t i = 0; i <= n; ++i) {
            for (std::uint32_t j = 0; j <= n; ++j) {
                coordinates[vertex(i, j)] = {Float2(i, j) / static_cast<float>(n), id};
            }
        }
        std::size_t next = layout.triangles({index(id), 1}).first;
        for (std::uint32_t i = 0; i < n; ++i) {
            for (std::uint32_t j = 0; j < n; ++j) {
                triangles[next++] = {vertex(i, j), vertex(i + 1, j), vertex(i + 1, j + 1)};
                triangles[next++] = {vertex(i, j), vertex(i + 1, j + 1), vertex(i, j + 1)};
            }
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
