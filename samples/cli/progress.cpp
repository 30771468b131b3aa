#include "cli/progress.hpp"

#include <fmt/core.h>
#include <unistd.h>

#include <condition_variable>
#include <mutex>

namespace camber::cli {

Progress::Progress(std::string activity) {
    if (isatty(STDERR_FILENO) == 0) {
        return;
    }
    ticker_ = std::jthread([activity = std::move(activity)](const std::stop_token& stop) {
        std::mutex mutex;
        std::unique_lock lock(mutex);
        std::condition_variable_any alarm;
        int seconds = 0;
        while (!alarm.wait_for(lock, stop, std::chrono::seconds(1), [&] { return stop.stop_requested(); })) {
            fmt::print(stderr, "\r{}... {} s", activity, ++seconds);
        }
        if (seconds > 0) {
            fmt::print(stderr, "\r\x1B[K");
        }
    });
}

}  // namespace camber::cli
