#pragma once

#include <span>
#include <vector>

#include "vulkan/device/context.hpp"
#include "vulkan/device/owned.hpp"

namespace camber::vulkan {

struct SetLayout {
    /// The bindings in `uniforms` are dynamic uniform buffers, and the others storage buffers.
    SetLayout(const Context& context, std::uint32_t count, std::initializer_list<std::uint32_t> uniforms,
              VkShaderStageFlags stages);

    std::vector<VkDescriptorType> types;
    Owned<VkDescriptorSetLayout> handle;
};

/// The one interface that all pipelines share.
struct Layouts {
    explicit Layouts(const Context& context);

    /// With this as set 1, or with none.
    [[nodiscard]] Owned<VkPipelineLayout> with_set(const Context& context, VkDescriptorSetLayout second,
                                                   std::uint32_t more_constants = 0) const;

    VkShaderStageFlags stages;
    SetLayout patches;  ///< Set 0: see bindings.glsl.
    SetLayout work;     ///< Set 1: four buffers that a compute pass works on.
    Owned<VkPipelineLayout> pipeline;
};

/// A set that never changes, in a pool of its own so that it can be dropped with the buffers that it names.
class DescriptorSet {
public:
    DescriptorSet(const Context& context, const SetLayout& layout, std::span<const VkDescriptorBufferInfo> buffers);

    [[nodiscard]] VkDescriptorSet handle() const { return set_; }

private:
    Owned<VkDescriptorPool> pool_;
    VkDescriptorSet set_ = VK_NULL_HANDLE;
};

}  // namespace camber::vulkan
