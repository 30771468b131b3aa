#pragma once

#include <string>
#include <thread>

namespace camber::cli {

/// While it lives past a second, a terminal shows what is being done and for how long.
class Progress {
public:
    explicit Progress(std::string activity);

private:
    std::jthread ticker_;
};

template <class Work>
auto with_progress(const char* activity, const Work& work) {
    const Progress progress(activity);
    return work();
}

}  // namespace camber::cli
