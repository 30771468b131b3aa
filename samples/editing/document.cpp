#include "editing/document.hpp"

#include <camber/io/write.hpp>
#include <utility>

#include "rendering/require.hpp"

namespace camber::viewer {
namespace {

/// Each step keeps a whole model, so a large one gets a shorter history: about a gigabyte's worth.
std::size_t history_length(const Model& model) {
    return std::max<std::size_t>(4, 15'000'000 / (model.set.points().size() + 1000));
}

}  // namespace

Model edited(const Model& model, const Edit& edit, BuildOptions options) {
    Scene scene = model.scene;
    edit(scene);
    options.previous = &model.set;
    return samples::compile(std::move(scene), options);
}

Document::Document(Model model, std::filesystem::path path) : now_{{}, "", std::move(model)}, path_(std::move(path)) {}

void Document::begin_step(const std::string& name, Merge merge) {
    if (merge == Merge::never || !in_gesture_ || now_.name != name) {
        past_.push_back(now_);
        while (past_.size() > history_length(now_.model)) {
            past_.pop_front();
        }
    }
    future_.clear();
    in_gesture_ = merge == Merge::with_gesture;
    now_.name = name;
    now_.version = ++last_version_;
}

void Document::commit(const std::string& name, Model model, Merge merge) {
    begin_step(name, merge);
    now_.model = std::move(model);
    now_.shape_version = now_.version;
}

void Document::set_beta(Beta beta) {
    if (beta != scene().beta) {
        begin_step("Tension", Merge::with_gesture);
        now_.model.scene.beta = beta;
    }
}

void Document::set_up(Axis up) {
    if (up != scene().up) {
        begin_step("Up axis", Merge::never);
        now_.model.scene.up = up;
    }
}

void Document::travel(std::deque<Step>& from, std::deque<Step>& to) {
    if (!from.empty()) {
        to.push_back(std::exchange(now_, std::move(from.back())));
        from.pop_back();
        in_gesture_ = false;
    }
}

void Document::save(const std::filesystem::path& path, const Camera& camera) {
    Scene saved = scene();
    saved.camera = camera;
    samples::require(io::write_scene(path, saved));
    path_ = path;
    saved_ = static_cast<const Versions&>(now_);
    in_gesture_ = false;
}

}  // namespace camber::viewer
