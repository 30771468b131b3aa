#pragma once

#include <atomic>

#include "cli/options.hpp"
#include "rendering/require.hpp"

namespace camber::cli {

/// Prints and counts the validation layer's messages. It must outlive the devices that are made with its options.
class Validation {
public:
    [[nodiscard]] headless::GpuOptions gpu_options(const Options& options);
    /// Throws if there were any.
    void check() const;

private:
    std::atomic<std::size_t> messages_ = 0;
};

/// Opens the device that the options name, for the length of one piece of work.
template <class Work>
auto with_gpu(const Options& options, const Work& work) {
    Validation validation;
    auto result = [&] {
        headless::Gpu gpu = samples::require(headless::Gpu::create(validation.gpu_options(options)));
        return work(gpu);
    }();
    validation.check();
    return result;
}

}  // namespace camber::cli
