#include "bench/report.hpp"

#include <fmt/core.h>
#include <malloc.h>

#include <nlohmann/json.hpp>

namespace camber::bench {

std::vector<Row> Report::race(const std::string& group, const std::string& unit,
                              const std::vector<Contender>& contenders, Effort effort) {
    const Seconds turn(effort == Effort::full ? 0.06 : 0.015);
    // Slow work gets fewer rounds, but two at least.
    const int rounds = (quick ? 1 : 2) * (effort == Effort::full ? 5 : 2);
    const auto deadline = std::chrono::steady_clock::now() + Seconds(quick ? 2.5 : 20);
    std::vector<Row> results;
    results.reserve(contenders.size());
    for (const Contender& contender : contenders) {
        results.push_back({group, contender.name, contender.runs_on, unit, contender.items, Seconds::max()});
    }
    for (int round = 0; round < 2 || (round < rounds && std::chrono::steady_clock::now() < deadline); ++round) {
        for (std::size_t k = 0; k < contenders.size(); ++k) {
            const auto start = std::chrono::steady_clock::now();
            do {
                results[k].time = std::min(results[k].time, contenders[k].run());
            } while (std::chrono::steady_clock::now() - start < turn);
        }
    }
    rows.insert(rows.end(), results.begin(), results.end());
    return results;
}

std::function<Seconds()> timed(std::function<void()> work) {
    return [work = std::move(work)] {
        const auto start = std::chrono::steady_clock::now();
        work();
        return Seconds(std::chrono::steady_clock::now() - start);
    };
}

std::function<Seconds()> timed_from_an_empty_heap(std::function<void()> work) {
    return [run = timed(std::move(work))] {
        malloc_trim(0);
        return run();
    };
}

void print_table(const Report& report) {
    fmt::print("Vulkan device  {}\nProcessor      {}\n", report.device, report.processor);
    std::string group;
    for (const Row& row : report.rows) {
        if (std::exchange(group, row.group) != row.group) {
            fmt::print("\n{}\n", group);
        }
        fmt::print("  {:<52}{:<15}{:>10.3f} ms{:>10.2f} million {}/s\n", row.name, row.runs_on, 1e3 * row.time.count(),
                   1e-6 * row.rate(), row.unit);
    }
    fmt::print("\nRatios\n");
    for (const Ratio& ratio : report.ratios) {
        fmt::print("  {:<52}{:>8.2f}   {}\n", ratio.key, ratio.value,
                   ratio.target.empty() ? "" : "target " + ratio.target);
    }
}

void print_json(const Report& report) {
    using Json = nlohmann::ordered_json;
    Json rows = Json::array();
    for (const Row& row : report.rows) {
        rows.push_back({{"group", row.group},
                        {"name", row.name},
                        {"runs_on", row.runs_on},
                        {"unit", row.unit},
                        {"items", row.items},
                        {"seconds", row.time.count()},
                        {"items_per_second", row.rate()}});
    }
    Json ratios = Json::object();
    for (const Ratio& ratio : report.ratios) {
        ratios[ratio.key] = ratio.value;
    }
    const Json all{{"device", report.device}, {"processor", report.processor}, {"rows", rows}, {"ratios", ratios}};
    fmt::print("{}\n", all.dump(2, ' ', false, Json::error_handler_t::replace));
}

}  // namespace camber::bench
