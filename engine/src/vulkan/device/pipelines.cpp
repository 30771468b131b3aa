#include "vulkan/device/pipelines.hpp"

#include <algorithm>
#include <cstddef>

#include "base/failure.hpp"

namespace camber::vulkan {
namespace {

/// The shader stages of one pipeline, with everything that their descriptions point at.
class ShaderStages {
public:
    ShaderStages(const Context& context, const Specialization& constants) : context_(&context), constants_(constants) {
        constants_.on_cpu = to_flag(context.driver.is_cpu);
        for (std::uint32_t id = 0; id < entries_.size(); ++id) {
            entries_[id] = {Specialization::constant_id(id), narrow(id * sizeof(std::uint32_t)), sizeof(std::uint32_t)};
        }
        specialization_ = {narrow(entries_.size()), entries_.data(), sizeof(constants_), &constants_};
    }

    void add(VkShaderStageFlagBits stage, std::span<const std::uint32_t> code) {
        const VkShaderModuleCreateInfo info{
            .sType = VK_STRUCTURE_TYPE_SHADER_MODULE_CREATE_INFO, .codeSize = code.size_bytes(), .pCode = code.data()};
        modules_.emplace_back(context_->device, context_->vk.CreateShaderModule, context_->vk.DestroyShaderModule, info,
                              "create a shader module");
        infos_.push_back({.sType = VK_STRUCTURE_TYPE_PIPELINE_SHADER_STAGE_CREATE_INFO,
                          .stage = stage,
                          .module = modules_.back(),
                          .pName = "main",
                          .pSpecializationInfo = &specialization_});
    }

