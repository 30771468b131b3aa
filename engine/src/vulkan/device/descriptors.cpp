#include "vulkan/device/descriptors.hpp"

#include <array>
#include <vector>

#include "vulkan/device/shader_data.hpp"

namespace camber::vulkan {
namespace {

VkShaderStageFlags stages_of(DeviceFeatures features) {
    constexpr VkShaderStageFlags tessellation =
        VK_SHADER_STAGE_TESSELLATION_CONTROL_BIT | VK_SHADER_STAGE_TESSELLATION_EVALUATION_BIT;
    return VK_SHADER_STAGE_VERTEX_BIT | VK_SHADER_STAGE_FRAGMENT_BIT | VK_SHADER_STAGE_COMPUTE_BIT |
           (features.tessellation ? tessellation : 0);
}

}  // namespace

SetLayout::SetLayout(const Context& context, std::uint32_t count, std::initializer_list<std::uint32_t> uniforms,
                     VkShaderStageFlags stages)
    : types(count, VK_DESCRIPTOR_TYPE_STORAGE_BUFFER) {
    for (const std::uint32_t binding : uniforms) {
        types[binding] = VK_DESCRIPTOR_TYPE_UNIFORM_BUFFER_DYNAMIC;
    }
    std::vector<VkDescriptorSetLayoutBinding> bindings(count);
    for (std::uint32_t k = 0; k < bindings.size(); ++k) {
        bindings[k] = {.binding = k, .descriptorType = types[k], .descriptorCount = 1, .stageFlags = stages};
    }
    const VkDescriptorSetLayoutCreateInfo info{.sType = VK_STRUCTURE_TYPE_DESCRIPTOR_SET_LAYOUT_CREATE_INFO,
                                               .bindingCount = narrow(bindings.size()),
                                               .pBindings = bindings.data()};
    handle = {context.device, context.vk.CreateDescriptorSetLayout, context.vk.DestroyDescriptorSetLayout, info,
              "create a descriptor set layout"};
}

Layouts::Layouts(const Context& context)
    : stages(stages_of(context.features)),
      patches(context, 10, {0, 9}, stages),
      work(context, 4, {}, VK_SHADER_STAGE_COMPUTE_BIT),
      pipeline(with_set(context, work.handle)) {}

Owned<VkPipelineLayout> Layouts::with_set(const Context& context, VkDescriptorSetLayout second,
                                          std::uint32_t more_constants) const {
    const std::array<VkDescriptorSetLayout, 2> sets{patches.handle, second};
    const VkPushConstantRange constants{stages, 0, narrow(sizeof(BatchConstants)) + more_constants};
    const VkPipelineLayoutCreateInfo info{.sType = VK_STRUCTURE_TYPE_PIPELINE_LAYOUT_CREATE_INFO,
                                          .setLayoutCount = second ? 2U : 1U,
                                          .pSetLayouts = sets.data(),
                                          .pushConstantRangeCount = 1,
                                          .pPushConstantRanges = &constants};
    return {context.device, context.vk.CreatePipelineLayout, context.vk.DestroyPipelineLayout, info,
            "create a pipeline layout"};
}

DescriptorSet::DescriptorSet(const Context& context, const SetLayout& layout,
                             std::span<const VkDescriptorBufferInfo> buffers) {
    const std::array sizes{VkDescriptorPoolSize{VK_DESCRIPTOR_TYPE_UNIFORM_BUFFER_DYNAMIC, 2},
                           VkDescriptorPoolSize{VK_DESCRIPTOR_TYPE_STORAGE_BUFFER, narrow(buffers.size())}};
    const VkDescriptorPoolCreateInfo pool{.sType = VK_STRUCTURE_TYPE_DESCRIPTOR_POOL_CREATE_INFO,
                                          .maxSets = 1,
                                          .poolSizeCount = narrow(sizes.size()),
                                          .pPoolSizes = sizes.data()};
    pool_ = {context.device, context.vk.CreateDescriptorPool, context.vk.DestroyDescriptorPool, pool,
             "create a descriptor pool"};
    VkDescriptorSetLayout layout_handle = layout.handle;
    const VkDescriptorSetAllocateInfo set{.sType = VK_STRUCTURE_TYPE_DESCRIPTOR_SET_ALLOCATE_INFO,
                                          .descriptorPool = pool_,
                                          .descriptorSetCount = 1,
                                          .pSetLayouts = &layout_handle};
    check(context.vk.AllocateDescriptorSets(context.device, &set, &set_), "allocate a descriptor set");
    for (std::uint32_t binding = 0; binding < buffers.size(); ++binding) {
        const VkWriteDescriptorSet write{.sType = VK_STRUCTURE_TYPE_WRITE_DESCRIPTOR_SET,
                                         .dstSet = set_,
                                         .dstBinding = binding,
                                         .descriptorCount = 1,
                                         .descriptorType = layout.types[binding],
                                         .pBufferInfo = &buffers[binding]};
        context.vk.UpdateDescriptorSets(context.device, 1, &write, 0, nullptr);
    }
}

}  // namespace camber::vulkan
