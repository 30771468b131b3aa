// The two ways in which a Studio gets a mesh back from the device.
#include <camber/headless/studio.hpp>

#include "geometry/failure.hpp"
#include "geometry/point_welder.hpp"
#include "vulkan/buffer.hpp"

namespace camber::headless {
namespace {

template <class T>
void append_from_device(Gpu& gpu, vulkan::Context& context, VkBuffer source, std::size_t count, std::vector<T>& array) {
    const vulkan::Buffer buffer(context, count * sizeof(T), 0, vulkan::MemoryUse::read_back);
    value_or_fail(gpu.run([&](VkCommandBuffer commands) {
        const VkBufferCopy region{0, 0, buffer.size()};
        vkCmdCopyBuffer(commands, source, buffer.handle(), 1, &region);
        barrier(context, commands, vulkan::copying, vulkan::reading_on_host);
        return Result<void>();
    }));
    const std::span elements = buffer.mapped<const T>();
    array.insert(array.end(), elements.begin(), elements.end());
}

/// Adds loose triangles to a mesh. Vertices at the same place of the same patch become one, and must be equal.
void append_triangles(std::span<const vulkan::CapturedVertex> vertices, PatchMesh& mesh) {
    const std::size_t base = mesh.positions.size();
    PointWelder places(0, vertices.size() / 5);
    Triangle triangle{};
    for (std::size_t k = 0; k < vertices.size(); ++k) {
        const auto& [position, normal, at] = vertices[k];
        const std::size_t number = base + places.add({at.uv.x, at.uv.y, index(at.patch)});
        if (number == mesh.positions.size()) {
            mesh.positions.push_back(position);
            mesh.normals.push_back(normal);
            mesh.coordinates.push_back(at);
        } else if (mesh.positions[number] != position) {
            fail("the device evaluated patch {} at ({}, {}) to two different points", index(at.patch), at.uv.x,
                 at.uv.y);
        }
        triangle[k % 3] = static_cast<VertexIndex>(number);
        if (k % 3 == 2) {
            mesh.triangles.push_back(triangle);
        }
    }
}

}  // namespace

PatchMesh Studio::copy_buffers(const vulkan::Request& request) {
    std::span<const vulkan::MeshBuffers> parts;
    run_frame(request, [&](VkCommandBuffer, vulkan::Prepared prepared) {
        parts = renderer_.mesh_buffers(prepared);
        return Result<void>();
    });
    vulkan::Context context(gpu_->handles());
    PatchMesh mesh;
    for (const vulkan::MeshBuffers& part : parts) {
        const auto base = static_cast<VertexIndex>(mesh.positions.size());
        append_from_device(*gpu_, context, part.positions, part.vertex_count, mesh.positions);
        append_from_device(*gpu_, context, part.normals, part.vertex_count, mesh.normals);
        append_from_device(*gpu_, context, part.coordinates, part.vertex_count, mesh.coordinates);
        append_from_device(*gpu_, context, part.indices, part.triangle_count, mesh.triangles);
        for (Triangle& t : std::span(mesh.triangles).last(part.triangle_count)) {
            t = {t[0] + base, t[1] + base, t[2] + base};
        }
    }
    return mesh;
}

PatchMesh Studio::capture_triangles(const vulkan::Request& request) {
    constexpr std::size_t triangles_per_batch = std::size_t{1} << 19U;
    const Layout layout = value_or_fail(Layout::create(set_, request.sampling));
    PatchMesh mesh;
    for (PatchRange batch; batch.first < layout.all().count; batch = {batch.first + batch.count, 0}) {
        while (batch.first + batch.count < layout.all().count && layout.triangles(batch).count < triangles_per_batch) {
            ++batch.count;
        }
        std::span<const vulkan::CapturedVertex> vertices;
        run_frame(request, [&](VkCommandBuffer commands, vulkan::Prepared prepared) {
            vertices = value_or_fail(renderer_.capture(commands, prepared, batch));
            return Result<void>();
        });
        append_triangles(vertices, mesh);
    }
    return mesh;
}

}  // namespace camber::headless
