#pragma once

#include <exception>
#include <functional>
#include <vector>

namespace camber {

/// Runs jobs that may throw on a host's job system, which may be empty. The first job's exception is thrown here.
template <class System, class Job>
void run_all(const System& system, std::size_t count, const Job& job) {
    std::vector<std::exception_ptr> failures(count);
    const std::function guarded_job = [&](std::size_t number) {
        try {
            job(number);
        } catch (...) {
            failures[number] = std::current_exception();
        }
    };
    if (system) {
        system(count, guarded_job);
    }
    for (std::size_t number = 0; number < count; ++number) {
        if (!system) {
            job(number);
        } else if (failures[number]) {
            std::rethrow_exception(failures[number]);
        }
    }
}

}  // namespace camber
