#pragma once

#include "rendering/annotations.hpp"
#include "viewer/background.hpp"

namespace camber::viewer {

/// Makes a picture's annotations in the background. Until they are ready, it offers those from before.
class Annotator {
public:
    /// Takes up finished work, and starts what is due. It waits for that no longer than `patience`, so that quick lines
    /// move with their surface. What the work threw is thrown once.
    void follow(const samples::Model& model, const samples::Look& look, std::chrono::milliseconds patience,
                const Wake& wake);
    /// Drops what it has, and what is under way.
    void forget();

    [[nodiscard]] const samples::Annotations& latest() const { return latest_; }
    [[nodiscard]] bool is_working() const { return task_ && !task_->is_done(); }

private:
    void take_up(std::chrono::milliseconds patience);

    std::optional<samples::AnnotationInputs> asked_for_;
    samples::Annotations latest_;
    std::optional<Task<samples::Annotations>> task_;
};

}  // namespace camber::viewer
