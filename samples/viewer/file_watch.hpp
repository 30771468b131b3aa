#pragma once

#include <atomic>
#include <filesystem>
#include <functional>
#include <thread>
#include <vector>

namespace camber::viewer {

/// Notices changes to files, or to anything in folders, without polling. It watches a file's folder, since programs
/// save by renaming.
class FileWatch {
public:
    /// `wake` is called on another thread, once the changes have paused.
    FileWatch(const std::vector<std::filesystem::path>& paths, std::function<void()> wake);
    FileWatch(const FileWatch&) = delete;
    FileWatch& operator=(const FileWatch&) = delete;
    ~FileWatch();

    /// Since the last call.
    [[nodiscard]] bool has_changed() { return changed_.exchange(false); }

private:
    struct Descriptor {
        int number;
    };

    struct Watched {
        int folder;
        std::string name;  ///< Empty for any.
    };

    void listen(const std::function<void()>& wake);
    [[nodiscard]] bool read_events() const;

    Descriptor events_;
    Descriptor stop_;
    std::vector<Watched> watched_;
    std::atomic<bool> changed_ = false;
    std::thread listener_;
};

}  // namespace camber::viewer
