// Where the programs keep files between runs, by the XDG conventions. The folders may not exist yet.
#pragma once

#include <filesystem>

namespace camber::samples {

/// Empty if it is not set.
[[nodiscard]] std::string environment(const char* variable);

[[nodiscard]] std::filesystem::path config_folder();
// These are empty for a user without a home.
[[nodiscard]] std::filesystem::path state_folder();
[[nodiscard]] std::filesystem::path cache_folder();

}  // namespace camber::samples
