#include "host.hpp"

#include <algorithm>
#include <array>
#include <camber/io/write.hpp>

namespace {

constexpr auto floor_code = std::to_array<std::uint32_t>({
#include "floor.vert.inc"
});
constexpr auto mesh_code = std::to_array<std::uint32_t>({
#include "mesh.vert.inc"
});
constexpr auto tint_code = std::to_array<std::uint32_t>({
#include "host.frag.inc"
});

constexpr std::size_t pixel_count = std::size_t{Host::extent.width} * Host::extent.height;

}  // namespace

void ensure(VkResult result) {
    if (result < 0) {
        must<void>(tl::unexpected(camber::Error{"Vulkan failed with " + std::to_string(result)}));
    }
}

void Host::wait_for_all(const VkImageMemoryBarrier* image) const {
    const VkMemoryBarrier all{VK_STRUCTURE_TYPE_MEMORY_BARRIER, nullptr, VK_ACCESS_MEMORY_WRITE_BIT,
                              VK_ACCESS_MEMORY_READ_BIT | VK_ACCESS_MEMORY_WRITE_BIT | VK_ACCESS_HOST_READ_BIT};
    vkCmdPipelineBarrier(commands, VK_PIPELINE_STAGE_ALL_COMMANDS_BIT,
                         VK_PIPELINE_STAGE_ALL_COMMANDS_BIT | VK_PIPELINE_STAGE_HOST_BIT, 0, 1, &all, 0, nullptr,
                         image ? 1 : 0, image);
}

Host::Host() {
    create_device();
    const VkCommandPoolCreateInfo pool{.sType = VK_STRUCTURE_TYPE_COMMAND_POOL_CREATE_INFO,
                                       .queueFamilyIndex = queue_family_};
    ensure(vkCreateCommandPool(device, &pool, nullptr, &pool_));
    const VkCommandBufferAllocateInfo one{
        .sType = VK_STRUCTURE_TYPE_COMMAND_BUFFER_ALLOCATE_INFO, .commandPool = pool_, .commandBufferCount = 1};
    ensure(vkAllocateCommandBuffers(device, &one, &commands));
    start_recording();

    color_ =
        create_attachment(color_format, extent, VK_IMAGE_USAGE_COLOR_ATTACHMENT_BIT | VK_IMAGE_USAGE_TRANSFER_SRC_BIT);
    depth_ = create_attachment(depth_format, extent, VK_IMAGE_USAGE_DEPTH_STENCIL_ATTACHMENT_BIT);
    pixels_ = create_buffer(4 * pixel_count, VK_BUFFER_USAGE_TRANSFER_DST_BIT);

    const VkPushConstantRange matrix{VK_SHADER_STAGE_VERTEX_BIT, 0, sizeof(glm::mat4)};
    const VkPipelineLayoutCreateInfo layout{.sType = VK_STRUCTURE_TYPE_PIPELINE_LAYOUT_CREATE_INFO,
                                            .pushConstantRangeCount = 1,
                                            .pPushConstantRanges = &matrix};
    ensure(vkCreatePipelineLayout(device, &layout, nullptr, &layout_));
    floor_ = create_pipeline(floor_code, tint_code, layout_);
    mesh_ = create_pipeline(mesh_code, tint_code, layout_, 2);
}

Host::~Host() {
    vkDestroyCommandPool(device, pool_, nullptr);
    std::ranges::for_each(pipelines_, [&](VkPipeline one) { vkDestroyPipeline(device, one, nullptr); });
    std::ranges::for_each(modules_, [&](VkShaderModule one) { vkDestroyShaderModule(device, one, nullptr); });
    std::ranges::for_each(buffers_, [&](VkBuffer one) { vkDestroyBuffer(device, one, nullptr); });
    vkDestroyPipelineLayout(device, layout_, nullptr);
    for (const Attachment& attachment : attachments_) {
        vkDestroyImageView(device, attachment.view, nullptr);
        vkDestroyImage(device, attachment.image, nullptr);
    }
    for (VkDeviceMemory memory : memories_) {
        vkFreeMemory(device, memory, nullptr);
    }
    vkDestroyDevice(device, nullptr);
    vkDestroyInstance(instance, nullptr);
}

