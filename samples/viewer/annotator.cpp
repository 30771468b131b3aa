#include "viewer/annotator.hpp"

namespace camber::viewer {

void Annotator::follow(const samples::Model& model, const samples::Look& look, std::chrono::milliseconds patience,
                       const Wake& wake) {
    take_up({});
    if (!samples::needs_annotations(look)) {
        forget();
    } else if (const samples::AnnotationInputs wanted(model, look); !task_ && asked_for_ != wanted) {
        asked_for_ = wanted;
        task_.emplace([model, look] { return samples::annotate(model, look); }, wake);
        take_up(patience);
    }
}

void Annotator::forget() {
    if (std::exchange(asked_for_, std::nullopt)) {
        latest_ = {};
    }
}

void Annotator::take_up(std::chrono::milliseconds patience) {
    if (task_ && task_->is_done(patience)) {
        Task<samples::Annotations> done = *std::exchange(task_, std::nullopt);
        latest_ = {};
        if (asked_for_) {
            latest_ = done.take();
        }
    }
}

}  // namespace camber::viewer
