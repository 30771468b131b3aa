// Where the programs keep files between runs, by the XDG conventions. The folders may not exist yet.
#pragma once

#include <filesystem>

namespace camber::samples {

[[nodiscard]] std::filesystem::path config_folder();
/// Empty for a user without a home.
[[nodiscard]] std::filesystem::path cache_folder();

}  // namespace camber::samples
