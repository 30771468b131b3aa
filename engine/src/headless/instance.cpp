#include "headless/instance.hpp"

#include <algorithm>
#include <array>

#include "base/failure.hpp"
#include "vulkan/device/owned.hpp"

namespace camber::headless {
namespace {

constexpr const char* validation_layer = "VK_LAYER_KHRONOS_validation";

[[noreturn]] void fail_without_driver() {
    fail(
        "no Vulkan driver was found. Install your graphics card's; on Debian or Ubuntu, mesa-vulkan-drivers has those "
        "for AMD and Intel and one that needs no GPU. \"camber mesh\" and \"camber eval\" work without a driver");
}

VKAPI_ATTR VkBool32 VKAPI_CALL forward_message(VkDebugUtilsMessageSeverityFlagBitsEXT /*severity*/,
                                               VkDebugUtilsMessageTypeFlagsEXT /*types*/,
                                               const VkDebugUtilsMessengerCallbackDataEXT* data, void* receiver) {
    (*static_cast<std::function<void(std::string_view)>*>(receiver))(data->pMessage);
    return VK_FALSE;
}

PhysicalDevice describe(VkInstance instance, VkPhysicalDevice device) {
    VkPhysicalDeviceProperties properties{};
    vkGetPhysicalDeviceProperties(device, &properties);

    using Kind = std::pair<VkPhysicalDeviceType, const char*>;
    constexpr std::array kinds{Kind{VK_PHYSICAL_DEVICE_TYPE_DISCRETE_GPU, "discrete GPU"},
                               Kind{VK_PHYSICAL_DEVICE_TYPE_INTEGRATED_GPU, "integrated GPU"},
                               Kind{VK_PHYSICAL_DEVICE_TYPE_VIRTUAL_GPU, "virtual GPU"},
                               Kind{VK_PHYSICAL_DEVICE_TYPE_CPU, "CPU"}, Kind{VK_PHYSICAL_DEVICE_TYPE_OTHER, "other"}};
    std::size_t rank = 0;
    while (rank + 1 < kinds.size() && kinds[rank].first != properties.deviceType) {
        ++rank;
    }
    return {device,
            {.name = properties.deviceName,
             .kind = kinds[rank].second,
             .vulkan_version = fmt::format("{}.{}", VK_API_VERSION_MAJOR(properties.apiVersion),
                                           VK_API_VERSION_MINOR(properties.apiVersion)),
             .features = value_or_fail(vulkan::query_features({vkGetInstanceProcAddr, instance, device})),
             .limits = properties.limits},
            rank};
}

}  // namespace

Instance::Instance(const GpuOptions& options) : on_message_(options.on_validation_message) {
    const bool validate = static_cast<bool>(on_message_);
    std::vector<const char*> extensions(options.window_extensions.begin(), options.window_extensions.end());
    if (validate) {
        extensions.insert(extensions.end(),
                          {VK_EXT_DEBUG_UTILS_EXTENSION_NAME, VK_EXT_VALIDATION_FEATURES_EXTENSION_NAME});
    }
    // Without this, the loader hides the drivers that run on another API, such as MoltenVK.
    const bool portability = lists(enumerate<VkExtensionProperties>(vkEnumerateInstanceExtensionProperties, nullptr),
                                   VK_KHR_PORTABILITY_ENUMERATION_EXTENSION_NAME);
    if (portability) {
        extensions.push_back(VK_KHR_PORTABILITY_ENUMERATION_EXTENSION_NAME);
    }
    const VkDebugUtilsMessengerCreateInfoEXT messenger{
        .sType = VK_STRUCTURE_TYPE_DEBUG_UTILS_MESSENGER_CREATE_INFO_EXT,
        .messageSeverity =
            VK_DEBUG_UTILS_MESSAGE_SEVERITY_WARNING_BIT_EXT | VK_DEBUG_UTILS_MESSAGE_SEVERITY_ERROR_BIT_EXT,
        .messageType = VK_DEBUG_UTILS_MESSAGE_TYPE_VALIDATION_BIT_EXT | VK_DEBUG_UTILS_MESSAGE_TYPE_PERFORMANCE_BIT_EXT,
        .pfnUserCallback = forward_message,
        .pUserData = &on_message_};
    const VkValidationFeatureEnableEXT synchronization = VK_VALIDATION_FEATURE_ENABLE_SYNCHRONIZATION_VALIDATION_EXT;
    const VkValidationFeaturesEXT validation{.sType = VK_STRUCTURE_TYPE_VALIDATION_FEATURES_EXT,
                                             .pNext = &messenger,
                                             .enabledValidationFeatureCount = 1,
                                             .pEnabledValidationFeatures = &synchronization};
    const VkApplicationInfo application{
        .sType = VK_STRUCTURE_TYPE_APPLICATION_INFO, .pEngineName = "Camber", .apiVersion = VK_API_VERSION_1_1};
    const VkInstanceCreateInfo info{
        .sType = VK_STRUCTURE_TYPE_INSTANCE_CREATE_INFO,
        .pNext = validate ? &validation : nullptr,
        .flags = portability ? VkInstanceCreateFlags{VK_INSTANCE_CREATE_ENUMERATE_PORTABILITY_BIT_KHR} : 0,
        .pApplicationInfo = &application,
        .enabledLayerCount = validate ? 1U : 0U,
        .ppEnabledLayerNames = &validation_layer,
        .enabledExtensionCount = vulkan::narrow(extensions.size()),
        .ppEnabledExtensionNames = extensions.data()};
    const VkResult result = vkCreateInstance(&info, nullptr, &instance_);
    if (result == VK_ERROR_INCOMPATIBLE_DRIVER) {
        fail_without_driver();
    }
    if (result == VK_ERROR_LAYER_NOT_PRESENT) {
        fail("the Vulkan validation layer is missing; on Debian or Ubuntu, install vulkan-validationlayers");
    }
    vulkan::check(result, "start Vulkan");
    if (validate) {
        const auto create = reinterpret_cast<PFN_vkCreateDebugUtilsMessengerEXT>(
            vkGetInstanceProcAddr(instance_, "vkCreateDebugUtilsMessengerEXT"));
        if (create(instance_, &messenger, nullptr, &messenger_) != VK_SUCCESS) {
            on_message_("cannot listen to the validation layer");
        }
    }
}

Instance::~Instance() {
    if (messenger_) {
        reinterpret_cast<PFN_vkDestroyDebugUtilsMessengerEXT>(
            vkGetInstanceProcAddr(instance_, "vkDestroyDebugUtilsMessengerEXT"))(instance_, messenger_, nullptr);
    }
    vkDestroyInstance(instance_, nullptr);
}

std::vector<PhysicalDevice> Instance::physical_devices() const {
    std::vector<PhysicalDevice> devices;
    for (VkPhysicalDevice device : enumerate<VkPhysicalDevice>(vkEnumeratePhysicalDevices, instance_)) {
        devices.push_back(describe(instance_, device));
    }
    if (devices.empty()) {
        fail_without_driver();
    }
    return devices;
}

Result<std::vector<DeviceInfo>> list_devices() {
    return guarded([] {
        std::vector<DeviceInfo> infos;
        for (PhysicalDevice& device : Instance({}).physical_devices()) {
            infos.push_back(std::move(device.info));
        }
        return infos;
    });
}

}  // namespace camber::headless
