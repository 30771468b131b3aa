#pragma once

#include "editing/marks.hpp"
#include "viewer/background.hpp"

namespace camber::viewer {

/// What the pointer and the marks need of the model, kept from frame to frame.
class Sight {
public:
    /// Starts what has to be renewed, in the background.
    void follow(const Model& model, const Camera& camera, const Wake& wake);

    [[nodiscard]] const Marks& marks(const Model& model, const Selection& selection);
    /// It may lag behind the camera.
    [[nodiscard]] bool is_hidden(PointOf point) const { return hidden_.value() && hidden_.value()->contains(point); }

    /// Null until it is ready for this model.
    [[nodiscard]] const Pickable* pickable(const Model& model) const;
    [[nodiscard]] const Pickable& wait_for_pickable(const Model& model, const Wake& wake);

private:
    using Shape = std::pair<PatchSet, Beta>;

    void follow_shape(const Model& model, const Wake& wake);

    std::optional<std::pair<Shape, Selection>> marked_;
    Marks marks_;
    Lagging<Shape, Pickable> pickable_;
    Lagging<std::tuple<Shape, Selection, Camera>, std::set<PointOf>> hidden_;
};

}  // namespace camber::viewer
