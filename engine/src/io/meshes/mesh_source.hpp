#pragma once

#include <camber/geometry/mesh_stream.hpp>

#include "io/text/output_file.hpp"

namespace camber::io {

/// Consecutive vertices, triangles, or both.
struct MeshChunk {
    std::size_t first_vertex = 0;
    std::span<const Float3> positions{};
    std::span<const Float3> normals{};
    std::span<const Triangle> triangles{};
};

enum class Contents : std::uint8_t { vertices, triangles, triangles_with_vertices };

/// A mesh or a stream, as the writers see it.
class MeshSource {
public:
    explicit MeshSource(const Mesh& mesh) : held_(&mesh) {}
    MeshSource(const MeshStream& stream, RunJobs run_jobs)
        : held_(&stream.held), stream_(&stream), run_jobs_(std::move(run_jobs)) {}

    [[nodiscard]] const Placement& placement() const { return held_->placement; }
    [[nodiscard]] std::size_t vertex_count() const {
        return stream_ ? stream_->vertex_count() : held_->positions.size();
    }
    [[nodiscard]] std::size_t triangle_count() const {
        return stream_ ? stream_->triangle_count() : held_->triangles.size();
    }

    /// A stream with parts has none.
    [[nodiscard]] const Mesh* textured() const { return held_->texture_triangles.empty() ? nullptr : held_; }

    /// A corner of a triangle of the chunk, if that came with its vertices.
    [[nodiscard]] const Float3& position(const MeshChunk& chunk, VertexIndex vertex) const {
        return vertex < held_->positions.size() ? held_->positions[vertex]
                                                : chunk.positions[vertex - chunk.first_vertex];
    }

    /// Of Mesh::copied: the numbers of the copies.
    [[nodiscard]] std::pair<std::size_t, std::size_t> copies() const {
        return {held_->positions.size() - held_->copied.size(), held_->positions.size()};
    }
    /// The number of a vertex if the copies are left out.
    [[nodiscard]] std::size_t without_copies(VertexIndex vertex) const {
        const auto [first, end] = copies();
        if (vertex < first) {
            return vertex;
        }
        return vertex < end ? held_->copied[vertex - first] : vertex - (end - first);
    }

    using Encode = std::function<void(const MeshChunk&, fmt::memory_buffer&)>;
    /// Encodes the chunks on any threads, and hands on their bytes in order while the next are encoded.
    void encode(Contents contents, const Encode& encode, const std::function<void(std::string_view)>& take) const;
    void write(OutputFile& file, Contents contents, const Encode& encode) const;

private:
    struct Slot;
    [[nodiscard]] MeshChunk make_chunk(Contents contents, std::size_t number, Slot& slot) const;
    [[nodiscard]] std::size_t held_chunk_count(Contents contents) const;

    const Mesh* held_;
    const MeshStream* stream_ = nullptr;
    RunJobs run_jobs_;
};

/// For formats with one number for a corner: each vertex once for each of its texture coordinates, which it then shares
/// its number with.
[[nodiscard]] Mesh split_at_texture_seams(const Mesh& mesh);

}  // namespace camber::io
