#include <array>
#include <camber/headless/canvas.hpp>

#include "base/failure.hpp"
#include "headless/device_image.hpp"
#include "vulkan/device/buffer.hpp"

namespace camber::headless {
namespace {

using vulkan::Context;
using vulkan::narrow;
using vulkan::Owned;

VkFormat choose_depth_format(VkPhysicalDevice device) {
    VkFormatProperties properties{};
    vkGetPhysicalDeviceFormatProperties(device, VK_FORMAT_D32_SFLOAT, &properties);
    // A device has one of the two.
    return (properties.optimalTilingFeatures & VK_FORMAT_FEATURE_DEPTH_STENCIL_ATTACHMENT_BIT) != 0
               ? VK_FORMAT_D32_SFLOAT
               : VK_FORMAT_X8_D24_UNORM_PACK32;
}

/// The attachments are depth, then the picture, then with multisampling the colour that is resolved into it.
Owned<VkRenderPass> create_render_pass(VkDevice device, const vulkan::Target& target) {
    const bool resolves = target.samples != VK_SAMPLE_COUNT_1_BIT;
    const auto transient = [&](VkFormat format, VkImageLayout layout) {
        return VkAttachmentDescription{.format = format,
                                       .samples = target.samples,
                                       .loadOp = VK_ATTACHMENT_LOAD_OP_CLEAR,
                                       .storeOp = VK_ATTACHMENT_STORE_OP_DONT_CARE,
                                       .stencilLoadOp = VK_ATTACHMENT_LOAD_OP_DONT_CARE,
                                       .stencilStoreOp = VK_ATTACHMENT_STORE_OP_DONT_CARE,
                                       .finalLayout = layout};
    };
    VkAttachmentDescription picture = transient(target.color_format, VK_IMAGE_LAYOUT_TRANSFER_SRC_OPTIMAL);
    picture.samples = VK_SAMPLE_COUNT_1_BIT;
    picture.loadOp = resolves ? VK_ATTACHMENT_LOAD_OP_DONT_CARE : VK_ATTACHMENT_LOAD_OP_CLEAR;
    picture.storeOp = VK_ATTACHMENT_STORE_OP_STORE;
    const std::array attachments{transient(target.depth_format, VK_IMAGE_LAYOUT_DEPTH_STENCIL_ATTACHMENT_OPTIMAL),
                                 picture, transient(target.color_format, VK_IMAGE_LAYOUT_COLOR_ATTACHMENT_OPTIMAL)};

    const VkAttachmentReference depth{0, VK_IMAGE_LAYOUT_DEPTH_STENCIL_ATTACHMENT_OPTIMAL};
    const VkAttachmentReference resolved{1, VK_IMAGE_LAYOUT_COLOR_ATTACHMENT_OPTIMAL};
    const VkAttachmentReference color{resolves ? 2U : 1U, VK_IMAGE_LAYOUT_COLOR_ATTACHMENT_OPTIMAL};
    const VkSubpassDescription subpass{.pipelineBindPoint = VK_PIPELINE_BIND_POINT_GRAPHICS,
                                       .colorAttachmentCount = 1,
                                       .pColorAttachments = &color,
                                       .pResolveAttachments = resolves ? &resolved : nullptr,
                                       .pDepthStencilAttachment = &depth};
    constexpr VkPipelineStageFlags stages = VK_PIPELINE_STAGE_EARLY_FRAGMENT_TESTS_BIT |
                                            VK_PIPELINE_STAGE_LATE_FRAGMENT_TESTS_BIT |
                                            VK_PIPELINE_STAGE_COLOR_ATTACHMENT_OUTPUT_BIT;
    constexpr VkAccessFlags writes =
        VK_ACCESS_DEPTH_STENCIL_ATTACHMENT_WRITE_BIT | VK_ACCESS_COLOR_ATTACHMENT_WRITE_BIT;
    const std::array dependencies{
        VkSubpassDependency{VK_SUBPASS_EXTERNAL, 0, stages | VK_PIPELINE_STAGE_TRANSFER_BIT, stages, writes, writes},
        VkSubpassDependency{0, VK_SUBPASS_EXTERNAL, stages, VK_PIPELINE_STAGE_TRANSFER_BIT, writes,
                            VK_ACCESS_TRANSFER_READ_BIT}};
    const VkRenderPassCreateInfo info{.sType = VK_STRUCTURE_TYPE_RENDER_PASS_CREATE_INFO,
                                      .attachmentCount = resolves ? 3U : 2U,
                                      .pAttachments = attachments.data(),
                                      .subpassCount = 1,
                                      .pSubpasses = &subpass,
                                      .dependencyCount = narrow(dependencies.size()),
                                      .pDependencies = dependencies.data()};
    return {device, vkCreateRenderPass, vkDestroyRenderPass, info, "create a render pass"};
}

DeviceImage create_attachment(Context& context, VkExtent2D extent, VkFormat format, VkSampleCountFlagBits samples,
                              VkImageAspectFlagBits aspect) {
    const VkImageUsageFlags of_color = VK_IMAGE_USAGE_COLOR_ATTACHMENT_BIT | VK_IMAGE_USAGE_TRANSFER_SRC_BIT;
    return create_image(
        context, {extent, format,
                  aspect == VK_IMAGE_ASPECT_DEPTH_BIT ? VkImageUsageFlags{VK_IMAGE_USAGE_DEPTH_STENCIL_ATTACHMENT_BIT}
                                                      : of_color,
                  aspect, samples});
}

}  // namespace

struct Canvas::State {
    State(const Gpu& gpu, const CanvasOptions& options)
        : context(gpu.handles()),
          target{
              .color_format = options.order == ChannelOrder::rgba ? VK_FORMAT_R8G8B8A8_SRGB : VK_FORMAT_B8G8R8A8_SRGB,
              .depth_format = choose_depth_format(gpu.handles().physical_device),
              .samples = options.samples,
              .reversed_depth = true} {
        const VkPhysicalDeviceLimits& limits = context.limits;
        if ((limits.framebufferColorSampleCounts & limits.framebufferDepthSampleCounts & sample_count()) == 0) {
            fail("{} cannot draw with {} samples a pixel; 1 and 4 work everywhere", gpu.info().name, sample_count());
        }
        render_pass = create_render_pass(context.device, target);
        target.render_pass = render_pass;
        resize(options.extent);
    }

