#include <fmt/format.h>

#include <camber/io/read.hpp>
#include <charconv>
#include <cmath>

#include "bench/suites.hpp"
#include "gallery/shapes.hpp"
#include "rendering/require.hpp"

namespace camber::bench {

std::string torus_as_bpt(std::size_t patches, int digits) {
    const auto around = static_cast<std::size_t>(std::ceil(std::sqrt(patches)));
    const Patches torus = samples::torus(around, around);
    std::string text = fmt::format("{}\n", torus.patches.size());
    text.reserve(torus.patches.size() * 49 * static_cast<std::size_t>(digits + 4));
    std::array<char, 32> word{};
    for (const TensorPatch& patch : torus.patches) {
        text += "3 3\n";
        for (const Vec3& point : patch.net.points()) {
            for (int axis = 0; axis < 3; ++axis) {
                text.append(word.data(), std::to_chars(word.data(), std::to_address(word.end()), point[axis],
                                                       std::chars_format::fixed, digits)
                                             .ptr);
                text += axis < 2 ? ' ' : '\n';
            }
        }
    }
    return text;
}

void reading(Report& report) {
    const std::string text = torus_as_bpt(report.quick ? 22'000 : 220'000, 6);
    const auto bare_loop = [&] {
        double sum = 0;
        for (const char* at = text.data(); at < std::to_address(text.end()); ++at) {
            double value = 0;
            at = std::from_chars(at, std::to_address(text.end()), value).ptr;
            sum += value;
        }
        if (!std::isfinite(sum)) {
            throw std::runtime_error("the bare loop misread its numbers");
        }
    };
    const std::vector<Row> rows = report.race(
        fmt::format("Reading {} MB of .bpt from memory", text.size() / 1'000'000), "bytes",
        {{"a bare from_chars loop", "1 thread", text.size(), timed(bare_loop)},
         {"Camber", "1 thread", text.size(), timed([&] { samples::require(io::parse_scene(text, "torus.bpt")); })}});
    report.ratios.push_back({"bpt_vs_from_chars", rows[1].rate() / rows[0].rate(), ">= 0.5"});
}

}  // namespace camber::bench