void Host::create_device() {
    const VkApplicationInfo application{.sType = VK_STRUCTURE_TYPE_APPLICATION_INFO, .apiVersion = VK_API_VERSION_1_3};
    const VkInstanceCreateInfo info{.sType = VK_STRUCTURE_TYPE_INSTANCE_CREATE_INFO, .pApplicationInfo = &application};
    ensure(vkCreateInstance(&info, nullptr, &instance));
    std::uint32_t count = 1;
    ensure(vkEnumeratePhysicalDevices(instance, &count, &physical_device));

    VkPhysicalDeviceFeatures core{};
    const auto offered = must(camber::vulkan::query_features({vkGetInstanceProcAddr, instance, physical_device}));
    features = camber::vulkan::enable_core_features(offered, core);

    std::array<VkQueueFamilyProperties, 16> families{};
    count = families.size();
    vkGetPhysicalDeviceQueueFamilyProperties(physical_device, &count, families.data());
    while (queue_family_ + 1 < count && (families[queue_family_].queueFlags & VK_QUEUE_GRAPHICS_BIT) == 0) {
        ++queue_family_;
    }
    const float priority = 1;
    const VkDeviceQueueCreateInfo queue{
        VK_STRUCTURE_TYPE_DEVICE_QUEUE_CREATE_INFO, nullptr, 0, queue_family_, 1, &priority};
    const VkPhysicalDeviceVulkan13Features newer{.sType = VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_VULKAN_1_3_FEATURES,
                                                 .dynamicRendering = VK_TRUE};
    const VkDeviceCreateInfo wanted{.sType = VK_STRUCTURE_TYPE_DEVICE_CREATE_INFO,
                                    .pNext = &newer,
                                    .queueCreateInfoCount = 1,
                                    .pQueueCreateInfos = &queue,
                                    .pEnabledFeatures = &core};
    ensure(vkCreateDevice(physical_device, &wanted, nullptr, &device));
}

void Host::start_recording() const {
    ensure(vkResetCommandPool(device, pool_, 0));
    const VkCommandBufferBeginInfo begin{.sType = VK_STRUCTURE_TYPE_COMMAND_BUFFER_BEGIN_INFO};
    ensure(vkBeginCommandBuffer(commands, &begin));
}

VkDeviceMemory Host::allocate(const VkMemoryRequirements& needs, VkMemoryPropertyFlags flags) {
    VkPhysicalDeviceMemoryProperties kinds{};
    vkGetPhysicalDeviceMemoryProperties(physical_device, &kinds);
    std::uint32_t type = 0;
    while ((needs.memoryTypeBits >> type & 1U) == 0 || (kinds.memoryTypes[type].propertyFlags & flags) != flags) {
        ++type;
    }
    const VkMemoryAllocateInfo info{VK_STRUCTURE_TYPE_MEMORY_ALLOCATE_INFO, nullptr, needs.size, type};
    ensure(vkAllocateMemory(device, &info, nullptr, &memories_.emplace_back()));
    return memories_.back();
}

Host::Buffer Host::create_buffer(VkDeviceSize size, VkBufferUsageFlags usage) {
    const VkBufferCreateInfo info{.sType = VK_STRUCTURE_TYPE_BUFFER_CREATE_INFO, .size = size, .usage = usage};
    ensure(vkCreateBuffer(device, &info, nullptr, &buffers_.emplace_back()));
    Buffer made{buffers_.back()};
    VkMemoryRequirements needs{};
    vkGetBufferMemoryRequirements(device, made.handle, &needs);
    VkDeviceMemory memory = allocate(needs, VK_MEMORY_PROPERTY_HOST_VISIBLE_BIT | VK_MEMORY_PROPERTY_HOST_COHERENT_BIT);
    ensure(vkBindBufferMemory(device, made.handle, memory, 0));
    ensure(vkMapMemory(device, memory, 0, VK_WHOLE_SIZE, 0, reinterpret_cast<void**>(&made.mapped)));
    return made;
}

