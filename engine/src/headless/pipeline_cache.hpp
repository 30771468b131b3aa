#pragma once

#include <vulkan/vulkan_core.h>

#include <filesystem>
#include <string>

namespace camber::headless {

/// A device's pipeline cache, read from a folder at the start and written back at the end if it has changed.
/// A file that is damaged, or that cannot be read or written, is passed over.
class PipelineCache {
public:
    /// With an empty path there is no cache.
    PipelineCache(VkPhysicalDevice physical_device, VkDevice device, const std::filesystem::path& folder);
    ~PipelineCache();
    PipelineCache(const PipelineCache&) = delete;
    PipelineCache& operator=(const PipelineCache&) = delete;

    [[nodiscard]] VkPipelineCache handle() const { return cache_; }

private:
    void save() const;

    VkDevice device_;
    VkPipelineCache cache_ = VK_NULL_HANDLE;
    std::filesystem::path file_;
    std::string seal_;  ///< Of the data that was read.
};

}  // namespace camber::headless
