#include "passes.hpp"

#include <algorithm>

namespace {

constexpr auto skin_code = std::to_array<std::uint32_t>({
#include "skin.comp.inc"
});
constexpr auto screen_code = std::to_array<std::uint32_t>({
#include "screen.vert.inc"
});
constexpr auto light_code = std::to_array<std::uint32_t>({
#include "light.frag.inc"
});

}  // namespace

Passes::Passes(Host& host, std::span<const SkinVertex> rest, std::size_t creatures)
    : host_(&host),
      vertex_count_(static_cast<std::uint32_t>(rest.size())),
      world_(host.create_buffer(sizeof(World) + creatures * sizeof(Skeleton), VK_BUFFER_USAGE_STORAGE_BUFFER_BIT)),
      pose_(host.create_buffer(creatures * rest.size() * sizeof(camber::Float4),
                               VK_BUFFER_USAGE_STORAGE_BUFFER_BIT | VK_BUFFER_USAGE_TRANSFER_SRC_BIT)),
      depth_(host.create_attachment(Host::depth_format, extent, VK_IMAGE_USAGE_DEPTH_STENCIL_ATTACHMENT_BIT)) {
    std::ranges::transform(formats, images_.begin(), [&](VkFormat format) {
        return host.create_attachment(format, extent, VK_IMAGE_USAGE_COLOR_ATTACHMENT_BIT | VK_IMAGE_USAGE_SAMPLED_BIT);
    });
    images_.back() = host.create_attachment(Host::depth_format, shadow_extent,
                                            VK_IMAGE_USAGE_DEPTH_STENCIL_ATTACHMENT_BIT | VK_IMAGE_USAGE_SAMPLED_BIT);
    const Host::Buffer vertices = host.create_buffer(rest.size_bytes(), VK_BUFFER_USAGE_STORAGE_BUFFER_BIT);
    std::ranges::copy(std::as_bytes(rest), vertices.mapped);
    create_set(
        {{{world_.handle, 0, VK_WHOLE_SIZE}, {vertices.handle, 0, VK_WHOLE_SIZE}, {pose_.handle, 0, VK_WHOLE_SIZE}}});

    const VkPipelineLayoutCreateInfo layout{VK_STRUCTURE_TYPE_PIPELINE_LAYOUT_CREATE_INFO, nullptr, 0, 1, &set_layout_};
    ensure(vkCreatePipelineLayout(host.device, &layout, nullptr, &layout_));
    const VkComputePipelineCreateInfo compute{VK_STRUCTURE_TYPE_COMPUTE_PIPELINE_CREATE_INFO, nullptr, 0,
                                              host.create_stage(VK_SHADER_STAGE_COMPUTE_BIT, skin_code), layout_};
    ensure(vkCreateComputePipelines(host.device, VK_NULL_HANDLE, 1, &compute, nullptr, &skinning_));
    lighting_ = host.create_pipeline(screen_code, light_code, layout_);
}

Passes::~Passes() {
    vkDestroyPipeline(host_->device, skinning_, nullptr);
    vkDestroyPipelineLayout(host_->device, layout_, nullptr);
    vkDestroyDescriptorPool(host_->device, pool_, nullptr);
    vkDestroyDescriptorSetLayout(host_->device, set_layout_, nullptr);
    vkDestroySampler(host_->device, sampler_, nullptr);
}

void Passes::create_set(const std::array<VkDescriptorBufferInfo, 3>& buffers) {
    constexpr VkDescriptorType storage = VK_DESCRIPTOR_TYPE_STORAGE_BUFFER;
    constexpr VkDescriptorType sampled = VK_DESCRIPTOR_TYPE_COMBINED_IMAGE_SAMPLER;
    constexpr VkShaderStageFlags stages = VK_SHADER_STAGE_COMPUTE_BIT | VK_SHADER_STAGE_FRAGMENT_BIT;
    const std::array<VkDescriptorSetLayoutBinding, 4> bindings{
        {{0, storage, 1, stages}, {1, storage, 1, stages}, {2, storage, 1, stages}, {3, sampled, 4, stages}}};
    const VkDescriptorSetLayoutCreateInfo layout{VK_STRUCTURE_TYPE_DESCRIPTOR_SET_LAYOUT_CREATE_INFO, nullptr, 0, 4,
                                                 bindings.data()};
    ensure(vkCreateDescriptorSetLayout(host_->device, &layout, nullptr, &set_layout_));
    const std::array<VkDescriptorPoolSize, 2> sizes{{{storage, 3}, {sampled, 4}}};
    const VkDescriptorPoolCreateInfo pool{
        VK_STRUCTURE_TYPE_DESCRIPTOR_POOL_CREATE_INFO, nullptr, 0, 1, 2, sizes.data()};
    ensure(vkCreateDescriptorPool(host_->device, &pool, nullptr, &pool_));
    const VkDescriptorSetAllocateInfo one{VK_STRUCTURE_TYPE_DESCRIPTOR_SET_ALLOCATE_INFO, nullptr, pool_, 1,
                                          &set_layout_};
    ensure(vkAllocateDescriptorSets(host_->device, &one, &set_));

    const VkSamplerCreateInfo nearest{.sType = VK_STRUCTURE_TYPE_SAMPLER_CREATE_INFO};
    ensure(vkCreateSampler(host_->device, &nearest, nullptr, &sampler_));
    std::array<VkDescriptorImageInfo, 4> images{};
    std::ranges::transform(images_, images.begin(), [&](Host::Attachment image) {
        return VkDescriptorImageInfo{sampler_, image.view, VK_IMAGE_LAYOUT_GENERAL};
    });
    const std::array<VkWriteDescriptorSet, 2> writes{
        {{VK_STRUCTURE_TYPE_WRITE_DESCRIPTOR_SET, nullptr, set_, 0, 0, 3, storage, nullptr, buffers.data()},
         {VK_STRUCTURE_TYPE_WRITE_DESCRIPTOR_SET, nullptr, set_, 3, 0, 4, sampled, images.data()}}};
    vkUpdateDescriptorSets(host_->device, 2, writes.data(), 0, nullptr);
}

VkBuffer Passes::skin(const World& world, std::span<const Skeleton> skeletons) const {
    std::ranges::copy(std::as_bytes(std::span(&world, 1)), world_.mapped);
    std::ranges::copy(std::as_bytes(skeletons), world_.mapped + sizeof(world));
    vkCmdBindPipeline(host_->commands, VK_PIPELINE_BIND_POINT_COMPUTE, skinning_);
    vkCmdBindDescriptorSets(host_->commands, VK_PIPELINE_BIND_POINT_COMPUTE, layout_, 0, 1, &set_, 0, nullptr);
    vkCmdDispatch(host_->commands, (vertex_count_ + 63) / 64, static_cast<std::uint32_t>(skeletons.size()), 1);
    return pose_.handle;
}

void Passes::begin_shadows() const {
    host_->begin_rendering({}, images_.back(), shadow_extent);
}

void Passes::begin_g_buffer() const {
    vkCmdEndRendering(host_->commands);
    host_->begin_rendering(std::span(images_).first(formats.size()), depth_, extent);
}

void Passes::light() const {
    vkCmdEndRendering(host_->commands);
    host_->wait_for_all();
    host_->begin_empty_pass();
    vkCmdBindPipeline(host_->commands, VK_PIPELINE_BIND_POINT_GRAPHICS, lighting_);
    vkCmdBindDescriptorSets(host_->commands, VK_PIPELINE_BIND_POINT_GRAPHICS, layout_, 0, 1, &set_, 0, nullptr);
    vkCmdDraw(host_->commands, 3, 1, 0, 0);
}
