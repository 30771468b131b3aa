#include "viewer/state.hpp"

#include <fmt/core.h>

#include <camber/cpu/tessellate.hpp>
#include <camber/io/write.hpp>
#include <cmath>

#include "gallery/gallery.hpp"
#include "gallery/load.hpp"
#include "rendering/parallel_mesh.hpp"
#include "rendering/require.hpp"

namespace camber::viewer {
namespace {

namespace fs = std::filesystem;
using samples::require;

/// A model is saved back only to a scene file that was all of it.
fs::path own_file(const Source& source) {
    return source.files.size() == 1 && fs::path(source.files[0]).extension() == ".json" ? source.files[0] : "";
}

/// With the first warning.
std::pair<Model, std::string> read(const Source& source, const BuildOptions& options) {
    if (source.load) {
        return {source.load(options), ""};
    }
    io::LoadedScene loaded = samples::load(source.files);
    Model model = samples::compile(std::move(loaded.scene), options);
    std::vector<std::string> warnings = piece_warnings(model);
    std::ranges::transform(loaded.warnings, std::inserter(warnings, warnings.begin()),
                           [](const Error& warning) { return to_string(warning); });
    return {std::move(model), warnings.empty() ? "" : warnings[0]};
}

void remember(Settings& settings, const Source& source) {
    if (source.files.size() == 1 && !samples::find_exhibit(source.files[0])) {
        settings.remember(source.files[0]);
    }
}

}  // namespace

State::State(Model model, Source from, Settings remembered)
    : document(std::move(model), own_file(from)),
      source(std::move(from)),
      settings(std::move(remembered)),
      betas_linked(document.scene().beta.u == document.scene().beta.v) {
    if (source.files.empty()) {
        source.files = {file_name(samples::gallery().front())};
    }
    remember(settings, source);
}

std::string State::title() const {
    return source.files.empty() ? "Untitled" : (fs::path(source.files[0]) / "").parent_path().filename().string();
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

void State::start(const std::string& activity, std::function<Finish(const BuildOptions&)> work) {
    if (is_busy()) {
        notice = fmt::format("{} is still under way", activity_);
        return;
    }
    activity_ = activity;
    objects_done_ = 0;
    playing = false;
    error.clear();
    notice.clear();
    job_ = std::async(std::launch::async, std::move(work),
                      BuildOptions{.on_object = [this](ObjectId) { ++objects_done_; }});
    // Quick work should not flash a progress bar.
    if (job_.wait_for(std::chrono::milliseconds(40)) == std::future_status::ready) {
        finish_job();
    }
}

void State::finish_job() {
    attempt([&] { job_.get()(); });
    selection = kept_in(document.model(), selection);
}

std::string State::activity() const {
    if (!is_busy()) {
        return "";
    }
    return objects_done_ > 1 ? fmt::format("{}: {} objects built", activity_, objects_done_.load()) : activity_;
}

void State::edit(const std::string& name, const Edit& change, const std::function<void()>& then) {
    start(name, [this, name, change, then, before = document.model()](const BuildOptions& options) {
        return [this, name, then, after = edited(before, change, options)] {
            document.commit(name, after);
            if (then) {
                then();
            }
        };
    });
}

void State::replace(const std::string& name, const std::function<Model(const Model&)>& make) {
    start(name, [this, name, make, before = document.model()](const BuildOptions&) {
        return [this, name, after = make(before)] { document.commit(name, after); };
    });
}

void State::adjust(const std::string& name, const Edit& change) {
    if (!is_busy() && attempt([&] {
            document.commit(name, edited(document.model(), change, {.keep_domains = true}),
                            Document::Merge::with_gesture);
        })) {
        error.clear();
        domains_are_stale_ = document.set().has_multi_sided();
    }
}

void State::end_gesture() {
    document.end_gesture();
    if (!is_busy() && std::exchange(domains_are_stale_, false)) {
        start("Fitting pieces", [this, before = document.model()](const BuildOptions& options) {
            return [this, set = edited(before, [](Scene&) {}, options).set] { document.recompile(set); };
        });
    }
}

void State::undo() {
    if (!is_busy()) {
        playing = false;
        document.undo();
        betas_linked = betas_linked && document.scene().beta.u == document.scene().beta.v;
        selection = kept_in(document.model(), selection);
    }
}

void State::redo() {
    if (!is_busy()) {
        document.redo();
        betas_linked = betas_linked && document.scene().beta.u == document.scene().beta.v;
        selection = kept_in(document.model(), selection);
    }
}

void State::with_consent(std::function<void()> action) {
    if (document.has_unsaved_work()) {
        awaiting_consent = std::move(action);
    } else {
        action();
    }
}

void State::show(Model model, Source from) {
    document = Document(std::move(model), own_file(from));
    source = std::move(from);
    remember(settings, source);
    betas_linked = document.scene().beta.u == document.scene().beta.v;
    comparison.clear();
}

void State::open(Source from) {
    with_consent([this, from = std::move(from)] {
        start("Opening", [this, from](const BuildOptions& options) {
            return [this, from, loaded = read(from, options)] {
                const samples::Exhibit* before =
                    source.files.empty() ? nullptr : samples::find_exhibit(source.files[0]);
                show(loaded.first, from);
                notice = loaded.second;
                selection = {};
                look.camera = samples::starting_camera(document.scene(), document.set(), aspect);
                look.range.reset();
                if (const samples::Exhibit* exhibit =
                        from.files.empty() ? nullptr : samples::find_exhibit(from.files[0]);
                    exhibit || before) {
                    (exhibit ? *exhibit : samples::Exhibit{}).dress(look);
                }
            };
        });
    });
}

void State::quit() {
    with_consent([this] { quitting = true; });
}

void State::reload() {
    std::error_code unknown;
    if (!document.path().empty() && fs::last_write_time(document.path(), unknown) == saved_at_) {
        return;
    }
    if (document.has_unsaved_work()) {
        notice = fmt::format("{} has changed on disk; open it again to drop your changes", title());
        return;
    }
    start("Reloading", [this, from = source](const BuildOptions& options) {
        return [this, from, loaded = read(from, options)] {
            const Beta tried = document.scene().beta;
            show(loaded.first, from);
            notice = loaded.second;
            if (document.path().empty()) {
                document.set_beta(tried);
                betas_linked = tried.u == tried.v;
            }
        };
    });
}

void State::save(const fs::path& path) {
    if (!attempt([&] { document.save(path, look.camera); })) {
        awaiting_consent = {};
        return;
    }
    std::error_code unknown;
    saved_at_ = fs::last_write_time(path, unknown);
    source = {{path.string()}};
    settings.remember(path);
    error.clear();
    notice = fmt::format("Saved {}", title());
    if (const auto action = std::exchange(awaiting_consent, {})) {
        action();
    }
}

void State::save() {
    if (document.path().empty()) {
        dialog = Dialog::save;
    } else {
        save(fs::path(document.path()));
    }
}

void State::export_file(const fs::path& path, bool as_mesh) {
    Sampling sampling = look.sampling;
    sampling.measure = look.measure.value_or(ErrorMeasure::shape);
    if (std::holds_alternative<PixelError>(sampling.density)) {
        sampling.density = Tolerance{2e-4 * document.set().bounds().diagonal()};
    }
    start("Exporting", [this, path, as_mesh, sampling, model = document.model()](const BuildOptions&) {
        if (as_mesh) {
            const Surface surface(model.set, model.scene.beta);
            const Layout layout = require(Layout::create(surface, sampling));
            samples::write_mesh_in_parallel(
                path, cpu::stream_mesh(surface, layout, samples::on_all_cores, {samples::default_crease_angle}));
        } else {
            require(io::write_scene(path, model.scene));
        }
        return [this, path, loss = io::rounding_warning(path, model.set.bounds())] {
            notice = fmt::format("Wrote {}{}{}", path.filename().string(), loss ? ". " : "", loss ? loss->message : "");
        };
    });
}

void State::toggle_play() {
    playing = !playing && !is_busy();
    animation_phase_ = std::acos(1 - 2 * samples::position_of(document.scene().beta.u));
}

void State::advance(headless::Seconds elapsed) {
    if (is_busy() && job_.wait_for(std::chrono::seconds(0)) == std::future_status::ready) {
        finish_job();
    }
    if (playing) {
        constexpr double radians_per_second = 1.2;
        animation_phase_ += radians_per_second * std::min(elapsed.count(), 0.25);
        const double beta = samples::beta_at((1 - std::cos(animation_phase_)) / 2);
        document.set_beta({beta, betas_linked ? beta : document.scene().beta.v});
    }
}

}  // namespace camber::viewer
