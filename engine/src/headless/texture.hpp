#pragma once

#include <camber/geometry/image.hpp>
#include <camber/headless/gpu.hpp>

#include "headless/device_image.hpp"

namespace camber::headless {

/// A picture with its mipmaps, which repeats, as the descriptor set of a material.
class Texture {
public:
    Texture(Gpu& gpu, const Image& picture);

    [[nodiscard]] VkDescriptorSetLayout layout() const { return layout_; }
    [[nodiscard]] VkDescriptorSet set() const { return set_; }

private:
    void fill(Gpu& gpu, const Image& picture);
    void describe();

    vulkan::Context context_;
    ImageShape shape_;
    DeviceImage image_;
    vulkan::Owned<VkSampler> sampler_;
    vulkan::Owned<VkDescriptorSetLayout> layout_;
    vulkan::Owned<VkDescriptorPool> pool_;
    VkDescriptorSet set_ = VK_NULL_HANDLE;
};

}  // namespace camber::headless
