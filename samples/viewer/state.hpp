#pragma once

#include <list>

#include "editing/object_edits.hpp"
#include "rendering/scene_renderer.hpp"
#include "viewer/annotator.hpp"
#include "viewer/autosave.hpp"
#include "viewer/job.hpp"
#include "viewer/settings.hpp"
#include "viewer/sight.hpp"

namespace camber::viewer {

/// Where a model came from, and how to read it again.
struct Source {
    std::vector<std::string> files;
    std::function<Model(const BuildOptions&)> load{};  ///< By default, as the files are.
};

struct BackendTime {
    vulkan::Backend backend;
    headless::Seconds time;
    std::uint64_t triangles;
};

/// Those that ask for a file come first.
enum class Dialog : std::uint8_t {
    none,
    open,
    import,
    save,
    export_mesh,
    export_patches,
    screenshot,
    gallery,
    commands,
    help
};

enum class Gizmo : std::uint8_t { move, rotate, scale };

/// What the commands and the inspector's buttons use.
struct Tools {
    Gizmo gizmo = Gizmo::move;
    bool snaps = false;
    double snap_step = 0.1;
    Symmetry symmetry{};
    bool probes = false;
    double extrusion = 0.5;
    double extrusion_scale = 1;
    float revolution = 360;  ///< In degrees.
    Continuity continuity = Continuity::c1;
    double mesh_tolerance = 1e-3;
    Float2 ratios{1};
    float p = 2.5F;  ///< The place of P in the construction of a corner.
    int step = 5;    ///< How much of that is shown.
    float knot = 0.5F;
    std::optional<float> held_sharpness{};  ///< While its slider is held.
    std::optional<Vec3> typed_position{};   ///< While its fields are edited.
    bool wants_position_field = false;
};

/// What the panels show and change. It knows nothing of Dear ImGui or of Vulkan objects, and so outlives a lost device.
class State {
public:
    State(Model model, Source from, Settings remembered, Wake wake_up = [] {});
    State(const State&) = delete;
    State& operator=(const State&) = delete;
    ~State();

    Document document;
    Source source;
    Settings settings;
    Wake wake;
    samples::Look look{};
    double aspect = 1;  ///< Of the picture.
    Selection selection{};
    Sight sight{};
    Annotator annotator{};
    Tools tools{};
    bool betas_linked = true;
    bool playing = false;

    Dialog dialog = Dialog::none;
    std::function<void()> awaiting_consent{};  ///< It would lose unsaved work.
    std::vector<Recovery> recoveries{};        ///< To be offered.
    bool quitting = false;
    std::string error{};
    std::string notice{};
    std::string probed{};  ///< What is under the pointer.
    std::string shader_error{};

    headless::DeviceInfo device{};
    samples::SceneReport report{};
    std::vector<float> frame_milliseconds{};
    std::vector<BackendTime> comparison{};

    [[nodiscard]] std::string title() const;
    [[nodiscard]] const Object& selected_object() const { return document.scene().objects[index(*selection.object)]; }
    [[nodiscard]] const Marks& marks() { return sight.marks(document.model(), selection); }

    /// Runs `work`, and turns what it throws into `error`. Tells whether it succeeded.
    bool attempt(const std::function<void()>& work);

    /// Runs in the background, unless another job does.
    void start(const std::string& activity, const Job::Work& work);
    /// The scene stays as it was, whatever the job still does.
    void cancel();

    /// One step, made in the background. If it fails, the scene stays as it was.
    void edit(const std::string& name, const Edit& change, const std::function<void()>& then = {});
    void replace(const std::string& name, const std::function<Model(const Model&, const BuildOptions&)>& make,
                 const std::function<void()>& then = {});

    /// The model as it was when the gesture of this name began, which is now unless it is under way.
    std::shared_ptr<const Model> gesture_start(const std::string& name);
    /// All that a gesture has done so far, as a change to that model. It is made in the background, and one that is
    /// overtaken is skipped. Domains are kept until the gesture ends.
    void adjust(const std::string& name, const Edit& change);
    /// Its last change may still be under way.
    void end_gesture();
    /// Waits for that change, and ends it.
    void settle_gesture();
    void undo() { travel(&Document::undo); }
    void redo() { travel(&Document::redo); }

    /// These ask first if there is unsaved work.
    void open(Source from, const std::function<void()>& then = {});
    void quit();
    /// After the files have changed. It keeps the view, and never replaces unsaved work.
    void reload();
    void import(const std::filesystem::path& path);
    void save(const std::filesystem::path& path);
    /// To the document's own file, or else through the dialog.
    void save();
    void recover(const Recovery& recovery);

    void start_autosave(const std::filesystem::path& folder);
    /// Null before that.
    [[nodiscard]] Autosave* autosave() const { return autosave_.get(); }

    /// Frames the model from the present direction.
    void fit_camera();
    void toggle_play();
    /// Takes up finished work, moves the animation on, and hands unsaved work to the autosave.
    void advance(headless::Seconds elapsed);

    /// What runs in the background, for showing; empty if nothing does.
    [[nodiscard]] std::string activity() const;
    /// Then nothing else can be edited.
    [[nodiscard]] bool is_busy() const { return job_.has_value(); }
    /// Whether the scene has every change that was asked for.
    [[nodiscard]] bool is_settled() const { return !job_ && !gesture_job_; }

private:
    void take_up(std::optional<Job>& job, std::chrono::milliseconds patience = {});
    void abandon(std::optional<Job>& job);
    void follow_gesture(std::chrono::milliseconds patience);
    void commit(const std::string& name, Model model, Document::Merge merge);
    void travel(void (Document::*step)());
    void with_consent(std::function<void()> action);
    void show(Model model, Source from);
    /// The tools and the selection that suit a model that has just been opened.
    void welcome();

    double animation_phase_ = 0;
    bool domains_are_stale_ = false;
    std::filesystem::file_time_type saved_at_;
    std::string gesture_name_;
    bool gesture_is_over_ = false;
    std::shared_ptr<const Model> gesture_start_;
    Edit next_adjustment_;
    std::optional<std::uint64_t> autosaved_version_;  ///< 0 if it is of another document.
    std::optional<Job> job_;
    std::optional<Job> gesture_job_;
    std::optional<Job> refit_job_;
    std::list<Job> abandoned_;
    std::unique_ptr<Autosave> autosave_;  ///< Last, so that it writes before anything waits for a job.
};

}  // namespace camber::viewer