    [[nodiscard]] std::uint32_t sample_count() const { return static_cast<std::uint32_t>(target.samples); }

    void resize(VkExtent2D size) {
        // Drivers accept sides whose product no allocation can hold, and not all of them fail cleanly.
        constexpr std::size_t max_samples = std::size_t{1} << 28U;
        const std::uint32_t largest = std::min(context.limits.maxFramebufferWidth, context.limits.maxFramebufferHeight);
        if (std::min(size.width, size.height) == 0 || std::max(size.width, size.height) > largest ||
            std::size_t{size.width} * size.height * sample_count() > max_samples) {
            fail("cannot draw {} x {} pixels: a side must be from 1 to {}, and pixels times samples at most {}",
                 size.width, size.height, largest, max_samples);
        }
        std::vector<DeviceImage> made;
        const auto add = [&](VkFormat format, VkSampleCountFlagBits samples, VkImageAspectFlagBits aspect) {
            made.push_back(create_attachment(context, size, format, samples, aspect));
        };
        add(target.depth_format, target.samples, VK_IMAGE_ASPECT_DEPTH_BIT);
        add(target.color_format, VK_SAMPLE_COUNT_1_BIT, VK_IMAGE_ASPECT_COLOR_BIT);
        if (target.samples != VK_SAMPLE_COUNT_1_BIT) {
            add(target.color_format, target.samples, VK_IMAGE_ASPECT_COLOR_BIT);
        }
        const std::array<VkImageView, 3> views{made[0].view, made[1].view, made.back().view};
        framebuffer = {context.device, vkCreateFramebuffer, vkDestroyFramebuffer,
                       VkFramebufferCreateInfo{.sType = VK_STRUCTURE_TYPE_FRAMEBUFFER_CREATE_INFO,
                                               .renderPass = render_pass,
                                               .attachmentCount = narrow(made.size()),
                                               .pAttachments = views.data(),
                                               .width = size.width,
                                               .height = size.height,
                                               .layers = 1},
                       "create a framebuffer"};
        attachments = std::move(made);
        extent = size;
    }

