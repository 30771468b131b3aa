#pragma once

#include <camber/headless/gpu.hpp>
#include <functional>
#include <string>
#include <vector>

namespace camber::bench {

using headless::Seconds;

/// One way of doing a piece of work.
struct Contender {
    std::string name;
    std::string runs_on;
    std::size_t items;  ///< How many of the group's units one run makes.
    std::function<Seconds()> run;
};

struct Row {
    std::string group;
    std::string name;
    std::string runs_on;
    std::string unit;
    std::size_t items;
    Seconds time;

    [[nodiscard]] double rate() const { return static_cast<double>(items) / time.count(); }
};

struct Ratio {
    std::string key;
    double value;
    std::string target;  ///< Such as ">= 25"; empty if it has none.
};

/// A light race is for rows from which no ratio is taken.
enum class Effort : bool { light, full };

struct Report {
    bool quick = false;
    std::string device = "none";
    std::string processor;
    std::vector<Row> rows;
    std::vector<Ratio> ratios;

    /// Runs the contenders in turn, round after round, so that a busy moment hits them all, and keeps the best time
    /// of each. Returns their rows.
    std::vector<Row> race(const std::string& group, const std::string& unit, const std::vector<Contender>& contenders,
                          Effort effort = Effort::full);
};

/// Turns a piece of work into a run that is timed by the clock.
[[nodiscard]] std::function<Seconds()> timed(std::function<void()> work);

/// A small run would otherwise find its pages ready in the heap, while a large one gets new ones from the kernel.
[[nodiscard]] std::function<Seconds()> timed_from_an_empty_heap(std::function<void()> work);

void print_table(const Report& report);
void print_json(const Report& report);
[[nodiscard]] std::string svg_chart(const Report& report);

}  // namespace camber::bench
