#include <algorithm>
#include <array>
#include <camber/geometry/ids.hpp>
#include <camber/headless/gpu.hpp>

#include "base/failure.hpp"
#include "headless/instance.hpp"
#include "vulkan/device/owned.hpp"

namespace camber::headless {
namespace {

using vulkan::check;
using vulkan::Owned;

PhysicalDevice choose_device(const Instance& instance, std::optional<DeviceNumber> number) {
    const std::vector<PhysicalDevice> devices = instance.physical_devices();
    if (!number) {
        return *std::ranges::min_element(devices, {}, &PhysicalDevice::rank);
    }
    if (index(*number) >= devices.size()) {
        fail("there is no Vulkan device {}; \"camber devices\" lists the {} that there are", index(*number),
             devices.size());
    }
    return devices[index(*number)];
}

struct QueueFamily {
    std::uint32_t number;
    std::uint32_t timestamp_bits;
};

QueueFamily choose_family(const PhysicalDevice& device) {
    constexpr VkQueueFlags needed = VK_QUEUE_GRAPHICS_BIT | VK_QUEUE_COMPUTE_BIT;
    const auto families = enumerate<VkQueueFamilyProperties>(vkGetPhysicalDeviceQueueFamilyProperties, device.handle);
    for (std::uint32_t number = 0; number < families.size(); ++number) {
        if ((families[number].queueFlags & needed) == needed) {
            return {number, families[number].timestampValidBits};
        }
    }
    fail("{} has no queue for both graphics and compute", device.info.name);
}

struct DeviceDeleter {
    void operator()(VkDevice device) const { vkDestroyDevice(device, nullptr); }
};
using Device = std::unique_ptr<std::remove_pointer_t<VkDevice>, DeviceDeleter>;

Device create_device(const PhysicalDevice& physical, QueueFamily family, bool swapchain) {
    const vulkan::DeviceFeatures& has = physical.info.features;
    std::vector<const char*> extensions;
    if (swapchain) {
        extensions.push_back(VK_KHR_SWAPCHAIN_EXTENSION_NAME);
    }
    VkPhysicalDeviceFeatures2 features{.sType = VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_FEATURES_2,
                                       .features = {.tessellationShader = static_cast<VkBool32>(has.tessellation),
                                                    .fillModeNonSolid = static_cast<VkBool32>(has.wireframe)}};
    const auto enable = [&](bool available, const char* extension, auto& its_features) {
        if (available) {
            extensions.push_back(extension);
            its_features.pNext = std::exchange(features.pNext, &its_features);
        }
    };
    VkPhysicalDeviceTransformFeedbackFeaturesEXT capture{
        .sType = VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_TRANSFORM_FEEDBACK_FEATURES_EXT, .transformFeedback = VK_TRUE};
    VkPhysicalDeviceScalarBlockLayoutFeatures scalar{
        .sType = VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_SCALAR_BLOCK_LAYOUT_FEATURES, .scalarBlockLayout = VK_TRUE};
    enable(has.capture, VK_EXT_TRANSFORM_FEEDBACK_EXTENSION_NAME, capture);
    enable(has.scalar_layout, VK_EXT_SCALAR_BLOCK_LAYOUT_EXTENSION_NAME, scalar);
    const float priority = 1;
    const VkDeviceQueueCreateInfo queue{.sType = VK_STRUCTURE_TYPE_DEVICE_QUEUE_CREATE_INFO,
                                        .queueFamilyIndex = family.number,
                                        .queueCount = 1,
                                        .pQueuePriorities = &priority};
    const VkDeviceCreateInfo info{.sType = VK_STRUCTURE_TYPE_DEVICE_CREATE_INFO,
                                  .pNext = &features,
                                  .queueCreateInfoCount = 1,
                                  .pQueueCreateInfos = &queue,
                                  .enabledExtensionCount = vulkan::narrow(extensions.size()),
                                  .ppEnabledExtensionNames = extensions.data()};
    VkDevice device = VK_NULL_HANDLE;
    check(vkCreateDevice(physical.handle, &info, nullptr, &device), fmt::format("open {}", physical.info.name));
    return Device(device);
}

}  // namespace

struct Gpu::State {
    explicit State(const GpuOptions& options)
        : instance(options),
          physical(choose_device(instance, options.device)),
          family(choose_family(physical)),
          device(create_device(physical, family, !options.window_extensions.empty())),
          handles{vkGetInstanceProcAddr, instance.handle(), physical.handle, device.get(), physical.info.features},
          pool(device.get(), vkCreateCommandPool, vkDestroyCommandPool,
               VkCommandPoolCreateInfo{.sType = VK_STRUCTURE_TYPE_COMMAND_POOL_CREATE_INFO,
                                       .queueFamilyIndex = family.number},
               "create a command pool"),
          timestamps(device.get(), vkCreateQueryPool, vkDestroyQueryPool,
                     VkQueryPoolCreateInfo{.sType = VK_STRUCTURE_TYPE_QUERY_POOL_CREATE_INFO,
                                           .queryType = VK_QUERY_TYPE_TIMESTAMP,
                                           .queryCount = 2},
                     "create a query pool") {
        vkGetDeviceQueue(device.get(), family.number, 0, &queue);
        const VkCommandBufferAllocateInfo info{
            .sType = VK_STRUCTURE_TYPE_COMMAND_BUFFER_ALLOCATE_INFO, .commandPool = pool, .commandBufferCount = 1};
        check(vkAllocateCommandBuffers(device.get(), &info, &commands), "allocate a command buffer");
    }

