#include <fmt/core.h>

#include "cli/commands.hpp"
#include "rendering/require.hpp"

namespace camber::cli {

void devices(const Options& /*options*/) {
    std::size_t number = 0;
    for (const headless::DeviceInfo& device : samples::require(headless::list_devices())) {
        fmt::print("{}: {} ({}, Vulkan {})\n", number++, device.name, device.kind, device.vulkan_version);
        if (device.features.tessellation) {
            fmt::print("   tessellation shaders up to level {}, {} read-back\n",
                       device.limits.maxTessellationGenerationLevel, device.features.capture ? "with" : "without");
        } else {
            fmt::print("   no tessellation shaders; compute shaders draw in their place\n");
        }
    }
}

}  // namespace camber::cli
