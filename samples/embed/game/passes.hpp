// The game's own renderer: skinning, a shadow map, a G-buffer and its lighting. Nothing here calls Camber.
#pragma once

#include "../host.hpp"
#include "models.hpp"

class Passes {
public:
    static constexpr VkExtent2D extent{2 * Host::extent.width, 2 * Host::extent.height};
    static constexpr VkExtent2D shadow_extent{2048, 2048};
    /// Colour with roughness, the normal, and the position.
    static constexpr std::array formats{VK_FORMAT_R8G8B8A8_SRGB, VK_FORMAT_R16G16B16A16_SFLOAT,
                                        VK_FORMAT_R32G32B32A32_SFLOAT};

    /// As in resources.glsl.
    struct World {
        glm::mat4 sun_from_world;
        camber::Float4 toward_sun;
        camber::Float4 eye;
    };

    Passes(Host& host, std::span<const SkinVertex> rest, std::size_t creatures);
    Passes(const Passes&) = delete;
    Passes& operator=(const Passes&) = delete;
    ~Passes();

    /// Returns the buffer that it writes, with four floats for each vertex of each creature.
    [[nodiscard]] VkBuffer skin(const World& world, std::span<const Skeleton> skeletons) const;
    // Each of these ends the pass before it.
    void begin_shadows() const;
    void begin_g_buffer() const;
    void light() const;

private:
    void create_set(const std::array<VkDescriptorBufferInfo, 3>& buffers);

    Host* host_;
    std::uint32_t vertex_count_;
    Host::Buffer world_;
    Host::Buffer pose_;
    std::array<Host::Attachment, 4> images_;  ///< The G-buffer, and then the shadow map.
    Host::Attachment depth_;
    VkSampler sampler_ = VK_NULL_HANDLE;
    VkDescriptorSetLayout set_layout_ = VK_NULL_HANDLE;
    VkDescriptorPool pool_ = VK_NULL_HANDLE;
    VkDescriptorSet set_ = VK_NULL_HANDLE;
    VkPipelineLayout layout_ = VK_NULL_HANDLE;
    VkPipeline skinning_ = VK_NULL_HANDLE;
    VkPipeline lighting_ = VK_NULL_HANDLE;
};
