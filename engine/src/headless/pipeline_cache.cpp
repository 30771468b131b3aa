#include "headless/pipeline_cache.hpp"

#include <fmt/core.h>

#include <fstream>
#include <random>
#include <sstream>

#include "base/failure.hpp"
#include "vulkan/device/api.hpp"

namespace camber::headless {
namespace {

/// The first line of the file. Drivers check only that the data is theirs, and may crash on what is damaged.
std::string seal_of(std::string_view data) {
    return fmt::format("camber pipelines {} {:x}", data.size(), std::hash<std::string_view>()(data));
}

}  // namespace

PipelineCache::PipelineCache(VkPhysicalDevice physical_device, VkDevice device, const std::filesystem::path& folder)
    : device_(device) {
    if (folder.empty()) {
        return;
    }
    VkPhysicalDeviceProperties properties{};
    vkGetPhysicalDeviceProperties(physical_device, &properties);
    file_ = folder / fmt::format("pipelines-{:04x}-{:04x}.bin", properties.vendorID, properties.deviceID);
    std::ifstream input(file_, std::ios::binary);
    std::ostringstream rest;
    std::getline(input, seal_);
    rest << input.rdbuf();
    std::string data = std::move(rest).str();
    if (seal_ != seal_of(data)) {
        data.clear();
        seal_.clear();
    }
    const VkPipelineCacheCreateInfo info{.sType = VK_STRUCTURE_TYPE_PIPELINE_CACHE_CREATE_INFO,
                                         .initialDataSize = data.size(),
                                         .pInitialData = data.data()};
    vulkan::check(vkCreatePipelineCache(device, &info, nullptr, &cache_), "create a pipeline cache");
}

PipelineCache::~PipelineCache() {
    if (cache_ != VK_NULL_HANDLE) {
        static_cast<void>(guarded([&] { save(); }));
        vkDestroyPipelineCache(device_, cache_, nullptr);
    }
}

/// Other programs may use the file at the same time, so it is replaced whole.
void PipelineCache::save() const {
    std::size_t size = 0;
    vulkan::check(vkGetPipelineCacheData(device_, cache_, &size, nullptr), "read the pipeline cache");
    std::string data(size, '\0');
    if (vkGetPipelineCacheData(device_, cache_, &size, data.data()) != VK_SUCCESS || seal_of(data) == seal_) {
        return;
    }
    std::error_code ignored;
    std::filesystem::create_directories(file_.parent_path(), ignored);
    const std::filesystem::path temporary = fmt::format("{}.{:x}.part", file_.string(), std::random_device()());
    if (std::ofstream(temporary, std::ios::binary) << seal_of(data) << '\n' << data << std::flush) {
        std::filesystem::rename(temporary, file_, ignored);
    }
    std::filesystem::remove(temporary, ignored);
}

}  // namespace camber::headless
