#include "viewer/signals.hpp"

#include <semaphore.h>

#include <array>
#include <csignal>

namespace camber::viewer {
namespace {

constexpr std::array ending_signals{SIGINT, SIGTERM, SIGHUP};

std::atomic<int> caught_signal = 0;
sem_t signalled;

extern "C" void note_signal(int number) {
    // A closing terminal hangs up more than once.
    if (caught_signal.exchange(number) == number && number != SIGHUP) {
        std::signal(number, SIG_DFL);
        std::raise(number);
    }
    sem_post(&signalled);
}

}  // namespace

Signals::Signals(std::function<void()> on_signal) {
    sem_init(&signalled, 0, 0);
    thread_ = std::thread([call = std::move(on_signal)] {
        while (sem_wait(&signalled) != 0) {
        }
        if (caught() != 0) {
            call();
        }
    });
    for (const int number : ending_signals) {
        // As under nohup, a hang-up that is ignored stays so.
        if (std::signal(number, note_signal) == SIG_IGN && number == SIGHUP) {
            std::signal(number, SIG_IGN);
        }
    }
}

Signals::~Signals() {
    sem_post(&signalled);
    thread_.join();
    for (const int number : ending_signals) {
        std::signal(number, SIG_DFL);
    }
}

int Signals::caught() {
    return caught_signal;
}

}  // namespace camber::viewer
