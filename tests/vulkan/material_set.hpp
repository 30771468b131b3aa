#pragma once

#include <camber/headless/gpu.hpp>

namespace camber::test {

/// A host's descriptor set: one uniform buffer with one vec4, for the fragment stage.
class MaterialSet {
public:
    MaterialSet(headless::Gpu& gpu, const std::array<float, 4>& value);
    MaterialSet(const MaterialSet&) = delete;
    MaterialSet& operator=(const MaterialSet&) = delete;
    ~MaterialSet();

    [[nodiscard]] VkDescriptorSetLayout layout() const { return layout_; }
    [[nodiscard]] VkDescriptorSet set() const { return set_; }

private:
    VkDevice device_;
    VkBuffer buffer_ = VK_NULL_HANDLE;
    VkDeviceMemory memory_ = VK_NULL_HANDLE;
    VkDescriptorSetLayout layout_ = VK_NULL_HANDLE;
    VkDescriptorPool pool_ = VK_NULL_HANDLE;
    VkDescriptorSet set_ = VK_NULL_HANDLE;
};

}  // namespace camber::test
