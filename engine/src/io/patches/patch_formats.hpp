// The readers of plain patch files. Each takes the decoded text of a whole file.
#pragma once

#include <camber/geometry/scene.hpp>
#include <string_view>
#include <vector>

#include "io/text/tokenizer.hpp"

namespace camber::io {

inline constexpr std::size_t max_patch_count = 100'000'000;

[[nodiscard]] Patches read_newell(std::string_view text);
[[nodiscard]] Patches read_bez(std::string_view text, std::vector<Error>& warnings);
[[nodiscard]] Patches read_bpt(std::string_view text, std::vector<Error>& warnings);

/// Reads the points of patch `number`, the second index fastest.
[[nodiscard]] Net read_net(Tokenizer& tokens, Degrees degrees, std::size_t number);

[[nodiscard]] double read_weight(Tokenizer& tokens);

/// From points that are multiplied by their weights.
[[nodiscard]] Net homogeneous_net(Degrees degrees, std::span<const Vec4> points, bool rational);

/// Fails if there are no patches, and warns if there are not as many as the file said.
void check_patch_count(std::size_t stated, std::size_t found, std::vector<Error>& warnings);

}  // namespace camber::io
