// The two ways in which a Studio gets a mesh back from the device.
#include <algorithm>
#include <camber/headless/studio.hpp>

#include "base/failure.hpp"
#include "geometry/internal/edges.hpp"
#include "geometry/internal/point_welder.hpp"
#include "vulkan/device/buffer.hpp"

namespace camber::headless {
namespace {

template <class T>
std::vector<T> read_buffer(Gpu& gpu, vulkan::Context& context, VkBuffer source, std::size_t count,
                           VkDeviceSize offset = 0) {
    if (count == 0) {
        return {};
    }
    const vulkan::Buffer buffer(context, "read-back", count * sizeof(T), 0, vulkan::MemoryUse::read_back);
    value_or_fail(gpu.run([&](VkCommandBuffer commands) {
        const VkBufferCopy region{offset, 0, buffer.size()};
        vkCmdCopyBuffer(commands, source, buffer.handle(), 1, &region);
        barrier(context, commands, vulkan::copying, vulkan::reading_on_host);
        return Result<void>();
    }));
    const std::span elements = buffer.mapped<const T>();
    return {elements.begin(), elements.end()};
}

template <class T>
void append(std::vector<T>& array, const std::vector<T>& more) {
    array.insert(array.end(), more.begin(), more.end());
}

/// Makes a mesh of loose triangles. Vertices at the same place of the same patch become one, and must be equal.
class Collector {
public:
    void add(const vulkan::CapturedVertex& a, const vulkan::CapturedVertex& b, const vulkan::CapturedVertex& c) {
        const Triangle t{number(a), number(b), number(c)};
        if (t[0] != t[1] && t[1] != t[2] && t[2] != t[0]) {
            mesh_.triangles.push_back(t);
        }
    }

    /// The device lists its tiles in no fixed order, so the triangles are sorted by their place.
    PatchMesh take() {
        std::ranges::stable_sort(mesh_.triangles, {}, [&](const Triangle& t) {
            const SurfaceCoordinate& at = mesh_.coordinates[t[0]];
            return std::tuple(at.patch, at.uv.x, at.uv.y, mesh_.coordinates[t[1]].uv.x, mesh_.coordinates[t[1]].uv.y);
        });
        return std::move(mesh_);
    }

private:
    VertexIndex number(const vulkan::CapturedVertex& vertex) {
        const auto& [position, normal, at] = vertex;
        const VertexIndex found = places_.add({at.uv.x, at.uv.y, index(at.patch)});
        if (found == mesh_.positions.size()) {
            mesh_.positions.push_back(position);
            mesh_.normals.push_back(normal);
            mesh_.coordinates.push_back(at);
        } else if (mesh_.positions[found] != position) {
            fail("the device evaluated patch {} at ({}, {}) to two different points", index(at.patch), at.uv.x,
                 at.uv.y);
        }
        return found;
    }

    PointWelder places_{0};
    PatchMesh mesh_;
};

bool is_uniform_grids(const PatchSet& set, const vulkan::Request& request) {
    return std::holds_alternative<Level>(request.sampling.density) && has_plain_grids(set.pieces()) &&
           request.instances.empty() && !request.displacement && !request.makes_texture_frames;
}

void check_kept(const vulkan::Tally& tally) {
    if (!tally.keeps_error()) {
        fail("the mesh would pass the device's budget of triangles or its highest level; allow a larger error");
    }
}

}  // namespace

PatchMesh Studio::copy_buffers(const vulkan::Request& request) {
    std::span<const vulkan::MeshBuffers> parts;
    check_kept(run_frame(request, [&](VkCommandBuffer, vulkan::Prepared prepared) {
                   parts = renderer_.mesh_buffers(prepared);
                   return Result<void>();
               }).tally);
    vulkan::Context context(gpu_->handles());
    PatchMesh mesh;
    for (const vulkan::MeshBuffers& part : parts) {
        const auto command =
            read_buffer<VkDrawIndexedIndirectCommand>(*gpu_, context, part.indirect, 1, part.indirect_offset)[0];
        const auto base = static_cast<VertexIndex>(mesh.positions.size());
        VertexIndex count = 0;
        for (const Triangle& t : read_buffer<Triangle>(*gpu_, context, part.indices, command.indexCount / 3)) {
            count = std::max(count, std::ranges::max(t) + 1);
            mesh.triangles.push_back({t[0] + base, t[1] + base, t[2] + base});
        }
        append(mesh.positions, read_buffer<Float3>(*gpu_, context, part.positions, count));
        append(mesh.normals, read_buffer<Float3>(*gpu_, context, part.normals, count));
        append(mesh.coordinates, read_buffer<SurfaceCoordinate>(*gpu_, context, part.coordinates, count));
    }
    if (is_uniform_grids(set_, request) || request.backend == vulkan::Backend::cpu) {
        return mesh;
    }
    Collector collector;
    const auto vertex = [&](VertexIndex k) {
        return vulkan::CapturedVertex{mesh.positions[k], mesh.normals[k], mesh.coordinates[k]};
    };
    for (const auto& [a, b, c] : mesh.triangles) {
        collector.add(vertex(a), vertex(b), vertex(c));
    }
    return collector.take();
}

PatchMesh Studio::capture_triangles(const vulkan::Request& request) {
    constexpr std::size_t triangles_per_batch = std::size_t{1} << 19U;
    const vulkan::Tally tally = value_or_fail(prepare(request)).tally;
    check_kept(tally);
    const std::size_t patches = set_.all().count;
    const bool in_batches = is_uniform_grids(set_, request) && patches > 0;
    const std::size_t step =
        in_batches ? std::min(patches, 1 + triangles_per_batch * patches / tally.triangles) : patches;
    // For each triangle of a strip, the tessellator makes up to three that have no area.
    const std::size_t room = in_batches ? step * (tally.triangles / patches) : 4 * tally.triangles;
    Collector collector;
    for (std::size_t first = 0; first < patches; first += step) {
        std::span<const vulkan::CapturedVertex> vertices;
        run_frame(request, [&](VkCommandBuffer commands, vulkan::Prepared prepared) {
            vertices = value_or_fail(renderer_.capture(commands, prepared, {first, step}, room));
            return Result<void>();
        });
        for (std::size_t k = 0; k < vertices.size() && vertices[k].at.patch != vulkan::no_patch; k += 3) {
            collector.add(vertices[k], vertices[k + 1], vertices[k + 2]);
        }
    }
    return collector.take();
}

}  // namespace camber::headless
