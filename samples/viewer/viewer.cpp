#include "viewer/viewer.hpp"

#include <GLFW/glfw3.h>
#include <fmt/core.h>
#include <imgui.h>

#include <camber/glsl/compile.hpp>

#include "viewer/file_watch.hpp"
#include "viewer/graphics.hpp"
#include "viewer/input_queue.hpp"
#include "viewer/panels/panels.hpp"

namespace camber::viewer {
namespace {

namespace fs = std::filesystem;

std::vector<fs::path> with_subfolders(const fs::path& folder) {
    std::vector folders{folder};
    std::error_code reported_by_the_compiler;
    for (const fs::directory_entry& entry : fs::directory_iterator(folder, reported_by_the_compiler)) {
        if (entry.is_directory()) {
            folders.push_back(entry.path());
        }
    }
    return folders;
}

class Viewer {
public:
    explicit Viewer(Launch launch)
        : state_(std::move(launch.model), std::move(launch.source), Settings::load()),
          window_(launch.size.value_or(state_.settings.window)),
          gpu_options_(std::move(launch.gpu)),
          samples_(launch.samples),
          shader_folder_(std::move(launch.shaders)) {
        graphics_.emplace(window_, gpu_options_, samples_, state_);
        Gui::begin_frame();  // the width of the sidebar comes from the font
        graphics_->follow_window(window_.drawable_size());
        Gui::end_frame();
        samples::Look& look = state_.look = launch.look;
        look.camera = launch.keeps_camera
                          ? look.camera
                          : samples::starting_camera(state_.document.scene(), state_.document.set(), state_.aspect);
        look.backend = launch.backend.value_or(state_.device.features.tessellation ? vulkan::Backend::tessellation
                                                                                   : vulkan::Backend::compute);
        look.style.line_width *= window_.interface_scale();
        if (!shader_folder_.empty()) {
            shader_watch_.emplace(with_subfolders(shader_folder_), glfwPostEmptyEvent);
            compile_shaders();
        }
    }

    void run() {
        // Dear ImGui takes a few frames to settle after an event. Then the viewer sleeps until the next one.
        constexpr int frames_to_settle = 3;
        for (int frames_left = frames_to_settle; !state_.quitting;) {
            glfwPollEvents();
            take_requests();
            const VkExtent2D size = window_.drawable_size();
            const bool visible = size.width > 0 && size.height > 0;
            frames_left = visible && frame_or_recover(size) ? frames_to_settle : frames_left - 1;
            if ((!visible || frames_left <= 0) && !state_.quitting) {
                state_.is_busy() || shader_job_.valid() ? glfwWaitEventsTimeout(0.1) : glfwWaitEvents();
                frames_left = state_.is_busy() ? 1 : frames_to_settle;
            }
        }
        state_.settings.window = window_.size_to_restore();
        state_.settings.save();
    }

private:
    void compile_shaders() { shader_job_ = std::async(std::launch::async, glsl::compile_shaders, shader_folder_); }

    /// What comes from outside the window's widgets.
    void take_requests() {
        if (window_.take_close_request()) {
            state_.quit();
        }
        if (std::vector<std::string> files = window_.take_dropped_files(); !files.empty()) {
            state_.open({std::move(files)});
        }
        if (watched_files_ != state_.source.files) {
            watched_files_ = state_.source.files;
            file_watch_.emplace(std::vector<fs::path>(watched_files_.begin(), watched_files_.end()),
                                glfwPostEmptyEvent);
        }
        if (file_watch_ && !state_.is_busy() && file_watch_->has_changed()) {
            state_.reload();
        }
        if (shader_job_.valid() && shader_job_.wait_for(std::chrono::seconds(0)) == std::future_status::ready) {
            const Result<std::vector<vulkan::Spirv>> code = shader_job_.get();
            state_.shader_error = code ? "" : to_string(code.error());
            if (code) {
                state_.attempt([&] { graphics_->use_shaders(*code); });
            }
        }
        if (shader_watch_ && !shader_job_.valid() && shader_watch_->has_changed()) {
            compile_shaders();
        }
    }

    /// A lost device takes nothing of the document with it. If no new one works either, unsaved work is written out.
    bool frame_or_recover(VkExtent2D size) {
        constexpr int most_failures = 3;
        try {
            if (!graphics_) {
                graphics_.emplace(window_, gpu_options_, samples_, state_);
            }
            const bool changing = frame(size);
            failures_ = 0;
            return changing;
        } catch (const std::runtime_error& error) {
            graphics_.reset();
            state_.notice = std::string("The device was started again: ") + error.what();
            if (++failures_ < most_failures) {
                return true;
            }
            if (!state_.document.has_unsaved_work()) {
                throw;
            }
            const fs::path rescue = Settings::folder() / "recovered.json";
            state_.document.save(rescue, state_.look.camera);
            throw std::runtime_error(std::string(error.what()) + "; the scene was saved as " + rescue.string());
        }
    }

    /// Tells whether anything is still changing.
    bool frame(VkExtent2D size) {
        Gui::begin_frame();
        const ImGuiIO& io = ImGui::GetIO();
        const bool has_input = io.MouseDelta.x != 0 || io.MouseDelta.y != 0;
        graphics_->follow_window(size);
        const bool was_busy = state_.is_busy();
        state_.advance(headless::Seconds(io.DeltaTime));
        sidebar(state_);
        viewport(state_);
        inspector(state_);
        dialogs(state_);
        shortcuts(state_);
        if (!ImGui::IsAnyItemActive() && !state_.playing) {
            state_.end_gesture();
        }
        Gui::end_frame();
        window_.set_title(fmt::format("{}{}", state_.document.has_unsaved_work() ? "*" : "", state_.title()));
        return graphics_->show(size) || has_input || state_.playing || was_busy != state_.is_busy() ||
               has_queued_input();
    }

    State state_;
    Window window_;
    headless::GpuOptions gpu_options_;
    VkSampleCountFlagBits samples_;
    std::optional<Graphics> graphics_;
    int failures_ = 0;
    std::vector<std::string> watched_files_;
    std::optional<FileWatch> file_watch_;
    fs::path shader_folder_;
    std::optional<FileWatch> shader_watch_;
    std::future<Result<std::vector<vulkan::Spirv>>> shader_job_;
};

}  // namespace

void run(Launch launch) {
    Viewer(std::move(launch)).run();
}

}  // namespace camber::viewer