Host::Attachment Host::create_attachment(VkFormat format, VkExtent2D size, VkImageUsageFlags usage) {
    const VkImageAspectFlags aspect = format == depth_format ? VK_IMAGE_ASPECT_DEPTH_BIT : VK_IMAGE_ASPECT_COLOR_BIT;
    Attachment& made = attachments_.emplace_back();
    const VkImageCreateInfo image{.sType = VK_STRUCTURE_TYPE_IMAGE_CREATE_INFO,
                                  .imageType = VK_IMAGE_TYPE_2D,
                                  .format = format,
                                  .extent = {size.width, size.height, 1},
                                  .mipLevels = 1,
                                  .arrayLayers = 1,
                                  .samples = VK_SAMPLE_COUNT_1_BIT,
                                  .usage = usage};
    ensure(vkCreateImage(device, &image, nullptr, &made.image));
    VkMemoryRequirements needs{};
    vkGetImageMemoryRequirements(device, made.image, &needs);
    ensure(vkBindImageMemory(device, made.image, allocate(needs, 0), 0));
    const VkImageViewCreateInfo whole{.sType = VK_STRUCTURE_TYPE_IMAGE_VIEW_CREATE_INFO,
                                      .image = made.image,
                                      .viewType = VK_IMAGE_VIEW_TYPE_2D,
                                      .format = format,
                                      .subresourceRange = {aspect, 0, 1, 0, 1}};
    ensure(vkCreateImageView(device, &whole, nullptr, &made.view));
    const VkImageMemoryBarrier ready{.sType = VK_STRUCTURE_TYPE_IMAGE_MEMORY_BARRIER,
                                     .dstAccessMask = VK_ACCESS_MEMORY_WRITE_BIT,
                                     .newLayout = VK_IMAGE_LAYOUT_GENERAL,
                                     .image = made.image,
                                     .subresourceRange = whole.subresourceRange};
    wait_for_all(&ready);
    return made;
}

VkPipelineShaderStageCreateInfo Host::create_stage(VkShaderStageFlagBits stage, std::span<const std::uint32_t> code) {
    const VkShaderModuleCreateInfo info{VK_STRUCTURE_TYPE_SHADER_MODULE_CREATE_INFO, nullptr, 0, code.size_bytes(),
                                        code.data()};
    ensure(vkCreateShaderModule(device, &info, nullptr, &modules_.emplace_back()));
    return {VK_STRUCTURE_TYPE_PIPELINE_SHADER_STAGE_CREATE_INFO, nullptr, 0, stage, modules_.back(), "main"};
}

VkPipeline Host::create_pipeline(std::span<const std::uint32_t> vertex_code,
                                 std::span<const std::uint32_t> fragment_code, VkPipelineLayout layout,
                                 std::uint32_t attributes) {
    const std::array stages{create_stage(VK_SHADER_STAGE_VERTEX_BIT, vertex_code),
                            create_stage(VK_SHADER_STAGE_FRAGMENT_BIT, fragment_code)};
    const std::array<VkVertexInputBindingDescription, 2> bindings{{{0, 12}, {1, 12}}};
    const std::array<VkVertexInputAttributeDescription, 2> inputs{
        {{0, 0, VK_FORMAT_R32G32B32_SFLOAT}, {1, 1, VK_FORMAT_R32G32B32_SFLOAT}}};
    const VkPipelineVertexInputStateCreateInfo input{VK_STRUCTURE_TYPE_PIPELINE_VERTEX_INPUT_STATE_CREATE_INFO,
                                                     nullptr,
                                                     0,
                                                     attributes,
                                                     bindings.data(),
                                                     attributes,
                                                     inputs.data()};
    const VkPipelineInputAssemblyStateCreateInfo triangles{VK_STRUCTURE_TYPE_PIPELINE_INPUT_ASSEMBLY_STATE_CREATE_INFO,
                                                           nullptr, 0, VK_PRIMITIVE_TOPOLOGY_TRIANGLE_LIST};
    const VkRect2D scissor{{}, extent};
    const VkPipelineViewportStateCreateInfo area{
        VK_STRUCTURE_TYPE_PIPELINE_VIEWPORT_STATE_CREATE_INFO, nullptr, 0, 1, &viewport, 1, &scissor};
    const VkPipelineRasterizationStateCreateInfo raster{
        .sType = VK_STRUCTURE_TYPE_PIPELINE_RASTERIZATION_STATE_CREATE_INFO, .lineWidth = 1};
    const VkPipelineMultisampleStateCreateInfo samples{VK_STRUCTURE_TYPE_PIPELINE_MULTISAMPLE_STATE_CREATE_INFO,
                                                       nullptr, 0, VK_SAMPLE_COUNT_1_BIT};
    const VkPipelineDepthStencilStateCreateInfo depth{VK_STRUCTURE_TYPE_PIPELINE_DEPTH_STENCIL_STATE_CREATE_INFO,
                                                      nullptr,
                                                      0,
                                                      VK_TRUE,
                                                      VK_TRUE,
                                                      VK_COMPARE_OP_GREATER};
    const VkPipelineColorBlendAttachmentState opaque{.colorWriteMask = 0xF};
    const VkPipelineColorBlendStateCreateInfo blend{.sType = VK_STRUCTURE_TYPE_PIPELINE_COLOR_BLEND_STATE_CREATE_INFO,
                                                    .attachmentCount = 1,
                                                    .pAttachments = &opaque};
    const VkPipelineRenderingCreateInfo formats{
        VK_STRUCTURE_TYPE_PIPELINE_RENDERING_CREATE_INFO, nullptr, 0, 1, &color_format, depth_format};
    const VkGraphicsPipelineCreateInfo info{VK_STRUCTURE_TYPE_GRAPHICS_PIPELINE_CREATE_INFO,
                                            &formats,
                                            0,
                                            2,
                                            stages.data(),
                                            &input,
                                            &triangles,
                                            nullptr,
                                            &area,
                                            &raster,
                                            &samples,
                                            &depth,
                                            &blend,
                                            nullptr,
                                            layout};
    ensure(vkCreateGraphicsPipelines(device, VK_NULL_HANDLE, 1, &info, nullptr, &pipelines_.emplace_back()));
    return pipelines_.back();
}

