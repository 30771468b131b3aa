#pragma once

#include <camber/geometry/scene.hpp>
#include <span>
#include <string_view>

#include "rendering/look.hpp"

namespace camber::samples {

inline constexpr std::string_view gallery_prefix = "gallery:";

/// A scene that is built into the program. As a FILE it is "gallery:" and its name.
struct Exhibit {
    const char* name;
    const char* caption;
    Scene (*make)();
    // What shows it best.
    Shade shade{};
    bool diagonals = false;
    bool net = false;

    void dress(Look& look) const {
        look.shade = shade;
        look.diagonals = diagonals;
        look.style.control_net = net;
    }
};

[[nodiscard]] std::span<const Exhibit> gallery();

/// The exhibit that a FILE names; null if it names none.
[[nodiscard]] const Exhibit* find_exhibit(std::string_view file);
[[nodiscard]] std::string file_name(const Exhibit& exhibit);

/// The content of a file of assets/.
[[nodiscard]] std::string_view asset(std::string_view file_name);

}  // namespace camber::samples