    [[nodiscard]] std::span<const VkPipelineShaderStageCreateInfo> infos() const { return infos_; }

private:
    const Context* context_;
    Specialization constants_;
    std::array<VkSpecializationMapEntry, sizeof(Specialization) / sizeof(std::uint32_t)> entries_{};
    VkSpecializationInfo specialization_{};
    std::vector<Owned<VkShaderModule>> modules_;
    std::vector<VkPipelineShaderStageCreateInfo> infos_;
};

void check_spirv(std::span<const std::uint32_t> code) {
    constexpr std::uint32_t magic_number = 0x07230203;
    if (code.size() < 5 || code[0] != magic_number) {
        fail("the shader code is not SPIR-V");
    }
}

/// Whether a fragment shader discards, or writes its depth.
bool changes_depth(std::span<const std::uint32_t> code) {
    // OpKill, OpTerminateInvocation and OpDemoteToHelperInvocation.
    constexpr std::array discarding{252U, 4416U, 5380U};
    constexpr std::uint32_t execution_mode = 16;
    constexpr std::uint32_t depth_replacing = 12;
    for (std::size_t at = 5; at + 2 < code.size(); at += std::max(code[at] >> 16U, 1U)) {
        const std::uint32_t operation = code[at] & 0xFFFFU;
        if (std::ranges::count(discarding, operation) > 0 ||
            (operation == execution_mode && code[at + 2] == depth_replacing)) {
            return true;
        }
    }
    return false;
}

VkPipelineVertexInputStateCreateInfo vertex_input(Primitives primitives) {
    static constexpr std::array<VkVertexInputBindingDescription, 4> bindings{{
        {0, sizeof(Float3), VK_VERTEX_INPUT_RATE_VERTEX},
        {1, sizeof(Float3), VK_VERTEX_INPUT_RATE_VERTEX},
        {2, sizeof(SurfaceCoordinate), VK_VERTEX_INPUT_RATE_VERTEX},
        {3, sizeof(SurfaceCoordinate), VK_VERTEX_INPUT_RATE_VERTEX},
    }};
    static constexpr std::array<VkVertexInputAttributeDescription, 6> attributes{{
        {0, 0, VK_FORMAT_R32G32B32_SFLOAT, 0},
        {1, 1, VK_FORMAT_R32G32B32_SFLOAT, 0},
        {2, 2, VK_FORMAT_R32G32_SFLOAT, offsetof(SurfaceCoordinate, uv)},
        {3, 2, VK_FORMAT_R32_UINT, offsetof(SurfaceCoordinate, patch)},
        {4, 3, VK_FORMAT_R32G32_SFLOAT, offsetof(SurfaceCoordinate, uv)},
        {5, 3, VK_FORMAT_R32_UINT, offsetof(SurfaceCoordinate, patch)},
    }};
    const std::uint32_t in_a_mesh = primitives == Primitives::mesh ? 3 : 0;
    const std::uint32_t count = primitives == Primitives::mesh_with_pieces ? 4 : in_a_mesh;
    return {.sType = VK_STRUCTURE_TYPE_PIPELINE_VERTEX_INPUT_STATE_CREATE_INFO,
            .vertexBindingDescriptionCount = count,
            .pVertexBindingDescriptions = bindings.data(),
            .vertexAttributeDescriptionCount = narrow(static_cast<std::size_t>(
                std::ranges::count_if(attributes, [&](const auto& attribute) { return attribute.binding < count; }))),
            .pVertexAttributeDescriptions = attributes.data()};
}

VkPipelineRasterizationStateCreateInfo rasterization(const GraphicsKey& key) {
    return {
        .sType = VK_STRUCTURE_TYPE_PIPELINE_RASTERIZATION_STATE_CREATE_INFO,
        .rasterizerDiscardEnable = to_flag(key.raster == Raster::capture),
        .polygonMode = key.raster == Raster::wireframe ? VK_POLYGON_MODE_LINE : VK_POLYGON_MODE_FILL,
        .cullMode = key.primitives == Primitives::strokes ? VkCullModeFlags{VK_CULL_MODE_NONE} : key.target.cull_mode,
        .frontFace = VK_FRONT_FACE_COUNTER_CLOCKWISE,
        .depthBiasEnable = to_flag(key.target.depth_bias != DepthBias{}),
        .depthBiasConstantFactor = key.target.depth_bias.constant,
        .depthBiasSlopeFactor = key.target.depth_bias.slope,
        .lineWidth = 1};
}

VkPipelineDepthStencilStateCreateInfo depth_and_stencil(const GraphicsKey& key) {
    const Target& target = key.target;
    const StencilTest stencil = target.stencil.value_or(StencilTest{});
    const VkStencilOpState face{stencil.on_fail, stencil.on_pass,      stencil.on_depth_fail,
                                stencil.compare, stencil.compare_mask, stencil.write_mask};
    return {.sType = VK_STRUCTURE_TYPE_PIPELINE_DEPTH_STENCIL_STATE_CREATE_INFO,
            .depthTestEnable = VK_TRUE,
            .depthWriteEnable = to_flag(key.raster == Raster::fill && target.writes_depth),
            .depthCompareOp = target.depth_compare.value_or(target.reversed_depth ? VK_COMPARE_OP_GREATER_OR_EQUAL
                                                                                  : VK_COMPARE_OP_LESS_OR_EQUAL),
            .stencilTestEnable = to_flag(target.stencil.has_value()),
            .front = face,
            .back = face};
}

std::vector<VkFormat> color_formats(const Target& target) {
    std::vector formats{target.color_format};
    formats.insert(formats.end(), target.more_color_formats.begin(), target.more_color_formats.end());
    formats.erase(std::ranges::find(formats, VK_FORMAT_UNDEFINED), formats.end());
    return formats;
}

std::vector<VkPipelineColorBlendAttachmentState> color_attachments(const GraphicsKey& key) {
    std::vector<VkPipelineColorBlendAttachmentState> all;
    for (const Blend& blend : std::span(key.target.blends).first(color_formats(key.target).size())) {
        all.push_back({to_flag(blend != Blend{.write_mask = blend.write_mask}), blend.source, blend.destination,
                       blend.operation, blend.source_alpha, blend.destination_alpha, blend.operation,
                       blend.write_mask});
    }
    return all;
}

constexpr std::array displacing_shaders{Shader::mesh_tiles_comp, Shader::draw_patch_tese,
                                        Shader::draw_patch_tese_capture, Shader::draw_patch_tese_camber_multiview};

/// Its variant for multiview, if the target needs that and it has one.
Shader for_views(Shader shader, const Target& target) {
    const ShaderSource& own = shader_sources()[index(shader)];
    const std::string defines = fmt::format("{}{}CAMBER_MULTIVIEW", own.defines, own.defines.empty() ? "" : " ");
    const std::span all = shader_sources();
    const auto found = std::ranges::find_if(
        all, [&](const ShaderSource& other) { return other.file == own.file && other.defines == defines; });
    return target.view_mask != 0 && found != all.end() ? static_cast<Shader>(found - all.begin()) : shader;
}

}  // namespace

std::span<const ShaderSource> height_function_sources() {
    static const auto sources = [] {
        std::array<ShaderSource, displacing_shaders.size()> all{};
        std::ranges::transform(displacing_shaders, all.begin(),
                               [](Shader one) { return shader_sources()[index(one)]; });
        return all;
    }();
    return sources;
}

HeightFunctionId Pipelines::add_height_function(std::span<const Spirv> code) {
    if (code.size() != displacing_shaders.size()) {
        fail("a height function has {} shaders, not {}", displacing_shaders.size(), code.size());
    }
    std::ranges::for_each(code, check_spirv);
    height_functions_.emplace_back(code.begin(), code.end());
    return static_cast<HeightFunctionId>(height_functions_.size() - 1);
}

std::span<const std::uint32_t> Pipelines::code_of(Shader shader,
                                                  std::optional<HeightFunctionId> height_function) const {
    if (!height_function) {
        return replaced_.empty() ? spirv(shader) : replaced_[index(shader)];
    }
    if (index(*height_function) >= height_functions_.size()) {
        fail("there is no height function {}", index(*height_function));
    }
    const std::ptrdiff_t place = std::ranges::find(displacing_shaders, shader) - displacing_shaders.begin();
    return height_functions_[index(*height_function)][static_cast<std::size_t>(place)];
}

MaterialId Pipelines::add_material(const Material& material) {
    check_spirv(material.fragment_spirv);
    const std::size_t most = context_->limits.maxPushConstantsSize - sizeof(BatchConstants);
    if (material.push_constant_bytes > most || material.push_constant_bytes % 4 != 0) {
        fail("a material has {} bytes of push constants; on this device it must be a multiple of 4 up to {}",
             material.push_constant_bytes, most);
    }
    materials_.push_back({{material.fragment_spirv.begin(), material.fragment_spirv.end()},
                          layouts_.with_set(*context_, material.set_layout, material.push_constant_bytes),
                          material.push_constant_bytes,
                          material.set_layout != VK_NULL_HANDLE,
                          changes_depth(material.fragment_spirv)});
    return static_cast<MaterialId>(materials_.size() - 1);
}

const Pipelines::OwnMaterial& Pipelines::find(MaterialId material) const {
    if (index(material) >= materials_.size()) {
        fail("there is no material {}", index(material));
    }
    return materials_[index(material)];
}

VkPipelineLayout Pipelines::layout_of(std::optional<MaterialId> material) const {
    return material ? find(*material).layout : layouts_.pipeline;
}

std::shared_ptr<const Resource> Pipelines::replace_shaders(std::span<const Spirv> code) {
    struct Retired final : Resource {
        Cache<ComputeKey> compute;
        Cache<GraphicsKey> graphics;
    };
    if (code.size() != shader_sources().size()) {
        fail("there are {} shaders, not {}", shader_sources().size(), code.size());
    }
    std::ranges::for_each(code, check_spirv);
    const auto retired = std::make_shared<Retired>();
    replaced_ = std::vector(code.begin(), code.end());
    retired->compute.swap(compute_);
    retired->graphics.swap(graphics_);
    return retired;
}

Owned<VkPipeline> Pipelines::compile(const ComputeKey& key) const {
    ShaderStages stages(*context_, key.constants);
    stages.add(VK_SHADER_STAGE_COMPUTE_BIT, code_of(key.shader, key.height_function));
    const VkComputePipelineCreateInfo info{.sType = VK_STRUCTURE_TYPE_COMPUTE_PIPELINE_CREATE_INFO,
                                           .stage = stages.infos()[0],
                                           .layout = layouts_.pipeline};
    VkPipeline pipeline = VK_NULL_HANDLE;
    check(context_->vk.CreateComputePipelines(context_->device, context_->pipeline_cache, 1, &info, nullptr, &pipeline),
          "compile a compute pipeline");
    set_name(*context_, pipeline, shader_sources()[index(key.shader)].file);
    return {context_->device, pipeline, context_->vk.DestroyPipeline};
}

Owned<VkPipeline> Pipelines::compile(const GraphicsKey& key) const {
    const Target& target = key.target;
    const bool tiles = key.primitives == Primitives::tiles;
    const std::vector<VkFormat> formats = color_formats(target);
    const std::uint32_t color_count = narrow(formats.size());
    VkPipelineLayout layout = layout_of(key.material);
    Specialization constants = key.constants;
    constants.encode_srgb = to_flag(target.encode_srgb);
    ShaderStages stages(*context_, constants);
    stages.add(VK_SHADER_STAGE_VERTEX_BIT, code_of(for_views(key.vertex, target)));
    if (tiles) {
        stages.add(VK_SHADER_STAGE_TESSELLATION_CONTROL_BIT, code_of(Shader::draw_patch_tesc));
        stages.add(VK_SHADER_STAGE_TESSELLATION_EVALUATION_BIT,
                   code_of(key.raster == Raster::capture ? Shader::draw_patch_tese_capture
                                                         : for_views(Shader::draw_patch_tese, target),
                           key.height_function));
    }
    if (color_count > 0 || key.material) {
        stages.add(VK_SHADER_STAGE_FRAGMENT_BIT,
                   key.material ? materials_[index(*key.material)].code : code_of(for_views(key.fragment, target)));
    }

    const VkPipelineVertexInputStateCreateInfo input = vertex_input(key.primitives);
    const VkPipelineInputAssemblyStateCreateInfo assembly{
        .sType = VK_STRUCTURE_TYPE_PIPELINE_INPUT_ASSEMBLY_STATE_CREATE_INFO,
        .topology = tiles ? VK_PRIMITIVE_TOPOLOGY_PATCH_LIST : VK_PRIMITIVE_TOPOLOGY_TRIANGLE_LIST};
    const VkPipelineTessellationStateCreateInfo tessellation{
        .sType = VK_STRUCTURE_TYPE_PIPELINE_TESSELLATION_STATE_CREATE_INFO, .patchControlPoints = 1};
    const VkPipelineViewportStateCreateInfo viewport{
        .sType = VK_STRUCTURE_TYPE_PIPELINE_VIEWPORT_STATE_CREATE_INFO, .viewportCount = 1, .scissorCount = 1};
    const VkPipelineRasterizationStateCreateInfo raster = rasterization(key);
    const VkPipelineMultisampleStateCreateInfo multisample{
        .sType = VK_STRUCTURE_TYPE_PIPELINE_MULTISAMPLE_STATE_CREATE_INFO, .rasterizationSamples = target.samples};
    const VkPipelineDepthStencilStateCreateInfo depth = depth_and_stencil(key);
    const std::vector<VkPipelineColorBlendAttachmentState> attachments = color_attachments(key);
    const VkPipelineColorBlendStateCreateInfo blend{.sType = VK_STRUCTURE_TYPE_PIPELINE_COLOR_BLEND_STATE_CREATE_INFO,
                                                    .attachmentCount = color_count,
                                                    .pAttachments = attachments.data()};
    const std::array dynamic_states{VK_DYNAMIC_STATE_VIEWPORT, VK_DYNAMIC_STATE_SCISSOR,
                                    VK_DYNAMIC_STATE_STENCIL_REFERENCE};
    const VkPipelineDynamicStateCreateInfo dynamic{.sType = VK_STRUCTURE_TYPE_PIPELINE_DYNAMIC_STATE_CREATE_INFO,
                                                   .dynamicStateCount = target.stencil ? 3U : 2U,
                                                   .pDynamicStates = dynamic_states.data()};
    const VkPipelineRenderingCreateInfo rendering{.sType = VK_STRUCTURE_TYPE_PIPELINE_RENDERING_CREATE_INFO,
                                                  .viewMask = target.view_mask,
                                                  .colorAttachmentCount = color_count,
                                                  .pColorAttachmentFormats = formats.data(),
                                                  .depthAttachmentFormat = target.depth_format,
                                                  .stencilAttachmentFormat = target.stencil_format};
    const VkGraphicsPipelineCreateInfo info{.sType = VK_STRUCTURE_TYPE_GRAPHICS_PIPELINE_CREATE_INFO,
                                            .pNext = target.render_pass ? nullptr : &rendering,
                                            .stageCount = narrow(stages.infos().size()),
                                            .pStages = stages.infos().data(),
                                            .pVertexInputState = &input,
                                            .pInputAssemblyState = &assembly,
                                            .pTessellationState = tiles ? &tessellation : nullptr,
                                            .pViewportState = &viewport,
                                            .pRasterizationState = &raster,
                                            .pMultisampleState = &multisample,
                                            .pDepthStencilState = &depth,
                                            .pColorBlendState = &blend,
                                            .pDynamicState = &dynamic,
                                            .layout = layout,
                                            .renderPass = target.render_pass,
                                            .subpass = target.subpass};
    VkPipeline pipeline = VK_NULL_HANDLE;
    check(
        context_->vk.CreateGraphicsPipelines(context_->device, context_->pipeline_cache, 1, &info, nullptr, &pipeline),
        "compile a graphics pipeline");
    set_name(*context_, pipeline, shader_sources()[index(key.vertex)].file);
    return {context_->device, pipeline, context_->vk.DestroyPipeline};
}

}  // namespace camber::vulkan
