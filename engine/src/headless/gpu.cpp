#include <algorithm>
#include <camber/geometry/ids.hpp>
#include <camber/headless/gpu.hpp>

#include "base/failure.hpp"
#include "headless/command_ring.hpp"
#include "headless/instance.hpp"
#include "headless/pipeline_cache.hpp"

namespace camber::headless {
namespace {

using vulkan::check;

bool has_extension(VkPhysicalDevice device, std::string_view name) {
    return lists(enumerate<VkExtensionProperties>(vkEnumerateDeviceExtensionProperties, device, nullptr), name);
}

/// Fails if the device has none that will do.
QueueFamily choose_family(const Instance& instance, const PhysicalDevice& device, const GpuOptions& options) {
    if (!options.window_extensions.empty() && !has_extension(device.handle, VK_KHR_SWAPCHAIN_EXTENSION_NAME)) {
        fail("{} cannot draw into a window", device.info.name);
    }
    constexpr VkQueueFlags needed = VK_QUEUE_GRAPHICS_BIT | VK_QUEUE_COMPUTE_BIT;
    const auto families = enumerate<VkQueueFamilyProperties>(vkGetPhysicalDeviceQueueFamilyProperties, device.handle);
    std::optional<std::string> reason = "has no queue for both graphics and compute";
    for (std::uint32_t number = 0; number < families.size(); ++number) {
        if ((families[number].queueFlags & needed) == needed) {
            reason = options.objection ? options.objection(instance.handle(), device.handle, number) : std::nullopt;
        }
        if (!reason) {
            return {number, families[number].timestampValidBits};
        }
    }
    fail("{} {}", device.info.name, *reason);
}

struct Choice {
    PhysicalDevice physical;
    QueueFamily family;
};

Choice choose_device(const Instance& instance, const GpuOptions& options) {
    std::vector<PhysicalDevice> devices = instance.physical_devices();
    if (options.device) {
        if (index(*options.device) >= devices.size()) {
            fail("there is no Vulkan device {}; \"camber devices\" lists the {} that there are", index(*options.device),
                 devices.size());
        }
        devices = {devices[index(*options.device)]};
    }
    std::ranges::stable_sort(devices, {}, &PhysicalDevice::rank);
    std::string reasons;
    for (const PhysicalDevice& device : devices) {
        const Result<QueueFamily> family = guarded([&] { return choose_family(instance, device, options); });
        if (family) {
            return {device, *family};
        }
        reasons += (reasons.empty() ? "" : "; ") + family.error().message;
    }
    fail("{}", reasons);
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
    // A device that has this, such as MoltenVK, requires it. Its macro is only in the provisional headers.
    if (constexpr const char* subset = "VK_KHR_portability_subset"; has_extension(physical.handle, subset)) {
        extensions.push_back(subset);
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
    VkPhysicalDeviceMultiviewFeatures views{
        .sType = VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_MULTIVIEW_FEATURES,
        .pNext = features.pNext,
        .multiview = static_cast<VkBool32>(has.multiview),
        .multiviewTessellationShader = static_cast<VkBool32>(has.multiview && has.tessellation)};
    features.pNext = &views;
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
          chosen(choose_device(instance, options)),
          device(create_device(chosen.physical, chosen.family, !options.window_extensions.empty())),
          pipelines(chosen.physical.handle, device.get(), options.cache_folder),
          handles{vkGetInstanceProcAddr,         instance.handle(), chosen.physical.handle, device.get(),
                  chosen.physical.info.features, pipelines.handle()},
          commands(device.get(), chosen.family, chosen.physical.info.limits.timestampPeriod) {}

    Instance instance;
    Choice chosen;
    Device device;
    PipelineCache pipelines;
    vulkan::DeviceHandles handles;
    CommandRing commands;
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
    return state_->chosen.physical.info;
}

VkQueue Gpu::queue() const {
    return state_->commands.queue();
}

std::uint32_t Gpu::queue_family() const {
    return state_->chosen.family.number;
}

Result<Seconds> Gpu::run(const Recording& record, VkSemaphore wait, VkSemaphore signal) {
    CommandRing& ring = state_->commands;
    return guarded(
        [&] { return ring.wait_for(ring.submit(record, wait, signal, CommandRing::Then::wait_until_idle)); });
}

Result<Submission> Gpu::submit(const Recording& record, VkSemaphore wait, VkSemaphore signal) {
    return guarded([&] { return state_->commands.submit(record, wait, signal, CommandRing::Then::go_on); });
}

bool Gpu::has_finished(Submission submission) const {
    return state_->commands.has_finished(submission);
}

Result<Seconds> Gpu::wait_for(Submission submission) const {
    return guarded([&] { return state_->commands.wait_for(submission); });
}

}  // namespace camber::headless
