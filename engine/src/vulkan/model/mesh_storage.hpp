#pragma once

#include "vulkan/device/recorder.hpp"

namespace camber::vulkan {

/// One set of vertex and index buffers, which compute shaders can fill.
struct MeshStorage {
    MeshStorage(const Recorder& recorder, std::size_t vertices, std::size_t triangles);

    /// `command` is the VkDrawIndexedIndirectCommand that draws it all.
    [[nodiscard]] MeshBuffers describe(PatchRange patches, VkDescriptorBufferInfo command) const;
    void bind(const Recorder& recorder) const;

    Buffer positions;
    Buffer normals;
    Buffer coordinates;
    Buffer indices;
    DescriptorSet set;
};

}  // namespace camber::vulkan
