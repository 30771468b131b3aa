#include "viewer/viewer.hpp"

#include <GLFW/glfw3.h>
#include <imgui.h>

#include "support/require.hpp"
#include "support/stage.hpp"
#include "viewer/gui.hpp"
#include "viewer/panels/panels.hpp"
#include "viewer/swapchain.hpp"

namespace camber::viewer {
namespace {

using samples::require;

headless::Gpu open_gpu(headless::GpuOptions options) {
    options.window_extensions = Window::instance_extensions();
    if (options.window_extensions.empty()) {
        require(headless::list_devices());  // says what to install if there is no driver at all
        throw std::runtime_error("the Vulkan driver cannot draw into a window; \"camber render\" draws without one");
    }
    return require(headless::Gpu::create(options));
}

/// What the canvas shows.
struct Picture {
    Look look;
    Beta beta;
    Document::Revision revision;

    friend bool operator==(const Picture&, const Picture&) = default;
};

class Viewer {
public:
    explicit Viewer(Launch launch)
        : window_(launch.canvas.extent),
          gpu_(open_gpu(launch.gpu)),
          swapchain_(gpu_, window_),
          gui_(gpu_, window_, swapchain_.render_pass()),
          canvas_(require(headless::Canvas::create(gpu_, {{1, 1}, launch.canvas.samples, swapchain_.channel_order()}))),
          state_{Document(std::move(launch.scene), launch.title), gpu_.info()},
          stage_(gpu_, state_.document.set()),
          staged_(state_.document.revision()) {
        Gui::begin_frame();  // the width of the sidebar comes from the font
        follow_window(window_.drawable_size());
        Gui::end_frame();
        state_.reset_view();
        Look& look = state_.look;
        look.backend = launch.backend.value_or(samples::default_backend(gpu_));
        look.sampling.level = launch.level.value_or(look.sampling.level);
        look.style = launch.style;
        look.style.line_width *= window_.interface_scale();
        look.background = launch.background;
    }

    void run() {
        // Dear ImGui takes a few frames to settle after an event. Then the viewer sleeps until the next one.
        constexpr int frames_to_settle = 3;
        int frames_left = frames_to_settle;
        while (glfwWindowShouldClose(window_.handle()) == GLFW_FALSE) {
            glfwPollEvents();
            const VkExtent2D size = window_.drawable_size();
            const bool visible = size.width > 0 && size.height > 0;
            frames_left = visible && frame(size) ? frames_to_settle : frames_left - 1;
            if (!visible || frames_left <= 0) {
                glfwWaitEvents();
                frames_left = frames_to_settle;
            }
        }
    }

private:
    /// Tells whether anything is still changing.
    bool frame(VkExtent2D size) {
        Gui::begin_frame();
        const ImGuiIO& io = ImGui::GetIO();
        const bool has_input = io.MouseDelta.x != 0 || io.MouseDelta.y != 0 || ImGui::IsAnyMouseDown();
        follow_window(size);
        state_.advance(headless::Seconds(io.DeltaTime));
        sidebar(state_);
        viewport(state_);
        if (io.KeyCtrl && ImGui::IsKeyPressed(GLFW_KEY_Q)) {
            glfwSetWindowShouldClose(window_.handle(), GLFW_TRUE);
        }
        Gui::end_frame();
        window_.set_title(state_.document.title());

        const bool redrawn = update_picture();
        const bool shown = swapchain_.present(size, canvas_, Gui::draw);
        return has_input || redrawn || !shown || state_.playing;
    }

    void follow_window(VkExtent2D size) {
        const auto sidebar = static_cast<std::uint32_t>(sidebar_width() * ImGui::GetIO().DisplayFramebufferScale.x);
        const VkExtent2D wanted{std::max(size.width, sidebar + 1) - sidebar, std::max(size.height, 1U)};
        if (wanted.width != canvas_.extent().width || wanted.height != canvas_.extent().height) {
            require(canvas_.resize(wanted));
            state_.aspect = static_cast<double>(wanted.width) / wanted.height;
            canvas_is_blank_ = true;
        }
    }

    /// Draws the scene if it has changed. A setting that cannot be drawn is reported and taken back.
    bool update_picture() {
        const Picture wanted{state_.look, state_.document.scene().beta, state_.document.revision()};
        if (!canvas_is_blank_ && drawn_ == wanted) {
            return false;
        }
        try {
            draw_scene();
        } catch (const std::exception& error) {
            if (!drawn_ || drawn_->look == wanted.look) {
                throw;
            }
            state_.message = error.what();
            state_.look = drawn_->look;
            draw_scene();
        }
        drawn_ = {state_.look, wanted.beta, wanted.revision};
        canvas_is_blank_ = false;
        return true;
    }

    void draw_scene() {
        const Document& document = state_.document;
        if (staged_ != document.revision()) {
            stage_.set_model(document.set());
            staged_ = document.revision();
        }
        const Look& look = state_.look;
        state_.frame = stage_.render({.beta = document.scene().beta,
                                      .sampling = look.sampling,
                                      .backend = look.backend,
                                      .view = canvas_.view(look.camera, document.set().bounds()),
                                      .style = look.style},
                                     canvas_, look.background);
        state_.cpu_time = stage_.cpu_time();
    }

    Window window_;
    headless::Gpu gpu_;
    Swapchain swapchain_;
    Gui gui_;
    headless::Canvas canvas_;
    State state_;
    samples::Stage stage_;
    Document::Revision staged_;
    std::optional<Picture> drawn_;
    bool canvas_is_blank_ = true;
};

}  // namespace

void run(Launch launch) {
    Viewer(std::move(launch)).run();
}

}  // namespace camber::viewer
