#pragma once

#include <algorithm>
#include <camber/headless/gpu.hpp>

namespace camber::headless {

struct PhysicalDevice {
    VkPhysicalDevice handle;
    DeviceInfo info;
    std::size_t rank;  ///< Lower is likely to be faster.
};

/// A Vulkan instance, with validation if the options ask for it.
class Instance {
public:
    explicit Instance(const GpuOptions& options);
    Instance(const Instance&) = delete;
    Instance& operator=(const Instance&) = delete;
    ~Instance();

    [[nodiscard]] VkInstance handle() const { return instance_; }
    /// Never empty.
    [[nodiscard]] std::vector<PhysicalDevice> physical_devices() const;

private:
    std::function<void(std::string_view)> on_message_;
    VkInstance instance_ = VK_NULL_HANDLE;
    VkDebugUtilsMessengerEXT messenger_ = VK_NULL_HANDLE;
};

/// Calls one of Vulkan's enumerating functions twice: for the count, and for the elements.
template <class T, class Function, class... Arguments>
[[nodiscard]] std::vector<T> enumerate(Function function, Arguments... arguments) {
    std::uint32_t count = 0;
    function(arguments..., &count, nullptr);
    std::vector<T> elements(count);
    function(arguments..., &count, elements.data());
    elements.resize(count);
    return elements;
}

[[nodiscard]] inline bool lists(std::span<const VkExtensionProperties> extensions, std::string_view name) {
    return std::ranges::any_of(extensions,
                               [&](const VkExtensionProperties& listed) { return listed.extensionName == name; });
}

}  // namespace camber::headless
