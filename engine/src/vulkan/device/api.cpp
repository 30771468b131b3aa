#include "vulkan/device/api.hpp"

#include "base/failure.hpp"

namespace camber::vulkan {
namespace {

template <class Function>
void assign(Function& function, PFN_vkVoidFunction address, std::string_view name) {
    if (address == nullptr) {
        fail("the Vulkan device does not offer {}", name);
    }
    function = reinterpret_cast<Function>(address);
}

template <class... Arguments>
void silence(void (*&command)(Arguments...)) {
    command = [](Arguments...) {};
}

std::string describe(VkResult result) {
    switch (result) {
    case VK_ERROR_OUT_OF_HOST_MEMORY:
        return "out of memory";
    case VK_ERROR_OUT_OF_DEVICE_MEMORY:
        return "out of device memory";
    case VK_ERROR_DEVICE_LOST:
        return "the device was lost";
    case VK_ERROR_INITIALIZATION_FAILED:
        return "the driver failed to start";
    default:
        return fmt::format("VkResult {}", static_cast<int>(result));
    }
}

}  // namespace

Api::Api(const DeviceHandles& handles) {
    if (!handles.get_instance_proc_addr || !handles.instance || !handles.physical_device || !handles.device) {
        fail("DeviceHandles needs get_instance_proc_addr, instance, physical_device and device");
    }
#define CAMBER_LOAD(name) assign(name, handles.get_instance_proc_addr(handles.instance, "vk" #name), "vk" #name);
    CAMBER_INSTANCE_FUNCTIONS(CAMBER_LOAD)
    if (handles.features.debug_names) {
        CAMBER_LOAD(SetDebugUtilsObjectNameEXT)
    }
#undef CAMBER_LOAD
#define CAMBER_LOAD(name) assign(name, GetDeviceProcAddr(handles.device, "vk" #name), "vk" #name);
    CAMBER_DEVICE_FUNCTIONS(CAMBER_LOAD)
    if (handles.features.capture) {
        CAMBER_CAPTURE_FUNCTIONS(CAMBER_LOAD)
    }
#undef CAMBER_LOAD
}

Api Api::without_commands() const {
    Api silent = *this;
#define CAMBER_SILENCE(name) silence(silent.name);
    CAMBER_COMMAND_FUNCTIONS(CAMBER_SILENCE)
#undef CAMBER_SILENCE
    return silent;
}

void check(VkResult result, std::string_view action) {
    if (result < 0) {
        fail("cannot {}: {}", action, describe(result));
    }
}

}  // namespace camber::vulkan
