#pragma once

#include <camber/geometry/patch_set.hpp>
#include <functional>
#include <string>

namespace camber::viewer {

/// The open scene with its PatchSet. It knows nothing of windows or widgets.
class Document {
public:
    /// Differs between any two states of any documents that have different PatchSets.
    enum class Revision : std::uint64_t {};

    Document(Scene scene, std::string title);

    [[nodiscard]] const Scene& scene() const { return scene_; }
    [[nodiscard]] const PatchSet& set() const { return set_; }
    [[nodiscard]] const std::string& title() const { return title_; }
    [[nodiscard]] Revision revision() const { return revision_; }

    // These two leave the PatchSet as it is.
    void set_beta(Beta beta) { scene_.beta = beta; }
    void set_up(Axis up) { scene_.up = up; }

    /// Each of these throws, and changes nothing, if the new scene is not valid.
    void open(Scene scene, std::string title);
    void edit(const std::function<void(Scene&)>& change);

private:
    Scene scene_;
    PatchSet set_;
    std::string title_;
    Revision revision_{};
};

}  // namespace camber::viewer
