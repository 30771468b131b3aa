#pragma once

#include <atomic>
#include <functional>
#include <thread>

namespace camber::viewer {

/// While it lives, SIGINT, SIGTERM and SIGHUP call a function on a thread of its own, in place of ending the process.
/// The same signal again does end it. There may be only one.
class Signals {
public:
    explicit Signals(std::function<void()> on_signal);
    Signals(const Signals&) = delete;
    Signals& operator=(const Signals&) = delete;
    ~Signals();

    /// The number of the signal, or 0.
    [[nodiscard]] static int caught();

private:
    std::thread thread_;
};

}  // namespace camber::viewer
