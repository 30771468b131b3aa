#pragma once

#include <camber/geometry/scene.hpp>
#include <span>
#include <string_view>

namespace camber::samples {

/// A scene that is built into the program. As a FILE it is "gallery:" and its name.
struct Exhibit {
    const char* name;
    const char* caption;
    Scene (*make)();
};

[[nodiscard]] std::span<const Exhibit> gallery();

/// The content of a file of assets/.
[[nodiscard]] std::string_view asset(std::string_view file_name);

}  // namespace camber::samples
