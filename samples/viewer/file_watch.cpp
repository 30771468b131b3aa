#include "viewer/file_watch.hpp"

#include <poll.h>
#include <sys/eventfd.h>
#include <sys/inotify.h>
#include <unistd.h>

#include <algorithm>
#include <array>
#include <chrono>
#include <cstring>
#include <optional>

namespace camber::viewer {

FileWatch::FileWatch(const std::vector<std::filesystem::path>& paths, std::function<void()> wake)
    : events_{inotify_init1(IN_CLOEXEC)}, stop_{eventfd(0, EFD_CLOEXEC)} {
    for (const std::filesystem::path& given : paths) {
        std::error_code ignored;
        const std::filesystem::path path = std::filesystem::canonical(given, ignored);
        const bool is_folder = std::filesystem::is_directory(path, ignored);
        watched_.push_back({inotify_add_watch(events_.number, (is_folder ? path : path.parent_path()).c_str(),
                                              IN_CLOSE_WRITE | IN_MOVED_TO),
                            is_folder ? "" : path.filename().string()});
    }
    if (events_.number >= 0 && stop_.number >= 0) {
        listener_ = std::thread([this, wake = std::move(wake)] { listen(wake); });
    }
}

FileWatch::~FileWatch() {
    if (listener_.joinable()) {
        eventfd_write(stop_.number, 1);
        listener_.join();
    }
    close(events_.number);
    close(stop_.number);
}

bool FileWatch::read_events() const {
    std::array<char, 4096> bytes{};
    const auto size = static_cast<std::size_t>(std::max<ssize_t>(read(events_.number, bytes.data(), bytes.size()), 0));
    bool matters = false;
    inotify_event event{};
    for (std::size_t at = 0; at + sizeof(event) <= size; at += sizeof(event) + event.len) {
        std::memcpy(&event, &bytes[at], sizeof(event));
        const std::string_view name = event.len > 0 ? &bytes[at + sizeof(event)] : ".";
        matters = matters || std::ranges::any_of(watched_, [name, folder = event.wd](const Watched& w) {
                      return w.folder == folder && (w.name.empty() ? !name.starts_with('.') : w.name == name);
                  });
    }
    return matters;
}

void FileWatch::listen(const std::function<void()>& wake) {
    using Clock = std::chrono::steady_clock;
    constexpr std::chrono::milliseconds pause(150);
    constexpr int tick_in_milliseconds = 30;
    std::array<pollfd, 2> sources{{{events_.number, POLLIN, 0}, {stop_.number, POLLIN, 0}}};
    // Other files of the folder may be written all the time, so the pause is not one in the events.
    for (std::optional<Clock::time_point> due; sources[1].revents == 0;) {
        poll(sources.data(), sources.size(), due ? tick_in_milliseconds : -1);
        if (sources[0].revents != 0 && read_events()) {
            due = Clock::now() + pause;
        } else if (due && Clock::now() >= *due) {
            due.reset();
            changed_ = true;
            wake();
        }
    }
}

}  // namespace camber::viewer
