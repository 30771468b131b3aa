// Each suite adds its rows and its ratios to the report. A null `gpu` leaves out what needs one.
#pragma once

#include "bench/report.hpp"
#include "bench/workload.hpp"

namespace camber::bench {

void cpu_evaluation(Report& report, const Workload& work);
/// On an output that is larger than the last cache.
void write_floor(Report& report);
void compute_evaluation(Report& report, const Workload& work, headless::Gpu& gpu);
/// A static mesh, then with beta moving the cpu, the compute and perhaps the tessellation back end.
std::vector<Row> race_frames(Report& report, const Workload& work, headless::Gpu& gpu);
void frames(Report& report, const Workload& work, headless::Gpu& gpu);

/// Every back end on one model at one level, with the transfers apart.
void backends(Report& report, const std::string& name, const Workload& work, headless::Gpu* gpu);
/// Other degrees, weights and low levels against bicubics, side by side.
void kinds_of_patch(Report& report, headless::Gpu* gpu);
/// The same for each built-in family.
void families(Report& report, headless::Gpu* gpu);
/// Set-up and evaluation of one patch at about 10,000 points.
void multi_sided(Report& report, const Object& patch, headless::Gpu* gpu);

/// Set-up, posing and frames of a cage without its tags, beside OpenSubdiv.
void cage(Report& report, const PolygonMesh& mesh, headless::Gpu* gpu);
void cage_scaling(Report& report);
/// The triangles, the true error and the time of a welded mesh, beside OpenCASCADE's.
void meshing(Report& report, std::span<const std::pair<std::string, Scene>> models);
/// Adaptive levels against the uniform level of the same error.
void adaptive(Report& report, headless::Gpu& gpu);
/// How time and memory grow with the size of a model.
void scaling(Report& report, headless::Gpu* gpu);
void rays(Report& report, const Scene& scene);
/// Many models, an edit and a pose.
void engine(Report& report, headless::Gpu& gpu);
void selecting(Report& report, headless::Gpu& gpu);
void reading(Report& report);

/// A torus of this many patches or a few more, with this many digits a number.
[[nodiscard]] std::string torus_as_bpt(std::size_t patches, int digits);

/// A run in which beta differs from that of the run before, so that nothing can be skipped.
template <class Run>
[[nodiscard]] auto with_moving_beta(Beta beta, const Run& run) {
    return [beta, run, odd = false]() mutable {
        odd = !odd;
        return run(Beta{std::min(beta.u, 1e3) + (odd ? 0.01 : 0), beta.v});
    };
}

}  // namespace camber::bench
