#include <fmt/core.h>
#include <malloc.h>
#include <sys/resource.h>

#include <memory>

#include "bench/suites.hpp"
#include "support/require.hpp"
#include "support/shapes.hpp"

namespace camber::bench {
namespace {

using samples::require;

/// Of the whole process so far, so it is an upper bound for any part of it.
double peak_gigabytes() {
    rusage usage{};
    getrusage(RUSAGE_SELF, &usage);
    return static_cast<double>(usage.ru_maxrss) * 1024 / 1e9;
}

/// A small run would otherwise find its pages ready in the heap, while a large one gets new ones from the kernel.
std::function<Seconds()> timed_from_an_empty_heap(std::function<void()> work) {
    return [run = timed(std::move(work))] {
        malloc_trim(0);
        return run();
    };
}

/// From loose faces to a PatchSet with its seams.
Contender interpolation(std::size_t rows, std::size_t columns) {
    const auto mesh = std::make_shared<const PolygonMesh>(samples::quad_mesh(samples::elliptic_torus(rows, columns)));
    const auto run = [mesh] {
        Scene scene;
        scene.objects.push_back({"torus", InterpolatedGrid{std::move(require(find_grids(*mesh)).at(0))}});
        if (require(PatchSet::build(scene)).seams().size() != 2 * mesh->positions.size()) {
            throw std::runtime_error("the interpolated torus is not closed");
        }
    };
    return {fmt::format("torus of {} x {}", rows, columns), "1 thread", rows * columns, timed_from_an_empty_heap(run)};
}

}  // namespace

void scaling(Report& report) {
    const std::size_t large = report.quick ? 500 : 1000;
    const std::size_t small = report.quick ? 158 : 316;
    const std::vector<Row> rows = report.race("Interpolating a quad mesh: grid, splines, nets and seams", "points",
                                              {interpolation(small, small), interpolation(large, large)});
    report.ratios.push_back({"interpolation_at_ten_times_points", rows[1].time / rows[0].time, "<= 15"});
    report.ratios.push_back({"interpolation_peak_gigabytes", peak_gigabytes(), "< 2"});
}

}  // namespace camber::bench
