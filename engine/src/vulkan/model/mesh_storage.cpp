#include "vulkan/model/mesh_storage.hpp"

namespace camber::vulkan {

MeshStorage::MeshStorage(const Recorder& recorder, const PatchSet& pieces, std::size_t vertices, std::size_t triangles)
    : vertex_capacity(vertices),
      positions(storage_buffer(recorder.context(), "positions", vertices * sizeof(Float3),
                               VK_BUFFER_USAGE_VERTEX_BUFFER_BIT | recorder.context().mesh_usage)),
      normals(storage_buffer(recorder.context(), "normals", vertices * sizeof(Float3),
                             VK_BUFFER_USAGE_VERTEX_BUFFER_BIT | recorder.context().mesh_usage)),
      coordinates(storage_buffer(recorder.context(), "coordinates",
                                 coordinate_arrays(pieces) * vertices * sizeof(SurfaceCoordinate),
                                 VK_BUFFER_USAGE_VERTEX_BUFFER_BIT | recorder.context().mesh_usage)),
      indices(storage_buffer(recorder.context(), "indices", triangles * sizeof(Triangle),
                             VK_BUFFER_USAGE_INDEX_BUFFER_BIT | recorder.context().mesh_usage)),
      set(recorder.context(), recorder.layouts().work,
          std::array{positions.whole(), normals.whole(), coordinates.whole(), indices.whole()}) {}

void MeshStorage::add_frames(const Recorder& recorder) {
    const VkBufferUsageFlags usage = VK_BUFFER_USAGE_VERTEX_BUFFER_BIT | recorder.context().mesh_usage;
    Buffer tangents = storage_buffer(recorder.context(), "tangents", vertex_capacity * sizeof(Tangent), usage);
    Buffer uvs = storage_buffer(recorder.context(), "texture coordinates", vertex_capacity * sizeof(Float2), usage);
    DescriptorSet own(recorder.context(), recorder.layouts().work,
                      std::array{tangents.whole(), uvs.whole(), uvs.whole(), uvs.whole()});
    frames.emplace(Frames{std::move(tangents), std::move(uvs), std::move(own)});
}

void MeshStorage::name(Recorder& recorder) const {
    for (const Buffer* buffer : {&positions, &normals, &coordinates, &indices}) {
        recorder.name(buffer->handle());
    }
    if (frames) {
        recorder.name(frames->tangents.handle());
        recorder.name(frames->coordinates.handle());
    }
}

MeshBuffers MeshStorage::describe(PatchRange patches, VkDescriptorBufferInfo command) const {
    return {positions.handle(),
            normals.handle(),
            coordinates.handle(),
            indices.handle(),
            command.buffer,
            command.offset,
            patches,
            narrow(positions.size() / sizeof(Float3)),
            narrow(indices.size() / sizeof(Triangle)),
            frames ? frames->coordinates.handle() : VK_NULL_HANDLE,
            frames ? frames->tangents.handle() : VK_NULL_HANDLE};
}

void MeshStorage::bind(const Recorder& recorder) const {
    const std::array buffers{positions.handle(), normals.handle(), coordinates.handle(), coordinates.handle()};
    const VkDeviceSize second_array = vertex_capacity * sizeof(SurfaceCoordinate);
    const std::array<VkDeviceSize, buffers.size()> offsets{0, 0, 0,
                                                           coordinates.size() >= 2 * second_array ? second_array : 0};
    recorder.vk().CmdBindVertexBuffers(recorder.commands(), 0, buffers.size(), buffers.data(), offsets.data());
    recorder.vk().CmdBindIndexBuffer(recorder.commands(), indices.handle(), 0, VK_INDEX_TYPE_UINT32);
}

}  // namespace camber::vulkan
