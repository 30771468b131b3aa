// Numbers as messages give them.
#pragma once

#include <string>
#include <string_view>

namespace camber {

/// As in "1 patch" and "2 patches".
[[nodiscard]] std::string counted(std::size_t count, std::string_view noun);

/// To this many digits, but with all of them before the point up to a billion: 150 is not "1.5e+02".
[[nodiscard]] std::string rounded(double value, int digits);

}  // namespace camber
