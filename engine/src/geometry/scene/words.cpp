#include <fmt/core.h>

#include <camber/geometry/words.hpp>
#include <cmath>

namespace camber {

std::string counted(std::size_t count, std::string_view noun) {
    if (count != 1 && noun == "vertex") {
        return fmt::format("{} vertices", count);
    }
    const std::string_view ending = noun.ends_with("ch") ? "es" : "s";
    return fmt::format("{} {}{}", count, noun, count == 1 ? "" : ending);
}

std::string rounded(double value, int digits) {
    const bool is_whole = std::abs(value) >= std::pow(10, digits) - 0.5 && std::abs(value) < 1e9;
    return is_whole ? fmt::format("{:.0f}", value) : fmt::format("{:.{}g}", value, digits);
}

}  // namespace camber
