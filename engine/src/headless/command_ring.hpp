#pragma once

#include <array>
#include <camber/headless/gpu.hpp>

#include "vulkan/device/owned.hpp"

namespace camber::headless {

struct QueueFamily {
    std::uint32_t number;
    std::uint32_t timestamp_bits;
};

/// The command buffers of one queue, used in turn, each with its two timestamps.
class CommandRing {
public:
    enum class Then : std::uint8_t { go_on, wait_until_idle };

    CommandRing(VkDevice device, QueueFamily family, double nanoseconds_per_tick);
    CommandRing(const CommandRing&) = delete;
    CommandRing& operator=(const CommandRing&) = delete;
    /// Waits for what was submitted.
    ~CommandRing();

    [[nodiscard]] VkQueue queue() const { return queue_; }

    /// If the recording fails, what it recorded is finished before the failure is passed on.
    Submission submit(const Gpu::Recording& recording, VkSemaphore wait, VkSemaphore signal, Then then);
    [[nodiscard]] bool has_finished(Submission submission) const;
    [[nodiscard]] Seconds wait_for(Submission submission) const;

private:
    struct Entry {
        vulkan::Owned<VkCommandPool> pool;
        vulkan::Owned<VkQueryPool> timestamps;
        vulkan::Owned<VkFence> fence{};  ///< Made when it is first needed.
        bool uses_fence = false;         ///< Otherwise the submission has finished.
        VkCommandBuffer commands = VK_NULL_HANDLE;
        std::optional<Submission> submission{};
    };

    /// Null once another submission has taken its place.
    [[nodiscard]] const Entry* find(Submission submission) const;
    void finish(const Entry& entry) const;
    [[nodiscard]] Entry make_entry() const;
    [[nodiscard]] Result<void> record(const Entry& entry, const Gpu::Recording& recording) const;

    VkDevice device_;
    QueueFamily family_;
    double nanoseconds_per_tick_;
    VkQueue queue_ = VK_NULL_HANDLE;
    std::array<Entry, 8> entries_;
    std::uint64_t submitted_ = 0;
};

}  // namespace camber::headless
