#include "cli/values.hpp"

#include <fmt/core.h>

#include <bit>
#include <charconv>
#include <cmath>
#include <optional>
#include <stdexcept>
#include <vector>

namespace camber::cli {
namespace {

template <class Number, class... Base>
std::optional<Number> read_whole(std::string_view text, Base... base) {
    Number value{};
    const char* const end = std::to_address(text.end());
    const auto [stop, error] = std::from_chars(std::to_address(text.begin()), end, value, base...);
    return error == std::errc{} && stop == end ? std::optional(value) : std::nullopt;
}

/// Empty unless every part is a number.
template <class Number>
std::vector<Number> read_list(std::string_view text, char separator) {
    std::vector<Number> numbers;
    for (std::size_t start = 0; start <= text.size();) {
        const std::size_t end = std::min(text.find(separator, start), text.size());
        const std::optional<Number> number = read_whole<Number>(text.substr(start, end - start));
        if (!number) {
            return {};
        }
        numbers.push_back(*number);
        start = end + 1;
    }
    return numbers;
}

void expect(bool holds, std::string_view what) {
    if (!holds) {
        throw std::invalid_argument(std::string(what));
    }
}

}  // namespace

double parse_number(std::string_view text) {
    const std::optional<double> number = read_whole<double>(text);
    expect(number && std::isfinite(*number), "a finite number");
    return *number;
}

double parse_positive(std::string_view text) {
    const double value = parse_number(text);
    if (value <= 0) {
        throw std::invalid_argument("a number above 0");
    }
    return value;
}

Vec2 parse_range(std::string_view text) {
    const std::size_t comma = text.find(',');
    if (comma == std::string_view::npos ||
        parse_number(text.substr(0, comma)) >= parse_number(text.substr(comma + 1))) {
        throw std::invalid_argument("two rising numbers, LOW,HIGH");
    }
    return {parse_number(text.substr(0, comma)), parse_number(text.substr(comma + 1))};
}

samples::Section parse_section(std::string_view text) {
    expect(text.size() > 2 && text[0] >= 'x' && text[0] <= 'z' && text[1] == '=', "a plane, such as x=0.5");
    const double place = parse_number(text.substr(2));
    expect(is_usable(Vec3(place)), "a plane within the range of coordinates");
    return {static_cast<Axis>(text[0] - 'x'), place};
}

std::uint32_t parse_count(std::string_view text, std::uint32_t low, std::uint32_t high) {
    const std::optional<std::uint32_t> count = read_whole<std::uint32_t>(text);
    expect(count && *count >= low && *count <= high, fmt::format("a whole number from {} to {}", low, high));
    return *count;
}

Beta parse_beta(std::string_view text) {
    const std::vector<double> betas = read_list<double>(text, ',');
    expect(!betas.empty() && betas.size() <= 2 && is_valid(Beta{betas.front(), betas.back()}),
           "B or BU,BV, where a beta is 0 or more, or inf");
    return {betas.front() + 0.0, betas.back() + 0.0};
}

Vec3 parse_point(std::string_view text) {
    const std::vector<double> xyz = read_list<double>(text, ',');
    expect(xyz.size() == 3 && is_usable({xyz[0], xyz[1], xyz[2]}), "three finite numbers, as X,Y,Z");
    return {xyz[0], xyz[1], xyz[2]};
}

VkExtent2D parse_size(std::string_view text) {
    const std::vector<std::uint32_t> sides = read_list<std::uint32_t>(text, 'x');
    expect(sides.size() == 2 && sides[0] > 0 && sides[1] > 0, "a size in pixels, such as 1280x720");
    return {sides[0], sides[1]};
}

Color parse_color(std::string_view text) {
    const std::string_view digits = text.substr(text.starts_with('#') ? 1 : 0);
    const std::optional<std::uint32_t> rgb = read_whole<std::uint32_t>(digits, 16);
    expect(rgb && digits.size() == 6, "six hexadecimal digits, as RRGGBB");
    const auto channel = [&](unsigned shift) { return static_cast<float>(*rgb >> shift & 0xFFU) / 255; };
    return {channel(16), channel(8), channel(0)};
}

VkSampleCountFlagBits parse_sample_count(std::string_view text) {
    const std::optional<std::uint32_t> count = read_whole<std::uint32_t>(text);
    expect(count && std::has_single_bit(*count) && *count <= 64, "1, 2, 4, 8, 16, 32 or 64");
    return static_cast<VkSampleCountFlagBits>(*count);
}

}  // namespace camber::cli
