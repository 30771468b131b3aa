#pragma once

#include <atomic>
#include <camber/geometry/patch_set.hpp>

#include "viewer/background.hpp"

namespace camber::viewer {

/// What a job and the interface tell each other.
struct Progress {
    /// Throws once the job is cancelled.
    void check() const {
        if (is_cancelled) {
            throw std::runtime_error("cancelled");
        }
    }

    /// They count the objects, and stop at the next one after a cancellation.
    [[nodiscard]] BuildOptions build_options() {
        return {.on_object = [this](ObjectId) {
            ++objects_done;
            check();
        }};
    }

    std::atomic<std::size_t> objects_done = 0;
    std::atomic<bool> is_cancelled = false;
};

/// Long work on another thread.
struct Job {
    /// What it leaves to be done on the interface's thread.
    using Finish = std::function<void()>;
    using Work = std::function<Finish(Progress&)>;

    Job(std::string activity, const Work& work, const Wake& wake)
        : name(std::move(activity)), task([work, own = progress] { return work(*own); }, wake) {}

    std::string name;
    std::shared_ptr<Progress> progress = std::make_shared<Progress>();
    Task<Finish> task;
};

}  // namespace camber::viewer
