#include <fmt/core.h>
#include <unistd.h>

#include <algorithm>
#include <camber/cpu/tessellate.hpp>
#include <cstring>

#include "bench/suites.hpp"
#include "gallery/shapes.hpp"
#include "rendering/parallel_mesh.hpp"

namespace camber::bench {
namespace {

void clear(PatchMesh& mesh) {
    for (std::vector<Float3>* array : {&mesh.positions, &mesh.normals}) {
        std::ranges::fill(std::as_writable_bytes(std::span(*array)), std::byte{0});
    }
}

}  // namespace

void write_floor(Report& report) {
    constexpr std::size_t bytes_of_a_patch = std::size_t{33} * 33 * 2 * sizeof(Float3);
    const auto cache = static_cast<std::size_t>(std::max(sysconf(_SC_LEVEL3_CACHE_SIZE), 32L << 20U));
    const std::size_t patches = 2 * cache / bytes_of_a_patch;
    const Workload work({{{"torus", samples::torus(patches / 64 + 1, 64)}}, {0.5, 0.5}}, Level{32});
    PatchMesh mesh{std::vector<Float3>(work.point_count()), std::vector<Float3>(work.point_count())};
    const auto evaluate = [&] {
        cpu::evaluate(work.surface, work.layout, work.layout.all(), mesh.positions, mesh.normals);
    };
    const std::vector<Row> rows = report.race(
        fmt::format("CPU: {} MB of vertices at level 32", work.layout.all().count * bytes_of_a_patch / 1'000'000),
        "points",
        {{"only writing the same bytes", "1 thread", work.point_count(), timed([&] { clear(mesh); })},
         {fmt::format("Camber, {}", cpu::instruction_set()), "1 thread", work.point_count(), timed(evaluate)}});
    report.ratios.push_back({"cpu_vs_write_floor", rows[1].rate() / rows[0].rate(), ">= 0.5"});
}

void cpu_evaluation(Report& report, const Workload& work) {
    const Layout& layout = work.layout;
    PatchMesh mesh = cpu::tessellate(work.surface, layout);
    std::vector<Contender> contenders{
        {"only writing the same bytes", "1 thread", work.point_count(), timed([&] { clear(mesh); })}};
    const auto enter = [&](const Evaluator& evaluator, const std::string& runs_on = "1 thread") {
        clear(mesh);
        evaluator.evaluate(mesh);
        work.check(evaluator.name, mesh);
        contenders.push_back(
            {evaluator.name, runs_on, work.point_count(), timed([&mesh, evaluator] { evaluator.evaluate(mesh); })});
    };

    const std::string kernel = fmt::format("Camber, {}", cpu::instruction_set());
    enter({kernel,
           [&](PatchMesh& out) { cpu::evaluate(work.surface, layout, layout.all(), out.positions, out.normals); }});
    enter({kernel, [&](PatchMesh& out) { samples::evaluate_in_parallel(work.surface, layout, out); }},
          fmt::format("{} threads", samples::thread_count()));
    enter({"plain de Casteljau loop", [&](PatchMesh& out) { plain_loop(work, layout.all(), out); }});
    const std::size_t first_peer = contenders.size();
    std::ranges::for_each(opensubdiv_evaluators(work), enter);
    std::ranges::for_each(opencascade_evaluators(work), enter);

    const std::vector<Row> rows = report.race(
        fmt::format("CPU: {} bicubic patches at level {}, position and unit normal", layout.all().count, work.level()),
        "points", contenders);
    if (const std::span peers = std::span(rows).subspan(first_peer); !peers.empty()) {
        const double best = std::ranges::max(peers, {}, &Row::rate).rate();
        report.ratios.push_back({"cpu_vs_best_peer", rows[1].rate() / best, ">= 60"});
    }
    report.ratios.push_back({"cpu_vs_plain_loop", rows[1].rate() / rows[3].rate()});
}

}  // namespace camber::bench
