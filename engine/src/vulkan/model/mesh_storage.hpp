#pragma once

#include "vulkan/device/recorder.hpp"

namespace camber::vulkan {

/// One set of vertex and index buffers, which compute shaders can fill.
struct MeshStorage {
    struct Frames {
        Buffer tangents;
        Buffer coordinates;
        DescriptorSet set;
    };

    MeshStorage(const Recorder& recorder, const PatchSet& pieces, std::size_t vertices, std::size_t triangles);

    void add_frames(const Recorder& recorder);
    /// See Recorder::name().
    void name(Recorder& recorder) const;

    /// If some patch has several pieces, the places on the pieces, with their records, follow those on the patches.
    [[nodiscard]] static std::size_t coordinate_arrays(const PatchSet& pieces) { return pieces.origins() ? 2 : 1; }

    /// `command` is the VkDrawIndexedIndirectCommand that draws it all.
    [[nodiscard]] MeshBuffers describe(PatchRange patches, VkDescriptorBufferInfo command) const;
    void bind(const Recorder& recorder) const;

    std::size_t vertex_capacity;
    Buffer positions;
    Buffer normals;
    Buffer coordinates;
    Buffer indices;
    DescriptorSet set;
    std::optional<Frames> frames;
};

}  // namespace camber::vulkan
