#include "viewer/document.hpp"

#include "support/require.hpp"

namespace camber::viewer {

Document::Document(Scene scene, std::string title)
    : scene_(std::move(scene)), set_(samples::require(PatchSet::build(scene_))), title_(std::move(title)) {}

void Document::open(Scene scene, std::string title) {
    set_ = samples::require(PatchSet::build(scene));
    scene_ = std::move(scene);
    title_ = std::move(title);
    revision_ = static_cast<Revision>(index(revision_) + 1);
}

void Document::edit(const std::function<void(Scene&)>& change) {
    Scene changed = scene_;
    change(changed);
    open(std::move(changed), title_);
}

}  // namespace camber::viewer
