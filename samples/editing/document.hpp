#pragma once

#include <deque>
#include <filesystem>

#include "rendering/model.hpp"

namespace camber::viewer {

using samples::Model;

/// A change to a scene. It may throw.
using Edit = std::function<void(Scene&)>;

/// The model after an edit. Throws if the edit does, or leaves a scene that is not valid. Safe on any thread.
[[nodiscard]] Model edited(const Model& model, const Edit& edit, BuildOptions options = {});

/// The open model with its history. It knows nothing of windows or widgets.
class Document {
public:
    /// Changes that follow each other under one name are one step, until end_gesture().
    enum class Merge : bool { never, with_gesture };

    explicit Document(Model model, std::filesystem::path path = {});

    [[nodiscard]] const Model& model() const { return now_.model; }
    [[nodiscard]] const Scene& scene() const { return now_.model.scene; }
    [[nodiscard]] const PatchSet& set() const { return now_.model.set; }
    /// The scene file that it is saved to; empty if it has none yet.
    [[nodiscard]] const std::filesystem::path& path() const { return path_; }

    void commit(const std::string& name, Model model, Merge merge = Merge::never);
    /// Swaps the PatchSet for another of the same scene, without a step.
    void recompile(PatchSet set) { now_.model.set = std::move(set); }
    void end_gesture() { in_gesture_ = false; }

    // These two leave the PatchSet as it is.
    void set_beta(Beta beta);
    void set_up(Axis up);

    /// Empty if there is no such step.
    [[nodiscard]] std::string undo_name() const { return past_.empty() ? "" : now_.name; }
    [[nodiscard]] std::string redo_name() const { return future_.empty() ? "" : future_.back().name; }
    void undo() { travel(past_, future_); }
    void redo() { travel(future_, past_); }

    /// It differs for any two states of the scene.
    [[nodiscard]] std::uint64_t version() const { return now_.version; }
    /// For a scene that is not what its file holds.
    void mark_unsaved() { now_.version = now_.shape_version = ++last_version_; }
    [[nodiscard]] bool is_modified() const { return now_.version != saved_.version; }
    /// Only trying the sliders on a model that has no scene file is not work.
    [[nodiscard]] bool has_unsaved_work() const {
        return path_.empty() ? now_.shape_version != saved_.shape_version : is_modified();
    }

    /// Throws, leaving an existing file whole, if it cannot be written.
    void save(const std::filesystem::path& path, const Camera& camera);

private:
    struct Versions {
        std::uint64_t version = 0;
        std::uint64_t shape_version = 0;
    };

    struct Step : Versions {
        std::string name;  ///< Of the edit that led here.
        Model model;
    };

    void begin_step(const std::string& name, Merge merge);
    void travel(std::deque<Step>& from, std::deque<Step>& to);

    Step now_;
    std::deque<Step> past_;
    std::deque<Step> future_;
    std::filesystem::path path_;
    Versions saved_;
    std::uint64_t last_version_ = 0;
    bool in_gesture_ = false;
};

}  // namespace camber::viewer
