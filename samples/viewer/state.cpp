// The jobs, edits and gestures of a State. Its files are in state_files.cpp.
#include "viewer/state.hpp"

#include <fmt/core.h>
#include <utility>

#include <cmath>

namespace camber::viewer {
namespace {

/// Quick work should not flash a progress bar, or show a frame late.
constexpr std::chrono::milliseconds moment(30);

}  // namespace

State::~State() {
    abandon(job_);
    abandon(gesture_job_);
    abandon(refit_job_);
}

bool State::attempt(const std::function<void()>& work) {
    try {
        work();
        return true;
    } catch (const std::bad_alloc&) {
        error = "out of memory";
    } catch (const std::exception& failure) {
        error = failure.what();
    }
    return false;
}

void State::take_up(std::optional<Job>& job, std::chrono::milliseconds patience) {
    if (job && job->task.is_done(patience)) {
        Job done = *std::exchange(job, std::nullopt);
        attempt([&] { done.task.take()(); });
    }
}

void State::abandon(std::optional<Job>& job) {
    if (job) {
        job->progress->is_cancelled = true;
        abandoned_.push_back(*std::exchange(job, std::nullopt));
    }
}

void State::start(const std::string& activity, const Job::Work& work) {
    if (is_busy()) {
        notice = fmt::format("{} is still under way", job_->name);
        return;
    }
    playing = false;
    error.clear();
    notice.clear();
    job_.emplace(activity, work, wake);
    take_up(job_, moment);
}

void State::cancel() {
    if (is_busy()) {
        notice = job_->name + " was cancelled";
        abandon(job_);
    }
}

std::string State::activity() const {
    const std::optional<Job>& job = is_busy() ? job_ : refit_job_;
    if (!job) {
        return annotator.is_working() ? "Analysing the surface" : "";
    }
    const std::size_t count = job->progress->objects_done;
    return count > 1 ? fmt::format("{}: {} objects built", job->name, count) : job->name;
}

void State::commit(const std::string& name, Model model, Document::Merge merge) {
    abandon(refit_job_);
    selection = carried_over(document.model(), model, selection);
    document.commit(name, std::move(model), merge);
}

void State::edit(const std::string& name, const Edit& change, const std::function<void()>& then) {
    replace(
        name, [change](const Model& before, const BuildOptions& options) { return edited(before, change, options); },
        then);
}

void State::replace(const std::string& name, const std::function<Model(const Model&, const BuildOptions&)>& make,
                    const std::function<void()>& then) {
    settle_gesture();
    start(name, [this, name, make, then, before = document.model()](Progress& progress) {
        return [this, name, then, after = make(before, progress.build_options())] {
            commit(name, after, Document::Merge::never);
            if (then) {
                then();
            }
        };
    });
}

std::shared_ptr<const Model> State::gesture_start(const std::string& name) {
    if (!gesture_start_ || gesture_is_over_ || gesture_name_ != name) {
        settle_gesture();
        abandon(refit_job_);
        playing = false;
        gesture_is_over_ = false;
        gesture_name_ = name;
        gesture_start_ = std::make_shared<const Model>(document.model());
    }
    return gesture_start_;
}

void State::adjust(const std::string& name, const Edit& change) {
    if (!is_busy()) {
        gesture_start(name);
        next_adjustment_ = change;
        follow_gesture(moment);
    }
}

void State::follow_gesture(std::chrono::milliseconds patience) {
    take_up(gesture_job_);
    if (!gesture_job_ && next_adjustment_) {
        const auto work = [this, change = std::exchange(next_adjustment_, {}), before = gesture_start_](Progress&) {
            return [this, after = edited(*before, change, {.keep_domains = true})]() mutable {
                error.clear();
                after.scene.beta = document.scene().beta;
                commit(gesture_name_, std::move(after), Document::Merge::with_gesture);
                domains_are_stale_ = document.set().has_multi_sided();
            };
        };
        gesture_job_.emplace(gesture_name_, work, wake);
        take_up(gesture_job_, patience);
    }
}

void State::settle_gesture() {
    while (gesture_job_) {
        take_up(gesture_job_, moment);
        follow_gesture({});
    }
    gesture_start_.reset();
    document.end_gesture();
}

void State::end_gesture() {
    gesture_is_over_ = true;
    if (!is_settled()) {
        return;
    }
    settle_gesture();
    tools.typed_position.reset();
    if (domains_are_stale_ && !refit_job_) {
        const auto work = [this, before = document.model()](Progress& progress) {
            return
                [this, set = edited(before, [](Scene&) {}, progress.build_options()).set] { document.recompile(set); };
        };
        refit_job_.emplace("Fitting pieces", work, wake);
    }
}

void State::travel(void (Document::*step)()) {
    if (!is_busy()) {
        settle_gesture();
        abandon(refit_job_);
        playing = false;
        const Model before = document.model();
        (document.*step)();
        betas_linked = betas_linked && document.scene().beta.u == document.scene().beta.v;
        selection = carried_over(before, document.model(), selection);
    }
}

void State::fit_camera() {
    const Polygon points = samples::framed_points(document.scene(), document.set());
    look.camera = fit(look.camera, points.empty() ? Polygon{Vec3(-1), Vec3(1)} : points, aspect);
}

void State::toggle_play() {
    playing = !playing && !is_busy();
    animation_phase_ = std::acos(1 - 2 * samples::position_of(document.scene().beta.u));
}

void State::advance(headless::Seconds elapsed) {
    take_up(job_);
    follow_gesture({});
    if (refit_job_ && refit_job_->task.is_done()) {
        domains_are_stale_ = false;
        take_up(refit_job_);
    }
    abandoned_.remove_if([](const Job& job) { return job.task.is_done(); });
    if (playing) {
        constexpr double radians_per_second = 1.2;
        animation_phase_ += radians_per_second * std::min(elapsed.count(), 0.25);
        const double beta = samples::beta_at((1 - std::cos(animation_phase_)) / 2);
        document.set_beta({beta, betas_linked ? beta : document.scene().beta.v});
    }
    if (autosave_) {
        const std::optional version =
            document.has_unsaved_work() && !quitting ? std::optional(document.version()) : std::nullopt;
        if (version != autosaved_version_ && (!playing || !version)) {
            std::optional work = version ? std::optional(Autosave::Work{document.scene(), source.files}) : std::nullopt;
            if (work) {
                work->scene.camera = look.camera;
            }
            autosave_->keep(std::move(work));
            autosaved_version_ = version;
        }
        if (std::string failure = autosave_->take_error(); !failure.empty()) {
            error = std::move(failure);
        }
    }
}

}  // namespace camber::viewer
