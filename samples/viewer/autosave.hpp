#pragma once

#include <camber/geometry/scene.hpp>
#include <condition_variable>
#include <filesystem>
#include <thread>

#include "viewer/background.hpp"

namespace camber::viewer {

/// Work that a viewer has left behind.
struct Recovery {
    std::filesystem::path scene;
    std::vector<std::string> files;  ///< Those that it was opened from.
    std::chrono::minutes age;
};

/// Keeps unsaved work as a scene file of its own, from a thread. Beside it lies a list of the files that it came from,
/// which is locked while this lives. Any thread may call it.
class Autosave {
public:
    struct Work {
        Scene scene;
        std::vector<std::string> files;
    };

    Autosave(const std::filesystem::path& folder, Wake wake);
    Autosave(const Autosave&) = delete;
    Autosave& operator=(const Autosave&) = delete;
    /// It writes what is left to write.
    ~Autosave();

    /// It is written within two seconds. With nothing, the file goes.
    void keep(std::optional<Work> work);
    /// Tells whether the file is now up to date.
    bool flush();
    /// The old file goes once this has written its own.
    void take_over(const Recovery& recovery);

    [[nodiscard]] const std::filesystem::path& path() const { return path_; }
    /// Why the last write failed, once; otherwise empty.
    [[nodiscard]] std::string take_error();

    /// Those of viewers that are gone, the latest first.
    [[nodiscard]] static std::vector<Recovery> left_in(const std::filesystem::path& folder);
    static void discard(const std::filesystem::path& scene);

private:
    struct Closer {
        void operator()(std::FILE* file) const { std::fclose(file); }
    };
    using File = std::unique_ptr<std::FILE, Closer>;

    void run();
    void write(const Work& work);

    std::filesystem::path path_;
    Wake wake_;
    std::mutex writing_;  ///< Guards the file, and `list_`.
    File list_;
    std::mutex mutex_;  ///< Guards the rest.
    std::condition_variable changed_;
    std::shared_ptr<const Work> work_;
    std::filesystem::path taken_over_;
    std::string error_;
    bool is_due_ = false;
    bool has_failed_ = false;
    bool is_ending_ = false;
    std::thread thread_{&Autosave::run, this};
};

}  // namespace camber::viewer