void Host::look_at(const camber::Box& box) {
    const camber::Camera camera{box.center() + box.diagonal() * camber::Vec3(0, -1.6, 1.2), box.center()};
    view = view_matrix(camera);
    projection = projection_matrix(camera, box, static_cast<double>(extent.width) / extent.height);
}

void Host::bind(VkPipeline pipeline, const camber::Mat4& model_from_local) const {
    const glm::mat4 matrix(projection * view * model_from_local);
    vkCmdBindPipeline(commands, VK_PIPELINE_BIND_POINT_GRAPHICS, pipeline);
    vkCmdPushConstants(commands, layout_, VK_SHADER_STAGE_VERTEX_BIT, 0, sizeof(matrix), &matrix);
}

void Host::bind_mesh_pipeline(const camber::Mat4& model_from_local) const {
    bind(mesh_, model_from_local);
}

void Host::begin_rendering(std::span<const Attachment> colors, Attachment depth, VkExtent2D size) const {
    const auto cleared = [](Attachment attachment) {
        return VkRenderingAttachmentInfo{.sType = VK_STRUCTURE_TYPE_RENDERING_ATTACHMENT_INFO,
                                         .imageView = attachment.view,
                                         .imageLayout = VK_IMAGE_LAYOUT_GENERAL,
                                         .loadOp = VK_ATTACHMENT_LOAD_OP_CLEAR};
    };
    std::vector<VkRenderingAttachmentInfo> infos(colors.size());
    std::ranges::transform(colors, infos.begin(), cleared);
    const VkRenderingAttachmentInfo depth_info = cleared(depth);
    const VkRenderingInfo pass{VK_STRUCTURE_TYPE_RENDERING_INFO,         nullptr,      0,          {{}, size}, 1, 0,
                               static_cast<std::uint32_t>(infos.size()), infos.data(), &depth_info};
    vkCmdBeginRendering(commands, &pass);
}

void Host::begin_pass() const {
    begin_empty_pass();
    bind(floor_, camber::Mat4(1));
    vkCmdDraw(commands, 6, 1, 0, 0);
}

void Host::finish(const char* png) const {
    vkCmdEndRendering(commands);
    wait_for_all();
    const VkBufferImageCopy all{.imageSubresource = {VK_IMAGE_ASPECT_COLOR_BIT, 0, 0, 1},
                                .imageExtent = {extent.width, extent.height, 1}};
    vkCmdCopyImageToBuffer(commands, color_.image, VK_IMAGE_LAYOUT_GENERAL, pixels_.handle, 1, &all);
    wait_for_all();
    ensure(vkEndCommandBuffer(commands));
    VkQueue queue = VK_NULL_HANDLE;
    vkGetDeviceQueue(device, queue_family_, 0, &queue);
    const VkSubmitInfo submit{
        .sType = VK_STRUCTURE_TYPE_SUBMIT_INFO, .commandBufferCount = 1, .pCommandBuffers = &commands};
    ensure(vkQueueSubmit(queue, 1, &submit, VK_NULL_HANDLE));
    ensure(vkQueueWaitIdle(queue));

    const auto* mapped = reinterpret_cast<const camber::Pixel*>(pixels_.mapped);
    must(camber::io::write_image(png, {extent.width, extent.height, {mapped, mapped + pixel_count}}));
    start_recording();
}