    Context context;
    vulkan::Target target;
    Owned<VkRenderPass> render_pass;
    VkExtent2D extent{};
    std::vector<DeviceImage> attachments;
    Owned<VkFramebuffer> framebuffer;
};

Canvas::Canvas(std::unique_ptr<State> state) : state_(std::move(state)) {}
Canvas::Canvas(Canvas&& other) noexcept = default;
Canvas& Canvas::operator=(Canvas&& other) noexcept = default;
Canvas::~Canvas() = default;

Result<Canvas> Canvas::create(const Gpu& gpu, const CanvasOptions& options) {
    return guarded([&] { return Canvas(std::make_unique<State>(gpu, options)); });
}

Result<void> Canvas::resize(VkExtent2D extent) {
    return guarded([&] { state_->resize(extent); });
}

VkExtent2D Canvas::extent() const {
    return state_->extent;
}

vulkan::Target Canvas::target() const {
    return state_->target;
}

vulkan::View Canvas::view(const Camera& camera, const Box& bounds) const {
    const Float2 size(extent().width, extent().height);
    return {view_matrix(camera), projection_matrix(camera, bounds, size.x / size.y), {0, 0, size.x, size.y, 0, 1}};
}

VkImage Canvas::image() const {
    return state_->attachments[1].image;
}

void Canvas::begin(VkCommandBuffer commands, Color background) const {
    const VkClearValue color{.color = vulkan::to_linear(background)};
    const std::array clears{VkClearValue{.depthStencil = {0, 0}}, color, color};
    const VkRenderPassBeginInfo info{.sType = VK_STRUCTURE_TYPE_RENDER_PASS_BEGIN_INFO,
                                     .renderPass = state_->render_pass,
                                     .framebuffer = state_->framebuffer,
                                     .renderArea = {.extent = extent()},
                                     .clearValueCount = narrow(state_->attachments.size()),
                                     .pClearValues = clears.data()};
    vkCmdBeginRenderPass(commands, &info, VK_SUBPASS_CONTENTS_INLINE);
}

Result<Image> Canvas::read(Gpu& gpu) const {
    return guarded([&] {
        const auto [width, height] = extent();
        const vulkan::Buffer buffer(state_->context, "picture", sizeof(Pixel) * width * height, 0,
                                    vulkan::MemoryUse::read_back);
        value_or_fail(gpu.run([&](VkCommandBuffer commands) {
            const VkBufferImageCopy region{.imageSubresource = {VK_IMAGE_ASPECT_COLOR_BIT, 0, 0, 1},
                                           .imageExtent = {extent().width, extent().height, 1}};
            vkCmdCopyImageToBuffer(commands, image(), VK_IMAGE_LAYOUT_TRANSFER_SRC_OPTIMAL, buffer.handle(), 1,
                                   &region);
            barrier(state_->context, commands, vulkan::copying, vulkan::reading_on_host);
            return Result<void>();
        }));
        const std::span pixels = buffer.mapped<const Pixel>();
        Image picture{width, height, {pixels.begin(), pixels.end()}};
        if (state_->target.color_format == VK_FORMAT_B8G8R8A8_SRGB) {
            for (Pixel& pixel : picture.pixels) {
                std::swap(pixel.red, pixel.blue);
            }
        }
        return picture;
    });
}

}  // namespace camber::headless
