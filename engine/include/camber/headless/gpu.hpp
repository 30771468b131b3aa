// A Vulkan device for callers who have none. Unlike camber::vulkan, this module submits and waits.
#pragma once

#include <camber/geometry/result.hpp>
#include <camber/vulkan/device.hpp>
#include <chrono>
#include <cstdint>
#include <filesystem>
#include <functional>
#include <memory>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

namespace camber::headless {

/// A place in list_devices().
enum class DeviceNumber : std::uint32_t {};
/// Gpu::submit() numbers its work in order.
enum class Submission : std::uint64_t {};
using Seconds = std::chrono::duration<double>;

struct DeviceInfo {
    std::string name;
    std::string kind;  ///< Such as "discrete GPU" or "CPU".
    std::string vulkan_version;
    vulkan::DeviceFeatures features;
    VkPhysicalDeviceLimits limits;
};

/// Fails, saying what to install, if there is no driver.
[[nodiscard]] Result<std::vector<DeviceInfo>> list_devices();

struct GpuOptions {
    std::optional<DeviceNumber> device{};  ///< By default the fastest kind: discrete, integrated, virtual, CPU.
    /// If set, the validation layer runs with its synchronization checks, and this gets each of its messages.
    std::function<void(std::string_view)> on_validation_message{};
    /// The instance extensions that a window system needs. If there are any, the device can make swapchains.
    std::span<const char* const> window_extensions{};
    /// Why a device will not do with this queue family, such as that it cannot present; or nothing. Then the next is
    /// tried.
    std::function<std::optional<std::string>(VkInstance, VkPhysicalDevice, std::uint32_t queue_family)> objection{};
    /// If set, compiled pipelines are kept here from run to run. A damaged file is ignored.
    std::filesystem::path cache_folder{};
};

/// An instance, a device with every feature that Camber can use, and one queue.
class Gpu {
public:
    [[nodiscard]] static Result<Gpu> create(const GpuOptions& options = {});
    Gpu(Gpu&& other) noexcept;
    Gpu& operator=(Gpu&& other) noexcept;
    ~Gpu();

    [[nodiscard]] const vulkan::DeviceHandles& handles() const;
    [[nodiscard]] const DeviceInfo& info() const;
    [[nodiscard]] VkQueue queue() const;
    [[nodiscard]] std::uint32_t queue_family() const;

    using Recording = std::function<Result<void>(VkCommandBuffer)>;
    /// Records, submits and waits. Returns the time between timestamps on the device, or 0 if it has none.
    /// What was recorded is submitted even if the recording fails, so it must leave no pass open.
    [[nodiscard]] Result<Seconds> run(const Recording& record, VkSemaphore wait = VK_NULL_HANDLE,
                                      VkSemaphore signal = VK_NULL_HANDLE);

    /// The same without waiting, unless eight submissions are still under way.
    [[nodiscard]] Result<Submission> submit(const Recording& record, VkSemaphore wait = VK_NULL_HANDLE,
                                            VkSemaphore signal = VK_NULL_HANDLE);
    [[nodiscard]] bool has_finished(Submission submission) const;
    /// Returns its time on the device. That is known for the last eight, and 0 for any earlier.
    [[nodiscard]] Result<Seconds> wait_for(Submission submission) const;

private:
    struct State;
    explicit Gpu(std::unique_ptr<State> state);

    std::unique_ptr<State> state_;
};

}  // namespace camber::headless
