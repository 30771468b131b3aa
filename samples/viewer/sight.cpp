#include "viewer/sight.hpp"

namespace camber::viewer {

void Sight::follow_shape(const Model& model, const Wake& wake) {
    pickable_.follow(
        {model.set, model.scene.beta}, [set = model.set, beta = model.scene.beta] { return Pickable(set, beta); },
        wake);
}

void Sight::follow(const Model& model, const Camera& camera, const Wake& wake) {
    follow_shape(model, wake);
    if (const Pickable* ready = pickable(model); ready != nullptr && marked_ && !marks_.handles.empty()) {
        const auto find = [own = *ready, handles = marks_.handles, camera] {
            std::set<PointOf> points;
            for (const Handle& handle : handles) {
                if (own.hides(camera, handle.position)) {
                    points.insert(handle.point);
                }
            }
            return points;
        };
        hidden_.follow({marked_->first, marked_->second, camera}, find, wake);
    }
}

const Marks& Sight::marks(const Model& model, const Selection& selection) {
    if (const std::pair inputs(Shape(model.set, model.scene.beta), selection); marked_ != inputs) {
        marks_ = marks_of(model, selection);
        marked_ = inputs;
    }
    return marks_;
}

const Pickable* Sight::pickable(const Model& model) const {
    return pickable_.value() && pickable_.made_from() == Shape(model.set, model.scene.beta) ? &*pickable_.value()
                                                                                            : nullptr;
}

const Pickable& Sight::wait_for_pickable(const Model& model, const Wake& wake) {
    pickable_.wait();
    follow_shape(model, wake);
    pickable_.wait();
    return pickable_.value().value();
}

}  // namespace camber::viewer
