#pragma once

#include "viewer/state.hpp"

namespace camber::viewer {

struct Launch {
    Model model;
    Source source;
    samples::Look look;
    bool keeps_camera;  ///< Otherwise the model is framed in the window.
    std::optional<vulkan::Backend> backend;
    headless::GpuOptions gpu;
    VkSampleCountFlagBits samples;
    std::optional<VkExtent2D> size;  ///< By default, that of the last window.
    std::filesystem::path shaders;   ///< Empty for the built-in ones.
};

/// Opens the window, and returns when it is closed. After a signal it autosaves, and then ends by that signal.
void run(Launch launch);

}  // namespace camber::viewer
