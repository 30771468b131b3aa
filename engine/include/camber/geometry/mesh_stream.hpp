#pragma once

#include <camber/geometry/jobs.hpp>
#include <camber/geometry/mesh.hpp>
#include <functional>

namespace camber {

/// A Mesh that need not fit in memory: most of it is made on request, a part at a time, on any thread.
/// The vertices of `held` come first and those of the parts follow in order, and so do the triangles.
struct MeshStream {
    struct Part {
        std::size_t first_vertex = 0;
        std::size_t vertex_count = 0;
        std::size_t triangle_count = 0;
    };

    Mesh held;  ///< The vertices that parts share, and the patches that needed repair. Only these have copies.
    std::vector<Part> parts{};
    /// Each fills arrays of the part's size. Its triangles use only its own vertices and those of `held`.
    std::function<void(std::size_t part, std::span<Float3> positions, std::span<Float3> normals)> make_vertices{};
    std::function<void(std::size_t part, std::span<Triangle> triangles)> make_triangles{};

    [[nodiscard]] std::size_t vertex_count() const;
    [[nodiscard]] std::size_t triangle_count() const;
};

/// All of it at once.
[[nodiscard]] Mesh collect(MeshStream stream, const RunJobs& run_jobs = {});

}  // namespace camber
