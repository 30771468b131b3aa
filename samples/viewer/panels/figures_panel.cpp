#include <fmt/core.h>

#include "viewer/panels/panels.hpp"
#include "viewer/panels/widgets.hpp"

namespace camber::viewer {

void figures_panel(State& state) {
    figure("Patches", fmt::format("{}", state.document.set().patches().size()));
    figure("Triangles", fmt::format("{}", state.frame.triangles));
    figure("GPU time", fmt::format("{:.2f} ms", 1e3 * state.frame.device_time.count()));
    if (state.look.backend == vulkan::Backend::cpu) {
        figure("CPU time", fmt::format("{:.2f} ms", 1e3 * state.cpu_time.count()));
    }
    figure("Uploaded", fmt::format("{} bytes", state.frame.statistics.uploaded_bytes));
    figure("Device", fmt::format("{}, {}", state.device.name, state.device.kind));
}

}  // namespace camber::viewer
