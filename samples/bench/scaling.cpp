#include <fmt/core.h>
#include <malloc.h>
#include <sys/resource.h>

#include <camber/geometry/bs_model.hpp>
#include <camber/headless/studio.hpp>
#include <camber/io/read.hpp>
#include <cmath>
#include <fstream>
#include <memory>

#include "bench/suites.hpp"
#include "gallery/shapes.hpp"
#include "rendering/require.hpp"

namespace camber::bench {
namespace {

using samples::require;

/// Where Linux does not allow it, the peak stays that of earlier suites too.
void forget_peak() {
    malloc_trim(0);
    std::ofstream("/proc/self/clear_refs") << "5";
}

/// Of the whole process since forget_peak(), so it is an upper bound for any part of it.
double peak_gigabytes() {
    rusage usage{};
    getrusage(RUSAGE_SELF, &usage);
    return static_cast<double>(usage.ru_maxrss) * 1024 / 1e9;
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

/// A rough torus, as a smooth one would be BS almost as it is.
Contender bs_conversion(std::size_t around) {
    PointGrid grid = samples::elliptic_torus(around, around);
    for (std::size_t k = 0; k < grid.points.size(); ++k) {
        grid.points[k].z += std::sin(static_cast<double>(k * k)) / static_cast<double>(2 * around);
    }
    const auto scene = std::make_shared<const Scene>(Scene{{{"torus", InterpolatedGrid{grid}}}});
    return {fmt::format("{} patches", around * around), "1 thread", around * around,
            timed_from_an_empty_heap([scene] { require(convert_to_bs(*scene)); })};
}

/// The pipelines are compiled beforehand: that time does not grow, and would flatter the ratio.
void first_frames(Report& report, headless::Gpu& gpu) {
    const headless::Canvas canvas = require(headless::Canvas::create(gpu));
    const PatchSet nothing = require(PatchSet::build({}));
    headless::Studio studio = require(headless::Studio::create(gpu, nothing));
    double bytes_per_patch = 0;
    const auto open = [&](const std::string& text) {
        const PatchSet set = require(PatchSet::build(require(io::parse_scene(text, "torus.bpt")).scene));
        require(studio.set_model(set));
        const Camera camera = fit(three_quarter_camera(Axis::z), set.points(), 16.0 / 9);
        const headless::FrameReport frame = require(studio.render({.view = canvas.view(camera, set.bounds())}, canvas));
        bytes_per_patch = static_cast<double>(frame.statistics.device_bytes) / static_cast<double>(set.all().count);
        require(studio.set_model(nothing));
        require(studio.prepare({}));
    };
    open(torus_as_bpt(16, 7));
    const auto contender = [&](std::size_t patches) {
        return Contender{fmt::format("{} patches", patches), "Vulkan device", patches,
                         timed_from_an_empty_heap(
                             [&, text = std::make_shared<std::string>(torus_as_bpt(patches, 7))] { open(*text); })};
    };
    const std::size_t large = report.quick ? 100'000 : 1'000'000;
    const std::vector<Row> rows = report.race("Reading .bpt, building, and the first adaptive frame, by the clock",
                                              "patches", {contender(large / 10), contender(large)});
    report.ratios.push_back({"time_at_ten_times_patches", rows[1].time / rows[0].time, "<= 12"});
    report.ratios.push_back({"device_bytes_per_patch", bytes_per_patch, "<= 400"});
}

}  // namespace

void scaling(Report& report, headless::Gpu* gpu) {
    const std::size_t large = report.quick ? 316 : 1000;
    const std::size_t small = report.quick ? 100 : 316;
    forget_peak();
    std::vector<Row> rows = report.race("Interpolating a quad mesh: grid, splines, nets and seams", "points",
                                        {interpolation(small, small), interpolation(large, large)});
    report.ratios.push_back({"interpolation_at_ten_times_points", rows[1].time / rows[0].time, "<= 15"});
    report.ratios.push_back({"interpolation_peak_gigabytes", peak_gigabytes(), "< 2"});
    rows = report.race("Converting to BS-patches", "patches",
                       {bs_conversion(report.quick ? 32 : 100), bs_conversion(report.quick ? 101 : 316)});
    report.ratios.push_back({"bs_at_ten_times_patches", rows[1].time / rows[0].time, "<= 25"});
    if (gpu) {
        first_frames(report, *gpu);
    }
}

}  // namespace camber::bench
