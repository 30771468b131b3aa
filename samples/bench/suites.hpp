// Each suite adds its rows and its ratios to the report.
#pragma once

#include "bench/report.hpp"
#include "bench/workload.hpp"

namespace camber::bench {

void cpu_evaluation(Report& report, const Workload& work);
void compute_evaluation(Report& report, const Workload& work, headless::Gpu& gpu);
/// How time and memory grow with the size of a model.
void scaling(Report& report);
void frames(Report& report, const Workload& work, headless::Gpu& gpu);

/// A run in which beta differs from that of the run before, so that nothing can be skipped.
template <class Run>
[[nodiscard]] auto with_moving_beta(Beta beta, Run run) {
    return [beta, run, odd = false]() mutable {
        odd = !odd;
        return run(Beta{beta.u + (odd ? 0.01 : 0), beta.v});
    };
}

}  // namespace camber::bench
