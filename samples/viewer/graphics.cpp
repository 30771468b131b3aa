#include "viewer/graphics.hpp"

#include <imgui.h>

#include <camber/io/write.hpp>

#include "rendering/legend.hpp"
#include "rendering/require.hpp"
#include "viewer/panels/panels.hpp"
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
      samples_(samples),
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

void Graphics::follow_window(VkExtent2D size) {
    const auto sidebar = static_cast<std::uint32_t>(sidebar_width() * ImGui::GetIO().DisplayFramebufferScale.x);
    const VkExtent2D wanted{std::max(size.width, sidebar + 1) - sidebar, std::max(size.height, 1U)};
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
    state.look.highlighted = outline_of(model, state.selection);
    const Picture wanted{state.look, model.scene.beta, model.set};
    const bool hurried = (ImGui::IsAnyItemActive() || state.playing) && analysis_is_slow_;
    if (!canvas_is_stale_ && drawn_ == wanted && (hurried || !shows_preview_)) {
        return false;
    }
    shows_preview_ = hurried && vulkan::is_analytic(state.look.shade.shading);
    const auto paint = [&] {
        samples::Look look = state.look;
        look.shade.shading = shows_preview_ ? vulkan::Shading::lit : look.shade.shading;
        submit_picture(model, look);
    };
    if (!state.attempt(paint)) {
        if (drawn_) {
            state.look.sampling = drawn_->look.sampling;
            state.look.backend = drawn_->look.backend;
            state.look.style = drawn_->look.style;
        }
        if (!state.attempt(paint)) {
            submit_picture(samples::compile({}), {.background = state.look.background});
        }
    }
    drawn_ = {state.look, wanted.beta, wanted.set};
    canvas_is_stale_ = false;
    return true;
}

void Graphics::submit_picture(const Model& model, const samples::Look& look) {
    const samples::SceneReport known = scene_renderer_.submit(model, look, canvas_);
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

void Graphics::take_screenshot(const Screenshot& wanted) {
    const headless::Canvas canvas = require(headless::Canvas::create(gpu_, {wanted.size, samples_}));
    samples::Look look = state_->look;
    look.highlighted.clear();
    look.style.line_width *= static_cast<float>(wanted.size.height) / static_cast<float>(canvas_.extent().height);
    const Vec2 range =
        samples::SceneRenderer(gpu_, state_->document.set()).render(state_->document.model(), look, canvas).range;
    Image picture = require(canvas.read(gpu_));
    samples::draw_legend(picture, look.shade.shading, range);
    require(io::write_image(wanted.path, picture));
    state_->notice = "Wrote " + wanted.path.filename().string();
}

/// The best of a few frames in which beta moves, so that no back end can skip its work.
void Graphics::time_backend(vulkan::Backend backend) {
    const samples::Look& look = state_->look;
    vulkan::Request request{.sampling = look.measured_sampling(),
                            .backend = backend,
                            .view = canvas_.view(look.camera, state_->document.set().bounds())};
    samples::ModelRenderer& renderer = scene_renderer_.model_renderer();
    BackendTime best{backend, headless::Seconds::max(), 0};
    canvas_is_stale_ = true;
    for (int frame = 0; frame < 4; ++frame) {
        request.beta = {std::min(state_->document.scene().beta.u, 1e3) + 1e-3 * frame, state_->document.scene().beta.v};
        const headless::FrameReport report = renderer.render(request, canvas_);
        best = {backend, std::min(best.time, report.device_time + renderer.cpu_time()), report.tally.triangles};
    }
    state_->comparison.push_back(best);
}

bool Graphics::show(VkExtent2D size) {
    if (const auto wanted = std::exchange(state_->screenshot, std::nullopt)) {
        state_->attempt([&] { take_screenshot(*wanted); });
    }
    if (!state_->to_compare.empty()) {
        state_->attempt([&] { time_backend(state_->to_compare.back()); });
        state_->to_compare.pop_back();
    }
    const bool redrawn = update_picture();
    const bool shown = swapchain_.present(size, canvas_, Gui::draw);
    const bool awaits_report = !in_flight_.empty();
    take_reports();
    return !shown || redrawn || awaits_report;
}

}  // namespace camber::viewer
