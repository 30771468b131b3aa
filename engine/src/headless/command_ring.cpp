#include "headless/command_ring.hpp"

#include <algorithm>
#include <camber/geometry/ids.hpp>
#include <limits>

#include "base/failure.hpp"

namespace camber::headless {

CommandRing::CommandRing(VkDevice device, QueueFamily family, double nanoseconds_per_tick)
    : device_(device), family_(family), nanoseconds_per_tick_(nanoseconds_per_tick) {
    vkGetDeviceQueue(device, family.number, 0, &queue_);
    std::ranges::generate(entries_, [this] { return make_entry(); });
}

CommandRing::~CommandRing() {
    vkQueueWaitIdle(queue_);
}

CommandRing::Entry CommandRing::make_entry() const {
    Entry entry{
        {device_, vkCreateCommandPool, vkDestroyCommandPool,
         VkCommandPoolCreateInfo{.sType = VK_STRUCTURE_TYPE_COMMAND_POOL_CREATE_INFO,
                                 .queueFamilyIndex = family_.number},
         "create a command pool"},
        {device_, vkCreateQueryPool, vkDestroyQueryPool,
         VkQueryPoolCreateInfo{
             .sType = VK_STRUCTURE_TYPE_QUERY_POOL_CREATE_INFO, .queryType = VK_QUERY_TYPE_TIMESTAMP, .queryCount = 2},
         "create a query pool"}};
    const VkCommandBufferAllocateInfo info{
        .sType = VK_STRUCTURE_TYPE_COMMAND_BUFFER_ALLOCATE_INFO, .commandPool = entry.pool, .commandBufferCount = 1};
    vulkan::check(vkAllocateCommandBuffers(device_, &info, &entry.commands), "allocate a command buffer");
    return entry;
}

Result<void> CommandRing::record(const Entry& entry, const Gpu::Recording& recording) const {
    vulkan::check(vkResetCommandPool(device_, entry.pool, 0), "reset the command pool");
    const VkCommandBufferBeginInfo begin{.sType = VK_STRUCTURE_TYPE_COMMAND_BUFFER_BEGIN_INFO,
                                         .flags = VK_COMMAND_BUFFER_USAGE_ONE_TIME_SUBMIT_BIT};
    vulkan::check(vkBeginCommandBuffer(entry.commands, &begin), "begin a command buffer");
    if (family_.timestamp_bits > 0) {
        vkCmdResetQueryPool(entry.commands, entry.timestamps, 0, 2);
        vkCmdWriteTimestamp(entry.commands, VK_PIPELINE_STAGE_TOP_OF_PIPE_BIT, entry.timestamps, 0);
    }
    Result<void> outcome = guarded([&] { value_or_fail(recording(entry.commands)); });
    if (family_.timestamp_bits > 0) {
        vkCmdWriteTimestamp(entry.commands, VK_PIPELINE_STAGE_BOTTOM_OF_PIPE_BIT, entry.timestamps, 1);
    }
    vulkan::check(vkEndCommandBuffer(entry.commands), "end a command buffer");
    return outcome;
}

void CommandRing::finish(const Entry& entry) const {
    if (VkFence fence = entry.fence; entry.uses_fence) {
        vulkan::check(vkWaitForFences(device_, 1, &fence, VK_TRUE, std::numeric_limits<std::uint64_t>::max()),
                      "wait for the device");
    }
}

Submission CommandRing::submit(const Gpu::Recording& recording, VkSemaphore wait, VkSemaphore signal, Then then) {
    Entry& entry = entries_[submitted_ % entries_.size()];
    finish(entry);
    entry.submission.reset();
    if (VkFence fence = entry.fence; std::exchange(entry.uses_fence, false)) {
        vulkan::check(vkResetFences(device_, 1, &fence), "reset a fence");
    } else if (then == Then::go_on && fence == VK_NULL_HANDLE) {
        entry.fence = {device_, vkCreateFence, vkDestroyFence,
                       VkFenceCreateInfo{.sType = VK_STRUCTURE_TYPE_FENCE_CREATE_INFO}, "create a fence"};
    }
    const Result<void> recorded = record(entry, recording);
    const bool goes_on = recorded && then == Then::go_on;
    const VkPipelineStageFlags waiting_stages = VK_PIPELINE_STAGE_ALL_COMMANDS_BIT;
    const VkSubmitInfo info{.sType = VK_STRUCTURE_TYPE_SUBMIT_INFO,
                            .waitSemaphoreCount = wait ? 1U : 0U,
                            .pWaitSemaphores = &wait,
                            .pWaitDstStageMask = &waiting_stages,
                            .commandBufferCount = 1,
                            .pCommandBuffers = &entry.commands,
                            .signalSemaphoreCount = signal ? 1U : 0U,
                            .pSignalSemaphores = &signal};
    vulkan::check(vkQueueSubmit(queue_, 1, &info, goes_on ? VkFence{entry.fence} : VK_NULL_HANDLE), "submit commands");
    entry.submission = Submission{submitted_++};
    entry.uses_fence = goes_on;
    if (!goes_on) {
        vulkan::check(vkQueueWaitIdle(queue_), "wait for the device");
    }
    value_or_fail(recorded);
    return *entry.submission;
}

const CommandRing::Entry* CommandRing::find(Submission submission) const {
    const Entry& entry = entries_[index(submission) % entries_.size()];
    return entry.submission == submission ? &entry : nullptr;
}

bool CommandRing::has_finished(Submission submission) const {
    const Entry* entry = find(submission);
    return entry == nullptr || !entry->uses_fence || vkGetFenceStatus(device_, entry->fence) != VK_NOT_READY;
}

Seconds CommandRing::wait_for(Submission submission) const {
    const Entry* entry = find(submission);
    if (entry) {
        finish(*entry);
    }
    if (entry == nullptr || family_.timestamp_bits == 0) {
        return {};
    }
    std::array<std::uint64_t, 2> ticks{};
    vulkan::check(vkGetQueryPoolResults(device_, entry->timestamps, 0, 2, sizeof(ticks), ticks.data(), sizeof(ticks[0]),
                                        VK_QUERY_RESULT_64_BIT | VK_QUERY_RESULT_WAIT_BIT),
                  "read the timestamps");
    const std::uint64_t difference = (ticks[1] - ticks[0]) & (~std::uint64_t{0} >> (64 - family_.timestamp_bits));
    return Seconds(1e-9 * nanoseconds_per_tick_ * static_cast<double>(difference));
}

}  // namespace camber::headless
