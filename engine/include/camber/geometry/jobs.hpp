#pragma once

#include <cstddef>
#include <functional>

namespace camber {

/// The host's job system: it calls `job` with each number below `count`, on any threads, and returns when all are done.
/// No job throws. If it is empty, the jobs run on the calling thread.
using RunJobs = std::function<void(std::size_t count, const std::function<void(std::size_t)>& job)>;

}  // namespace camber
