#include "cli/validation.hpp"

#include <fmt/core.h>

#include "rendering/user_folders.hpp"

namespace camber::cli {

headless::GpuOptions Validation::gpu_options(const Options& options) {
    headless::GpuOptions gpu{.device = options.device, .cache_folder = samples::cache_folder()};
    if (options.validate) {
        gpu.on_validation_message = [this](std::string_view message) {
            fmt::print(stderr, "camber: validation: {}\n", message);
            ++messages_;
        };
    }
    return gpu;
}

void Validation::check() const {
    if (messages_ > 0) {
        throw std::runtime_error(fmt::format("the validation layer gave {} messages", messages_.load()));
    }
}

}  // namespace camber::cli
