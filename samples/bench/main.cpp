#include <fmt/core.h>

#include <CLI/CLI.hpp>
#include <algorithm>
#include <camber/io/write.hpp>
#include <fstream>

#include "bench/suites.hpp"
#include "gallery/cages.hpp"
#include "gallery/load.hpp"
#include "gallery/ribbon_shapes.hpp"
#include "gallery/shapes.hpp"
#include "rendering/model_renderer.hpp"
#include "rendering/require.hpp"

namespace camber::bench {
namespace {

std::string processor_name() {
    std::ifstream facts("/proc/cpuinfo");
    for (std::string line; std::getline(facts, line);) {
        if (line.starts_with("model name")) {
            return line.substr(line.find(':') + 2);
        }
    }
    return "unknown";
}

struct Options {
    std::vector<std::string> files;
    bool quick = false;
    bool json = false;
    std::string svg;
    std::vector<std::string> suites{"cpu",  "compute", "frames",   "families", "kinds",     "multi-sided", "cages",
                                    "rays", "meshing", "adaptive", "engine",   "selecting", "scaling",     "reading"};
    std::optional<headless::DeviceNumber> device;

    [[nodiscard]] bool wants(std::string_view suite) const { return std::ranges::count(suites, suite) > 0; }
};

void measure_files(Report& report, const Options& options, headless::Gpu* gpu) {
    const Scene scene = samples::load(options.files).scene;
    if (scene.objects.size() == 1 && std::holds_alternative<MultiSidedPatch>(scene.objects[0].shape)) {
        multi_sided(report, scene.objects[0], gpu);
        return;
    }
    if (const Cage* only = scene.objects.size() == 1 ? cage_of(scene.objects[0]) : nullptr;
        only != nullptr && options.wants("cages")) {
        cage(report, only->mesh, gpu);
        return;
    }
    if (options.wants("meshing")) {
        meshing(report, {{{options.files[0], scene}}});
    }
    if (options.suites == std::vector<std::string>{"meshing"}) {
        return;
    }
    const std::size_t most_points = report.quick ? 300'000 : 5'000'000;
    for (const std::uint32_t level : {4U, 16U, 64U}) {
        const Workload work(scene, Level{level});
        if (work.point_count() == 0) {
            throw std::runtime_error(options.files[0] + ": there are no patches to evaluate");
        }
        if (level == 4 || work.point_count() <= most_points) {
            backends(report, options.files[0], work, gpu);
        }
    }
}

void measure_built_in(Report& report, const Options& options, headless::Gpu* gpu) {
    const Scene torus{.objects = {{"torus", samples::torus(32, 32)}}, .beta = {0.5, 0.5}};
    const Workload work(torus, Level{32});
    const auto octagon = [] {
        return samples::polygon_patch(samples::regular_corners(8),
                                      [](Vec2 p) { return 0.5 * std::cos(2 * p.x) * std::cos(p.y); });
    };
    const auto run_if = [&](const char* suite, bool possible, const auto& measure) {
        if (options.wants(suite) && possible) {
            measure();
        }
    };
    run_if("cpu", true, [&] { cpu_evaluation(report, work); });
    run_if("cpu", true, [&] { write_floor(report); });
    run_if("compute", gpu != nullptr, [&] { compute_evaluation(report, work, *gpu); });
    run_if("frames", gpu != nullptr, [&] { frames(report, Workload(torus, Level{16}), *gpu); });
    run_if("families", true, [&] { families(report, gpu); });
    run_if("kinds", true, [&] { kinds_of_patch(report, gpu); });
    run_if("meshing", true, [&] {
        meshing(report, {{{"the pitcher", samples::load({{"gallery:pitcher"}}).scene},
                          {"a torus", {{{"torus", samples::torus(6, 4)}}, {0.5, 0.5}}}}});
    });
    run_if("multi-sided", true, [&] { multi_sided(report, {"eight sides", octagon()}, report.quick ? nullptr : gpu); });
    run_if("cages", true, [&] { cage(report, samples::studded_box(report.quick ? 5 : 12).mesh, gpu); });
    run_if("cages", true, [&] { cage_scaling(report); });
    run_if("rays", true, [&] { rays(report, samples::load({{"gallery:pitcher"}}).scene); });
    run_if("adaptive", gpu != nullptr, [&] { adaptive(report, *gpu); });
    run_if("engine", gpu != nullptr, [&] { engine(report, *gpu); });
    run_if("selecting", gpu != nullptr, [&] { selecting(report, *gpu); });
    run_if("scaling", true, [&] { scaling(report, gpu); });
    run_if("reading", true, [&] { reading(report); });
}

Report measure(const Options& options) {
    Report report{.quick = options.quick, .processor = processor_name()};
    Result<headless::Gpu> gpu = headless::Gpu::create({.device = options.device});
    if (gpu) {
        report.device = fmt::format("{} [{}]", gpu->info().name, gpu->info().kind);
    } else if (options.device) {
        throw std::runtime_error(to_string(gpu.error()));
    } else {
        fmt::print(stderr, "camber-bench: measuring only the CPU: {}\n", to_string(gpu.error()));
    }
    (options.files.empty() ? measure_built_in : measure_files)(report, options, gpu ? &*gpu : nullptr);
    return report;
}

int run(std::span<const char* const> arguments) {
    CLI::App program("Measures Camber's back ends beside other libraries, all in one run.", "camber-bench");
    Options options;
    program.add_option("FILE", options.files, "Measure every back end on this model, in place of the built-in suites");
    program.add_option("--svg", options.svg, "Also write a chart")->type_name("OUT.svg");
    program.add_option("--only", options.suites, "Run only these suites")->check(CLI::IsMember(Options{}.suites));
    program.add_flag("--quick", options.quick, "Fewer rounds and smaller models");
    program.add_flag("--json", options.json, "Print JSON in place of the table");
    program.add_option_function<std::uint32_t>(
        "--device", [&](std::uint32_t number) { options.device = headless::DeviceNumber{number}; },
        "A number from \"camber devices\"");
    try {
        program.parse(static_cast<int>(arguments.size()), arguments.data());
    } catch (const CLI::ParseError& error) {
        return program.exit(error) == 0 ? 0 : 2;
    }
    const Report report = measure(options);
    (options.json ? print_json : print_table)(report);
    if (!options.svg.empty()) {
        samples::require(io::write_file(options.svg, svg_chart(report)));
    }
    return 0;
}

}  // namespace
}  // namespace camber::bench

int main(int argc, char** argv) {
    camber::samples::keep_freed_memory();
    try {
        return camber::bench::run({argv, static_cast<std::size_t>(argc)});
    } catch (const std::exception& error) {
        std::fprintf(stderr, "camber-bench: %s\n", error.what());
        return 1;
    }
}
