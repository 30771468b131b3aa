#include "viewer/graphics.hpp"

#include <imgui.h>

#include "rendering/require.hpp"
#include "viewer/layout.hpp"
#include "viewer/window_surface.hpp"

namespace camber::viewer {
namespace {

using samples::require;

headless::Gpu open_gpu(const Window& window, headless::GpuOptions options) {
    options.window_extensions = Window::instance_extensions();
    if (options.window_extensions.empty()) {
        require(headless::list_devices());  // says what to install if there is no driver at all
        throw std::runtime_error("the Vulkan driver cannot draw into a window; \"camber render\" draws without one");
    }
    options.objection = [&](VkInstance instance, VkPhysicalDevice device, std::uint32_t family) {
        return why_it_cannot_present(window, instance, device, family);
    };
    return require(headless::Gpu::create(options));
}

}  // namespace

Graphics::Graphics(const Window& window, headless::GpuOptions options, VkSampleCountFlagBits samples, State& state)
    : state_(&state),
      gpu_(open_gpu(window, std::move(options))),
      swapchain_(gpu_, window),
      gui_(gpu_, window, swapchain_.render_pass()),
      canvas_(require(headless::Canvas::create(gpu_, {{1, 1}, samples, swapchain_.channel_order()}))),
      scene_renderer_(gpu_, samples::compile({}).set, headless::Pacing::in_flight) {
    state.device = gpu_.info();
}

Graphics::~Graphics() {
    vkDeviceWaitIdle(gpu_.handles().device);
}

void Graphics::follow_window() {
    const Area area = WindowLayout().picture;
    const Float2 scale(ImGui::GetIO().DisplayFramebufferScale.x, ImGui::GetIO().DisplayFramebufferScale.y);
    const glm::uvec2 pixels(glm::max(glm::ceil(area.size * scale), 1.0F));
    const VkExtent2D wanted{pixels.x, pixels.y};
    corner_ = area.corner * scale;
    if (wanted.width != canvas_.extent().width || wanted.height != canvas_.extent().height) {
        vkDeviceWaitIdle(gpu_.handles().device);
        require(canvas_.resize(wanted));
        state_->aspect = static_cast<double>(wanted.width) / wanted.height;
        canvas_is_stale_ = true;
    }
}

void Graphics::use_shaders(std::span<const vulkan::Spirv> code) {
    require(scene_renderer_.model_renderer().studio().replace_shaders(code));
    canvas_is_stale_ = true;
}

/// A setting that cannot be drawn is reported and taken back. A model that cannot leaves the picture empty.
bool Graphics::update_picture() {
    State& state = *state_;
    const Model& model = state.document.model();
    const bool hurried = (ImGui::IsAnyItemActive() || state.playing) && analysis_is_slow_;
    const bool previews = hurried && vulkan::is_analytic(state.look.shade.shading);
    const auto look_to_draw = [&] {
        samples::Look look = state.look;
        look.shade.shading = previews ? vulkan::Shading::lit : look.shade.shading;
        return look;
    };
    constexpr std::chrono::milliseconds patience(100);
    state.attempt([&] { state.annotator.follow(model, look_to_draw(), patience, state.wake); });
    const Picture wanted{state.look, model.scene.beta, model.set, state.annotator.latest()};
    if (!canvas_is_stale_ && drawn_ == wanted && (hurried || !shows_preview_)) {
        return false;
    }
    shows_preview_ = previews;
    const auto paint = [&] { submit_picture(model, look_to_draw(), wanted.annotations); };
    if (!state.attempt(paint)) {
        if (drawn_) {
            state.look.sampling = drawn_->look.sampling;
            state.look.backend = drawn_->look.backend;
            state.look.style = drawn_->look.style;
        }
        if (!state.attempt(paint)) {
            submit_picture(samples::compile({}), {.background = state.look.background}, {});
        }
    }
    drawn_ = {state.look, wanted.beta, wanted.set, wanted.annotations};
    canvas_is_stale_ = false;
    return true;
}

void Graphics::submit_picture(const Model& model, const samples::Look& look, const samples::Annotations& annotations) {
    const samples::SceneReport known = scene_renderer_.submit(model, look, annotations, canvas_);
    state_->report.range = known.range;
    in_flight_.push_back({known.cpu_time, vulkan::is_analytic(look.shade.shading)});
}

void Graphics::take_reports() {
    constexpr std::size_t plotted_frames = 120;
    for (const headless::FrameReport& frame : require(scene_renderer_.model_renderer().studio().take_reports())) {
        const auto [cpu_time, analyses] = in_flight_.front();
        in_flight_.pop_front();
        state_->report = {frame, cpu_time, state_->report.range};
        analysis_is_slow_ = analyses ? frame.device_time > std::chrono::seconds(1) : analysis_is_slow_;
        std::vector<float>& plot = state_->frame_milliseconds;
        plot.push_back(static_cast<float>(1e3 * (frame.device_time + cpu_time).count()));
        if (plot.size() > plotted_frames) {
            plot.erase(plot.begin());
        }
    }
}

bool Graphics::show(VkExtent2D size, bool is_damaged) {
    const bool redrawn = update_picture();
    const std::array content{Gui::fingerprint(), std::size_t{size.width}, std::size_t{size.height}};
    const bool is_there = !redrawn && !is_damaged && in_flight_.empty() && shown_ == content;
    const bool shown = is_there || swapchain_.present(size, canvas_, corner_, Gui::draw);
    shown_ = shown ? std::optional(content) : std::nullopt;
    const bool awaits_report = !in_flight_.empty();
    take_reports();
    return !shown || redrawn || awaits_report;
}

}  // namespace camber::viewer
