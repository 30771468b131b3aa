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
    const char* title;
    const char* caption;  ///< What to try.
    Scene (*make)();
    // What shows it best.
    Shade shade{};
    bool Look::* lines = nullptr;  ///< One of look_lines.
    bool net = false;
    bool labels = false;

    void dress(Look& look) const {
        look.shade = shade;
        for (const auto own : look_lines) {
            look.*own = own == lines;
        }
        look.style.control_net = net;
        look.labels = labels;
    }
};

/// So many come first. The others are figures of the papers.
inline constexpr std::size_t showcase_size = 6;

[[nodiscard]] std::span<const Exhibit> gallery();

/// The exhibit that a FILE names; null if it names none.
[[nodiscard]] const Exhibit* find_exhibit(std::string_view file);
[[nodiscard]] std::string file_name(const Exhibit& exhibit);

/// The content of a file of assets/; empty if there is none.
[[nodiscard]] std::string_view asset(std::string_view file_name);

}  // namespace camber::samples