    Result<void> record(const Recording& recording) const {
        check(vkResetCommandPool(device.get(), pool, 0), "reset the command pool");
        const VkCommandBufferBeginInfo begin{.sType = VK_STRUCTURE_TYPE_COMMAND_BUFFER_BEGIN_INFO,
                                             .flags = VK_COMMAND_BUFFER_USAGE_ONE_TIME_SUBMIT_BIT};
        check(vkBeginCommandBuffer(commands, &begin), "begin a command buffer");
        if (family.timestamp_bits > 0) {
            vkCmdResetQueryPool(commands, timestamps, 0, 2);
            vkCmdWriteTimestamp(commands, VK_PIPELINE_STAGE_TOP_OF_PIPE_BIT, timestamps, 0);
        }
        Result<void> outcome = guarded([&] { value_or_fail(recording(commands)); });
        if (family.timestamp_bits > 0) {
            vkCmdWriteTimestamp(commands, VK_PIPELINE_STAGE_BOTTOM_OF_PIPE_BIT, timestamps, 1);
        }
        check(vkEndCommandBuffer(commands), "end a command buffer");
        return outcome;
    }

    [[nodiscard]] Seconds elapsed() const {
        if (family.timestamp_bits == 0) {
            return {};
        }
        std::array<std::uint64_t, 2> ticks{};
        check(vkGetQueryPoolResults(device.get(), timestamps, 0, 2, sizeof(ticks), ticks.data(), sizeof(ticks[0]),
                                    VK_QUERY_RESULT_64_BIT | VK_QUERY_RESULT_WAIT_BIT),
              "read the timestamps");
        const std::uint64_t difference = (ticks[1] - ticks[0]) & (~std::uint64_t{0} >> (64 - family.timestamp_bits));
        return Seconds(1e-9 * physical.info.limits.timestampPeriod * static_cast<double>(difference));
    }

    Instance instance;
    PhysicalDevice physical;
    QueueFamily family;
    Device device;
    vulkan::DeviceHandles handles;
    Owned<VkCommandPool> pool;
    Owned<VkQueryPool> timestamps;
    VkQueue queue = VK_NULL_HANDLE;
    VkCommandBuffer commands = VK_NULL_HANDLE;
};

Gpu::Gpu(std::unique_ptr<State> state) : state_(std::move(state)) {}
Gpu::Gpu(Gpu&& other) noexcept = default;
Gpu& Gpu::operator=(Gpu&& other) noexcept = default;
Gpu::~Gpu() = default;

Result<Gpu> Gpu::create(const GpuOptions& options) {
    return guarded([&] { return Gpu(std::make_unique<State>(options)); });
}

const vulkan::DeviceHandles& Gpu::handles() const {
    return state_->handles;
}

const DeviceInfo& Gpu::info() const {
    return state_->physical.info;
}

VkQueue Gpu::queue() const {
    return state_->queue;
}

std::uint32_t Gpu::queue_family() const {
    return state_->family.number;
}

Result<Seconds> Gpu::run(const Recording& record, VkSemaphore wait, VkSemaphore signal) {
    return guarded([&] {
        const Result<void> recorded = state_->record(record);
        const VkPipelineStageFlags waiting_stages = VK_PIPELINE_STAGE_ALL_COMMANDS_BIT;
        const VkSubmitInfo submit{.sType = VK_STRUCTURE_TYPE_SUBMIT_INFO,
                                  .waitSemaphoreCount = wait ? 1U : 0U,
                                  .pWaitSemaphores = &wait,
                                  .pWaitDstStageMask = &waiting_stages,
                                  .commandBufferCount = 1,
                                  .pCommandBuffers = &state_->commands,
                                  .signalSemaphoreCount = signal ? 1U : 0U,
                                  .pSignalSemaphores = &signal};
        check(vkQueueSubmit(state_->queue, 1, &submit, VK_NULL_HANDLE), "submit commands");
        check(vkQueueWaitIdle(state_->queue), "wait for the device");
        value_or_fail(recorded);
        return state_->elapsed();
    });
}

}  // namespace camber::headless
