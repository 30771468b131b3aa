#include <algorithm>
#include <camber/geometry/mesh_stream.hpp>

#include "base/jobs.hpp"

namespace camber {

std::size_t MeshStream::vertex_count() const {
    return parts.empty() ? held.positions.size() : parts.back().first_vertex + parts.back().vertex_count;
}

std::size_t MeshStream::triangle_count() const {
    std::size_t count = held.triangles.size();
    for (const Part& part : parts) {
        count += part.triangle_count;
    }
    return count;
}

Mesh collect(MeshStream stream, const RunJobs& run_jobs) {
    const std::size_t vertex_count = stream.vertex_count();
    const std::size_t held_count = stream.held.positions.size();
    Mesh mesh = std::move(stream.held);
    std::vector starts{mesh.triangles.size()};
    for (const MeshStream::Part& part : stream.parts) {
        starts.push_back(starts.back() + part.triangle_count);
    }
    mesh.positions.resize(vertex_count);
    mesh.normals.resize(vertex_count);
    mesh.triangles.resize(starts.back());
    run_all(run_jobs, stream.parts.size(), [&](std::size_t number) {
        const MeshStream::Part& part = stream.parts[number];
        stream.make_vertices(number, std::span(mesh.positions).subspan(part.first_vertex, part.vertex_count),
                             std::span(mesh.normals).subspan(part.first_vertex, part.vertex_count));
        stream.make_triangles(number, std::span(mesh.triangles).subspan(starts[number], part.triangle_count));
    });
    if (const auto copies = static_cast<VertexIndex>(mesh.copied.size()); copies > 0 && vertex_count > held_count) {
        // The copies must come last.
        const auto first_copy = static_cast<VertexIndex>(held_count - copies);
        for (std::vector<Float3>* array : {&mesh.positions, &mesh.normals}) {
            std::rotate(array->begin() + first_copy, array->begin() + first_copy + copies, array->end());
        }
        for (Triangle& triangle : mesh.triangles) {
            for (VertexIndex& k : triangle) {
                k = k >= held_count ? k - copies
                                    : k + (k >= first_copy ? static_cast<VertexIndex>(vertex_count - held_count) : 0);
            }
        }
    }
    return mesh;
}

}  // namespace camber
