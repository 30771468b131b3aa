#include <fmt/core.h>

#include <algorithm>

#include "viewer/layout.hpp"
#include "viewer/outputs.hpp"
#include "viewer/panels/panels.hpp"
#include "viewer/panels/widgets.hpp"

namespace camber::viewer {

void performance_panel(State& state) {
    const samples::SceneReport& last = state.report;
    const std::string times = fmt::format("device {:.1f} ms, CPU {:.1f} ms", 1e3 * last.frame.device_time.count(),
                                          1e3 * last.cpu_time.count());
    // The line stays below the text.
    const float top = state.frame_milliseconds.empty() ? 1 : 1.6F * std::ranges::max(state.frame_milliseconds);
    ImGui::PlotLines("##frames", state.frame_milliseconds.data(), static_cast<int>(state.frame_milliseconds.size()), 0,
                     times.c_str(), 0, top, {ImGui::GetContentRegionAvail().x, 3.6F * ImGui::GetFontSize()});
    const std::size_t patches = state.document.set().patches().size();
    figure("Triangles", fmt::format("{} on {}", last.frame.tally.triangles, counted(patches, "patch")));
    figure("Memory", fmt::format("{:.1f} MB, {} B sent", 1e-6 * static_cast<double>(last.frame.statistics.device_bytes),
                                 last.frame.statistics.uploaded_bytes));
    figure("Device", fmt::format("{}, {}", state.device.name, state.device.kind));
    if (ImGui::Button("Compare the back ends", {-1, 0})) {
        const glm::uvec2 size(WindowLayout().picture.size);
        compare_backends(state, {size.x, size.y});
    }
    for (const auto& [backend, time, triangles] : state.comparison) {
        figure(name_of(samples::backend_names, backend),
               fmt::format("{:.1f} ms, {} triangles", 1e3 * time.count(), triangles));
    }
}

}  // namespace camber::viewer
