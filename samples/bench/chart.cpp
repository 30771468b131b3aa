// The rows as bars, on one logarithmic scale.
#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "bench/report.hpp"

namespace camber::bench {
namespace {

constexpr double label_width = 380;
constexpr double decade = 90;
constexpr int decades = 6;  // from 10,000 a second

std::string escaped(std::string_view text) {
    std::string safe;
    for (const char c : text) {
        safe += c == '<' || c == '>' || c == '&' || static_cast<unsigned char>(c) < ' '
                    ? fmt::format("&#{};", std::max<int>(c, ' '))
                    : std::string(1, c);
    }
    return safe;
}

std::string text_at(double x, double y, std::string_view attributes, std::string_view text) {
    return fmt::format("<text x=\"{:.0f}\" y=\"{:.0f}\" {}>{}</text>\n", x, y, attributes, escaped(text));
}

}  // namespace

std::string svg_chart(const Report& report) {
    std::string body = text_at(10, 22, R"(font-weight="bold")",
                               fmt::format("Device: {}. Processor: {}.", report.device, report.processor));
    body +=
        text_at(10, 42, "",
                "Millions a second, on a logarithmic scale. Blue ran on the processor, orange on the Vulkan device.");
    double y = 66;
    std::string group;
    for (const Row& row : report.rows) {
        if (std::exchange(group, row.group) != row.group) {
            body += text_at(10, y + 24, R"(font-weight="bold")", fmt::format("{} [{}/s]", group, row.unit));
            y += 32;
        }
        const double length = std::clamp(std::log10(row.rate()) - 4, 0.02, double{decades}) * decade;
        body += text_at(label_width - 8, y + 12, R"(text-anchor="end")", fmt::format("{}, {}", row.name, row.runs_on));
        body += fmt::format("<rect x=\"{}\" y=\"{}\" width=\"{:.1f}\" height=\"14\" fill=\"{}\"/>\n", label_width, y,
                            length, row.runs_on == "Vulkan device" ? "#e08a3c" : "#4a86c5");
        body += text_at(label_width + length + 6, y + 12, "", fmt::format("{:.4g}", 1e-6 * row.rate()));
        y += 18;
    }
    std::string grid;
    for (int k = 0; k <= decades; ++k) {
        grid += fmt::format("<path d=\"M{} 72V{}\" stroke=\"#e4e4e4\"/>\n", label_width + k * decade, y);
        grid += text_at(label_width + k * decade, 66, R"(text-anchor="middle" fill="#777")",
                        fmt::format("{:g}", std::pow(10, k - 2)));
    }
    return fmt::format(
        "<svg xmlns=\"http://www.w3.org/2000/svg\" width=\"{0}\" height=\"{1}\" font-family=\"sans-serif\" "
        "font-size=\"12\">\n"
        "<rect width=\"{0}\" height=\"{1}\" fill=\"white\"/>\n{2}{3}</svg>\n",
        label_width + decades * decade + 50, y + 12, grid, body);
}

}  // namespace camber::bench
