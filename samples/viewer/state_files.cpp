// Opening, saving and recovering the model of a State.
#include <fmt/core.h>
#include <algorithm>
#include <utility>

#include "gallery/gallery.hpp"
#include "gallery/load.hpp"
#include "viewer/state.hpp"

namespace camber::viewer {
namespace {

namespace fs = std::filesystem;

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

const samples::Exhibit* exhibit_of(const Source& source) {
    return source.files.empty() ? nullptr : samples::find_exhibit(source.files[0]);
}

}  // namespace

State::State(Model model, Source from, Settings remembered, Wake wake_up)
    : document(std::move(model), own_file(from)),
      source(std::move(from)),
      settings(std::move(remembered)),
      wake(std::move(wake_up)),
      betas_linked(document.scene().beta.u == document.scene().beta.v) {
    if (source.files.empty()) {
        source.files = {file_name(samples::gallery().front())};
    }
    remember(settings, source);
    welcome();
}

std::string State::title() const {
    return source.files.empty() ? "Untitled" : (fs::path(source.files[0]) / "").parent_path().filename().string();
}

void State::welcome() {
    const double step = samples::grid_step(document.set().bounds());
    tools.snap_step = step / 5;
    tools.extrusion = step;
    tools.mesh_tolerance = step / 500;
    selection = {};
    if (exhibit_of(source) == samples::find_exhibit("gallery:construction")) {
        selection = {.object = ObjectId{}, .piece = 0, .points = {{ObjectId{}, bicubic.point_count() - 1}}};
    }
}

void State::with_consent(std::function<void()> action) {
    settle_gesture();
    if (document.has_unsaved_work()) {
        awaiting_consent = std::move(action);
    } else {
        action();
    }
}

void State::show(Model model, Source from) {
    autosaved_version_ = autosaved_version_ ? std::optional<std::uint64_t>(0) : std::nullopt;
    abandon(refit_job_);
    annotator.forget();
    domains_are_stale_ = false;
    selection = carried_over(document.model(), model, selection);
    document = Document(std::move(model), own_file(from));
    source = std::move(from);
    remember(settings, source);
    betas_linked = document.scene().beta.u == document.scene().beta.v;
    comparison.clear();
}

void State::open(Source from, const std::function<void()>& then) {
    with_consent([this, then, from = std::move(from)] {
        start("Opening", [this, from, then](Progress& progress) {
            return [this, from, then, loaded = read(from, progress.build_options())] {
                if (const samples::Exhibit* exhibit = exhibit_of(from); exhibit || exhibit_of(source)) {
                    (exhibit ? *exhibit : samples::Exhibit{}).dress(look);
                }
                selection = {};
                show(loaded.first, from);
                welcome();
                notice = loaded.second;
                look.camera = samples::starting_camera(document.scene(), document.set(), aspect);
                if (document.scene().objects.empty()) {
                    fit_camera();
                }
                look.range.reset();
                look.section.reset();
                if (then) {
                    then();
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
    settle_gesture();
    if (document.has_unsaved_work()) {
        notice = fmt::format("{} has changed on disk; open it again to drop your changes", title());
        return;
    }
    start("Reloading", [this, from = source](Progress& progress) {
        return [this, from, loaded = read(from, progress.build_options())] {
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
    settle_gesture();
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

void State::import(const fs::path& path) {
    edit(
        "Import", [path](Scene& scene) { merge(scene, samples::load(std::array{path.string()}).scene); },
        [this, first = document.scene().objects.size()] {
            selection = {};
            for (std::size_t k = first; k < document.scene().objects.size(); ++k) {
                selection.toggle({static_cast<ObjectId>(k)});
            }
            fit_camera();
        });
}

void State::start_autosave(const fs::path& folder) {
    recoveries = Autosave::left_in(folder);
    autosave_ = std::make_unique<Autosave>(folder, wake);
}

void State::recover(const Recovery& recovery) {
    const auto load = [path = recovery.scene](const BuildOptions& options) {
        return read({{path.string()}}, options).first;
    };
    open({recovery.files, load}, [this, recovery] {
        source.load = {};
        document.mark_unsaved();
        autosaved_version_.reset();
        advance({});
        autosave_->take_over(recovery);
        notice = "Recovered; it is not saved yet";
    });
}

}  // namespace camber::viewer
