#pragma once

#include <future>

#include "rendering/scene_renderer.hpp"
#include "viewer/picking.hpp"
#include "viewer/settings.hpp"

namespace camber::viewer {

/// Where a model came from, and how to read it again.
struct Source {
    std::vector<std::string> files;
    std::function<Model(const BuildOptions&)> load{};  ///< By default, as the files are.
};

struct Screenshot {
    std::filesystem::path path;
    VkExtent2D size;
};

struct BackendTime {
    vulkan::Backend backend;
    headless::Seconds time;
    std::uint64_t triangles;
};

enum class Dialog : std::uint8_t { none, open, save, export_mesh, export_patches, screenshot };

/// The numbers that the inspector's buttons use.
struct Tools {
    Float2 ratios{1};
    float p = 2.5F;  ///< The place of P in the construction of a corner.
    float knot = 0.5F;
    std::optional<float> held_sharpness{};  ///< While its slider is held.
};

/// What the panels show and change. It knows nothing of Dear ImGui or of Vulkan objects, and so outlives a lost device.
class State {
public:
    State(Model model, Source from, Settings remembered);

    Document document;
    Source source;
    Settings settings;
    samples::Look look{};
    double aspect = 1;  ///< Of the picture.
    Selection selection{};
    Tools tools{};
    bool betas_linked = true;
    bool playing = false;

    Dialog dialog = Dialog::none;
    std::function<void()> awaiting_consent{};  ///< It would lose unsaved work.
    bool shows_help = false;
    bool quitting = false;
    std::string error{};
    std::string notice{};
    std::string shader_error{};

    headless::DeviceInfo device{};
    samples::SceneReport report{};
    std::vector<float> frame_milliseconds{};
    std::optional<Screenshot> screenshot{};  ///< Wanted.
    std::vector<vulkan::Backend> to_compare{};
    std::vector<BackendTime> comparison{};

    [[nodiscard]] std::string title() const;
    [[nodiscard]] const Object& selected_object() const { return document.scene().objects[index(*selection.object)]; }

    /// Runs `work`, and turns what it throws into `error`. Tells whether it succeeded.
    bool attempt(const std::function<void()>& work);

    /// One step, made in the background. If it fails, the scene stays as it was.
    void edit(const std::string& name, const Edit& change, const std::function<void()>& then = {});
    void replace(const std::string& name, const std::function<Model(const Model&)>& make);
    /// Part of a gesture, made at once. Domains are kept until the gesture ends.
    void adjust(const std::string& name, const Edit& change);
    void end_gesture();
    void undo();
    void redo();

    /// These ask first if there is unsaved work.
    void open(Source from);
    void quit();
    /// After the files have changed. It keeps the view, and never replaces unsaved work.
    void reload();
    void save(const std::filesystem::path& path);
    /// To the document's own file, or else through the dialog.
    void save();
    void export_file(const std::filesystem::path& path, bool as_mesh);

    /// Frames the model from the present direction.
    void fit_camera() { look.camera = fit(look.camera, document.set().points(), aspect); }
    void toggle_play();
    /// Takes up finished work, and moves the animation on.
    void advance(headless::Seconds elapsed);

    /// What runs in the background, for showing; empty if nothing does.
    [[nodiscard]] std::string activity() const;
    [[nodiscard]] bool is_busy() const { return job_.valid(); }

private:
    /// What a job leaves to be done on the main thread.
    using Finish = std::function<void()>;

    void start(const std::string& activity, std::function<Finish(const BuildOptions&)> work);
    void finish_job();
    void with_consent(std::function<void()> action);
    void show(Model model, Source from);

    std::string activity_;
    std::atomic<std::size_t> objects_done_ = 0;
    double animation_phase_ = 0;
    bool domains_are_stale_ = false;
    std::filesystem::file_time_type saved_at_;
    std::future<Finish> job_;
};

}  // namespace camber::viewer
