#include "viewer/viewer.hpp"

#include <GLFW/glfw3.h>
#include <fmt/core.h>
#include <imgui.h>

#include <camber/glsl/compile.hpp>
#include <csignal>

#include "rendering/user_folders.hpp"
#include "viewer/file_watch.hpp"
#include "viewer/graphics.hpp"
#include "viewer/input_queue.hpp"
#include "viewer/panels/panels.hpp"
#include "viewer/signals.hpp"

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
        : window_(launch.size.value_or(Settings::load().window)),
          state_(std::move(launch.model), std::move(launch.source), Settings::load(), glfwPostEmptyEvent),
          gpu_options_(std::move(launch.gpu)),
          samples_(launch.samples),
          shader_folder_(std::move(launch.shaders)) {
        graphics_.emplace(window_, gpu_options_, samples_, state_);
        Gui::begin_frame();  // the layout comes from the font
        graphics_->follow_window();
        Gui::end_frame();
        samples::Look& look = state_.look = launch.look;
        look.camera = launch.keeps_camera
                          ? look.camera
                          : samples::starting_camera(state_.document.scene(), state_.document.set(), state_.aspect);
        look.backend = launch.backend.value_or(state_.device.features.tessellation ? vulkan::Backend::tessellation
                                                                                   : vulkan::Backend::compute);
        look.ground = look.ground || state_.settings.shows_ground;
        look.style.lit_scale = true;
        state_.start_autosave(samples::state_folder() / "autosave");
        look.style.line_width *= window_.interface_scale();
        if (!shader_folder_.empty()) {
            shader_watch_.emplace(with_subfolders(shader_folder_), glfwPostEmptyEvent);
            compile_shaders();
        }
    }

    void run() {
        // Dear ImGui takes a few frames to settle after an event. Then the viewer sleeps until the next one.
        constexpr int frames_to_settle = 3;
        const Signals signals([this] {
            state_.autosave()->flush();
            glfwPostEmptyEvent();
        });
        int quiet_frames = 0;
        for (int frames_left = frames_to_settle; !state_.quitting;) {
            const bool is_ending = Signals::caught() != 0;
            glfwPollEvents();
            take_requests();
            const VkExtent2D size = window_.drawable_size();
            const bool visible = size.width > 0 && size.height > 0;
            state_.playing = state_.playing && !is_ending;
            frames_left = visible && frame_or_recover(size) ? frames_to_settle : frames_left - 1;
            state_.advance({});
            // What was typed or begun before a signal is still made, and saved.
            if (is_ending) {
                quiet_frames = state_.is_settled() && (!visible || !has_queued_input()) ? quiet_frames + 1 : 0;
                if (quiet_frames > 2 * frames_to_settle) {
                    break;
                }
                glfwWaitEventsTimeout(0.03);
            }
            if ((!visible || frames_left <= 0) && !state_.quitting && Signals::caught() == 0) {
                const bool shows_progress = !state_.activity().empty();
                shows_progress || shader_job_.valid() ? glfwWaitEventsTimeout(0.1) : glfwWaitEvents();
                frames_left = shows_progress ? 1 : frames_to_settle;
            }
        }
        state_.settings.window = window_.size_to_restore();
        state_.settings.shows_ground = state_.look.ground;
        state_.settings.save();
        glfwHideWindow(window_.handle());  // a job may take a while to stop
        if (!state_.autosave()->flush()) {
            throw std::runtime_error("the unsaved work could not be written to " + state_.autosave()->path().string());
        }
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
        if (file_watch_ && state_.is_settled() && file_watch_->has_changed()) {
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
            state_.advance({});
            if (!state_.document.has_unsaved_work() || !state_.autosave()->flush()) {
                throw;
            }
            throw std::runtime_error(
                fmt::format("{}; the scene was saved as {}", error.what(), state_.autosave()->path().string()));
        }
    }

    /// Tells whether anything is still changing.
    bool frame(VkExtent2D size) {
        Gui::begin_frame();
        const ImGuiIO& io = ImGui::GetIO();
        const bool has_input = io.MouseDelta.x != 0 || io.MouseDelta.y != 0;
        graphics_->follow_window();
        const bool was_busy = state_.is_busy();
        state_.advance(headless::Seconds(io.DeltaTime));
        shortcuts(state_);
        top_bar(state_);
        side_panels(state_);
        viewport(state_);
        status_bar(state_);
        dialogs(state_);
        if (!ImGui::IsAnyItemActive() && !state_.playing) {
            state_.end_gesture();
            state_.attempt([&] { state_.sight.follow(state_.document.model(), state_.look.camera, state_.wake); });
        }
        Gui::end_frame();
        window_.set_title(fmt::format("{}{}", state_.document.has_unsaved_work() ? "*" : "", state_.title()));
        return graphics_->show(size, window_.take_damage()) || has_input || state_.playing ||
               was_busy != state_.is_busy() || has_queued_input();
    }

    Window window_;
    State state_;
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
    if (Signals::caught() != 0) {
        std::raise(Signals::caught());
    }
}

}  // namespace camber::viewer
