#include "viewer/autosave.hpp"

#include <fmt/core.h>
#include <sys/file.h>
#include <unistd.h>
#include <utility>

#include <algorithm>
#include <camber/io/write.hpp>
#include <fstream>

#include "rendering/require.hpp"

namespace camber::viewer {
namespace {

namespace fs = std::filesystem;

fs::path list_beside(fs::path scene) {
    return scene.replace_extension(".files");
}

}  // namespace

Autosave::Autosave(const fs::path& folder, Wake wake)
    : path_(folder / fmt::format("{}-{}.json", std::chrono::system_clock::now().time_since_epoch().count(), getpid())),
      wake_(std::move(wake)) {}

Autosave::~Autosave() {
    {
        const std::scoped_lock lock(mutex_);
        is_ending_ = true;
    }
    changed_.notify_all();
    thread_.join();
    flush();
}

void Autosave::keep(std::optional<Work> work) {
    const std::scoped_lock lock(mutex_);
    work_ = work ? std::make_shared<const Work>(std::move(*work)) : nullptr;
    is_due_ = true;
    changed_.notify_all();
}

void Autosave::take_over(const Recovery& recovery) {
    const std::scoped_lock lock(mutex_);
    taken_over_ = recovery.scene;
    is_due_ = true;
    changed_.notify_all();
}

std::string Autosave::take_error() {
    const std::scoped_lock lock(mutex_);
    return std::exchange(error_, {});
}

void Autosave::run() {
    constexpr std::chrono::milliseconds delay(1500);
    for (std::unique_lock lock(mutex_);; lock.lock()) {
        changed_.wait(lock, [&] { return is_due_ || is_ending_; });
        if (changed_.wait_for(lock, delay, [&] { return is_ending_; })) {
            return;
        }
        lock.unlock();
        flush();
    }
}

void Autosave::write(const Work& work) {
    if (!path_.is_absolute()) {
        throw std::runtime_error("neither XDG_STATE_HOME nor HOME names a folder");
    }
    if (!list_) {
        fs::create_directories(path_.parent_path());
        list_.reset(std::fopen(list_beside(path_).c_str(), "we"));
        if (list_) {
            flock(fileno(list_.get()), LOCK_EX);
        }
    }
    samples::require(io::write_scene(path_, work.scene));
    std::ofstream list(list_beside(path_));
    std::ranges::for_each(work.files, [&](const std::string& file) { list << file << '\n'; });
}

bool Autosave::flush() {
    const std::scoped_lock one_at_a_time(writing_);
    std::unique_lock lock(mutex_);
    if (!std::exchange(is_due_, false) && !has_failed_) {
        return true;
    }
    const std::shared_ptr<const Work> work = work_;
    const fs::path old = taken_over_;
    lock.unlock();
    std::string failure;
    try {
        if (work) {
            write(*work);
        } else {
            discard(path_);
            list_.reset();
        }
        discard(old);
    } catch (const std::exception& error) {
        failure = error.what();
    }
    lock.lock();
    if (!std::exchange(has_failed_, !failure.empty()) && has_failed_) {
        error_ = "Your work is not being autosaved: " + failure;
        wake_();
    }
    return !has_failed_;
}

void Autosave::discard(const fs::path& scene) {
    if (std::error_code ignored; scene.is_absolute()) {
        fs::remove(scene, ignored);
        fs::remove(list_beside(scene), ignored);
    }
}

std::vector<Recovery> Autosave::left_in(const fs::path& folder) {
    std::vector<Recovery> all;
    std::error_code error;
    for (fs::directory_iterator entry(folder, error); !error && entry != fs::directory_iterator();
         entry.increment(error)) {
        const File list(std::fopen(list_beside(entry->path()).c_str(), "re"));
        if (entry->path().extension() == ".json" && (!list || flock(fileno(list.get()), LOCK_SH | LOCK_NB) == 0)) {
            std::error_code unknown;
            const auto age = fs::file_time_type::clock::now() - entry->last_write_time(unknown);
            Recovery& found =
                all.emplace_back(Recovery{entry->path(), {}, std::chrono::duration_cast<std::chrono::minutes>(age)});
            std::ifstream lines(list_beside(entry->path()));
            for (std::string line; std::getline(lines, line);) {
                found.files.push_back(line);
            }
        }
    }
    std::ranges::sort(all, {}, &Recovery::age);
    return all;
}

}  // namespace camber::viewer
