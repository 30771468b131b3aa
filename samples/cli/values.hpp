// The values of options. Each parser throws std::invalid_argument with what it expected.
#pragma once

#include <vulkan/vulkan_core.h>

#include <camber/geometry/beta.hpp>
#include <cstdint>
#include <string_view>

#include "rendering/look.hpp"

namespace camber::cli {

[[nodiscard]] double parse_number(std::string_view text);
[[nodiscard]] double parse_positive(std::string_view text);
[[nodiscard]] Vec2 parse_range(std::string_view text);
[[nodiscard]] std::uint32_t parse_count(std::string_view text, std::uint32_t low, std::uint32_t high);
[[nodiscard]] Beta parse_beta(std::string_view text);
[[nodiscard]] Vec3 parse_point(std::string_view text);
[[nodiscard]] VkExtent2D parse_size(std::string_view text);
[[nodiscard]] samples::Section parse_section(std::string_view text);
[[nodiscard]] Color parse_color(std::string_view text);
[[nodiscard]] VkSampleCountFlagBits parse_sample_count(std::string_view text);

}  // namespace camber::cli
