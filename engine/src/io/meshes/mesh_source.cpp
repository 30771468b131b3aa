#include "io/meshes/mesh_source.hpp"

#include <algorithm>

#include <unordered_map>
#include "base/jobs.hpp"

namespace camber::io {
namespace {

constexpr std::size_t held_chunk_size = 16'384;
/// Two waves of chunks are in memory at a time.
constexpr std::size_t vertices_in_a_wave = 400'000;

template <class T>
std::span<const T> held_chunk(const std::vector<T>& all, std::size_t number) {
    return std::span(all).subspan(number * held_chunk_size,
                                  std::min(held_chunk_size, all.size() - number * held_chunk_size));
}

}  // namespace

Mesh split_at_texture_seams(const Mesh& mesh) {
    Mesh split{.placement = mesh.placement};
    std::unordered_map<std::uint64_t, VertexIndex> numbers;
    for (std::size_t k = 0; k < 3 * mesh.triangles.size(); ++k) {
        const VertexIndex vertex = mesh.triangles[k / 3][k % 3];
        const VertexIndex coordinate = mesh.texture_triangles[k / 3][k % 3];
        const auto [entry, is_new] =
            numbers.try_emplace(std::uint64_t{vertex} << 32U | coordinate, static_cast<VertexIndex>(numbers.size()));
        if (is_new) {
            split.positions.push_back(mesh.positions[vertex]);
            split.normals.push_back(mesh.normals[vertex]);
            split.texture_coordinates.push_back(mesh.texture_coordinates[coordinate]);
        }
        split.triangles.resize(k / 3 + 1);
        split.triangles.back()[k % 3] = entry->second;
    }
    split.texture_triangles = split.triangles;
    return split;
}

struct MeshSource::Slot {
    Mesh mesh;
    fmt::memory_buffer bytes;
};

std::size_t MeshSource::held_chunk_count(Contents contents) const {
    const std::size_t size = contents == Contents::vertices ? held_->positions.size() : held_->triangles.size();
    return (size + held_chunk_size - 1) / held_chunk_size;
}

MeshChunk MeshSource::make_chunk(Contents contents, std::size_t number, Slot& slot) const {
    if (number < held_chunk_count(contents)) {
        return contents == Contents::vertices
                   ? MeshChunk{number * held_chunk_size, held_chunk(held_->positions, number),
                               held_chunk(held_->normals, number)}
                   : MeshChunk{.triangles = held_chunk(held_->triangles, number)};
    }
    number -= held_chunk_count(contents);
    const MeshStream::Part& part = stream_->parts[number];
    Mesh& mesh = slot.mesh;
    if (contents != Contents::triangles) {
        mesh.positions.resize(part.vertex_count);
        mesh.normals.resize(part.vertex_count);
        stream_->make_vertices(number, mesh.positions, mesh.normals);
    }
    if (contents != Contents::vertices) {
        mesh.triangles.resize(part.triangle_count);
        stream_->make_triangles(number, mesh.triangles);
    }
    return {part.first_vertex, mesh.positions, mesh.normals, mesh.triangles};
}

void MeshSource::encode(Contents contents, const Encode& encode,
                        const std::function<void(std::string_view)>& take) const {
    std::size_t largest = held_chunk_size;
    const std::span parts = stream_ ? std::span(stream_->parts) : std::span<const MeshStream::Part>{};
    for (const MeshStream::Part& part : parts) {
        largest = std::max(largest, part.vertex_count);
    }
    const std::size_t count = held_chunk_count(contents) + parts.size();
    const std::size_t wave = std::max<std::size_t>(vertices_in_a_wave / largest, 1);
    std::vector<Slot> slots(2 * wave);
    for (std::size_t first = 0; first < count + wave; first += wave) {
        run_all(run_jobs_, 1 + std::min(wave, count - std::min(first, count)), [&](std::size_t job) {
            for (std::size_t k = first - std::min(first, wave); job == 0 && k < std::min(first, count); ++k) {
                take({slots[k % slots.size()].bytes.data(), slots[k % slots.size()].bytes.size()});
            }
            if (job > 0) {
                Slot& slot = slots[(first + job - 1) % slots.size()];
                slot.bytes.clear();
                encode(make_chunk(contents, first + job - 1, slot), slot.bytes);
            }
        });
    }
}

void MeshSource::write(OutputFile& file, Contents contents, const Encode& encode) const {
    this->encode(contents, encode, [&](std::string_view bytes) { file.write(bytes); });
}

}  // namespace camber::io
