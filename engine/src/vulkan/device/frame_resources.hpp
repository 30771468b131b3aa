#pragma once

#include <algorithm>
#include <memory>
#include <vector>

#include "vulkan/device/buffer.hpp"

namespace camber::vulkan {

/// Device objects that commands refer to. Each frame that uses one shares its ownership, so that it can be replaced
/// or dropped at any time.
struct Resource {
    virtual ~Resource() = default;
};

/// What one frame in flight keeps until the device has finished it.
class FrameResources {
public:
    FrameResources(Context& context, std::size_t place) : context_(&context), place_(place) {}

    /// Among the frames in flight.
    [[nodiscard]] std::size_t place() const { return place_; }

    /// Lets go of the last frame that had this place.
    void reset();
    void keep(std::shared_ptr<const Resource> resource) { kept_.push_back(std::move(resource)); }

    /// Records a copy into `buffer`, and returns the place to put the data before the commands are submitted.
    template <class T>
    [[nodiscard]] std::span<T> stage(VkCommandBuffer commands, const Buffer& buffer, Slice elements) {
        const std::span bytes = stage_bytes(commands, buffer, elements.first * sizeof(T), elements.count * sizeof(T));
        return {reinterpret_cast<T*>(bytes.data()), elements.count};
    }

    template <class T>
    void upload(VkCommandBuffer commands, const Buffer& buffer, std::span<const T> data, std::size_t first = 0) {
        std::ranges::copy(data, stage<T>(commands, buffer, {first, data.size()}).begin());
    }

private:
    std::span<std::byte> stage_bytes(VkCommandBuffer commands, const Buffer& buffer, std::size_t offset,
                                     std::size_t size);

    Context* context_;
    std::size_t place_;
    std::vector<std::shared_ptr<const Resource>> kept_;
    std::vector<Buffer> staging_;
    std::size_t block_ = 0;  ///< The staging buffer that is being filled.
    std::size_t filled_ = 0;
};

}  // namespace camber::vulkan
