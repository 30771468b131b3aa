#include <fmt/core.h>

#include <CLI/CLI.hpp>
#include <fstream>

#include "bench/suites.hpp"
#include "support/shapes.hpp"
#include "support/stage.hpp"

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
    bool quick = false;
    bool json = false;
    std::vector<std::string> suites{"cpu", "scaling", "compute", "frames"};
    std::optional<headless::DeviceNumber> device;

    [[nodiscard]] bool wants(std::string_view suite) const { return std::ranges::count(suites, suite) > 0; }
};

Report measure(const Options& options) {
    Report report{.quick = options.quick, .processor = processor_name()};
    const Scene torus{.objects = {{"torus", samples::torus(32, 32)}}, .beta = {0.5, 0.5}};
    const Workload work(torus, Level{32});
    if (options.wants("cpu")) {
        cpu_evaluation(report, work);
    }

    if (options.wants("scaling")) {
        scaling(report);
    }

    Result<headless::Gpu> gpu = headless::Gpu::create({.device = options.device});
    if (!gpu) {
        if (options.device) {
            throw std::runtime_error(to_string(gpu.error()));
        }
        fmt::print(stderr, "camber-bench: measuring only the CPU: {}\n", to_string(gpu.error()));
        return report;
    }
    report.device = fmt::format("{} [{}]", gpu->info().name, gpu->info().kind);
    if (options.wants("compute")) {
        compute_evaluation(report, work, *gpu);
    }
    if (options.wants("frames")) {
        frames(report, Workload(torus, Level{16}), *gpu);
    }
    return report;
}

int run(std::span<const char* const> arguments) {
    CLI::App program("Measures Camber's back ends beside other libraries, all in one run.", "camber-bench");
    Options options;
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
    (options.json ? print_json : print_table)(measure(options));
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
