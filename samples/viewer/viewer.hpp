#pragma once

#include <camber/headless/studio.hpp>
#include <optional>
#include <string>

namespace camber::viewer {

struct Launch {
    Scene scene;
    std::string title;
    headless::GpuOptions gpu;
    headless::CanvasOptions canvas;  ///< Its extent is that of the window.
    std::optional<vulkan::Backend> backend;
    std::optional<Level> level;
    vulkan::Style style;
    Color background;
};

/// Opens the window, and returns when it is closed.
void run(Launch launch);

}  // namespace camber::viewer
