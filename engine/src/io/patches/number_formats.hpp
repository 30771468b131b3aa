#pragma once

#include <camber/geometry/scene.hpp>
#include <string_view>

namespace camber::io {

/// Reads one of the formats that are only numbers. The lengths of the first lines tell which are possible. Of those,
/// the one that `extension` names is taken; failing that, the one that uses up the file exactly.
[[nodiscard]] std::vector<Object> read_numbers(std::string_view text, const std::string& name,
                                               std::string_view extension, std::vector<Error>& warnings);

}  // namespace camber::io
