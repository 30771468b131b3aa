// Every command in one table, from which the menus, the toolbar, the keys, the search and the help are made.
#pragma once

#include "viewer/state.hpp"

namespace camber::viewer {

struct Command {
    std::string name;
    std::string keys;  ///< Such as "Ctrl+Shift+S"; or empty.
    std::function<void(State&)> run;
    std::function<bool(const State&)> applies{};  ///< By default always.
    std::function<bool(const State&)> is_on{};    ///< For a switch.
    const char* icon = nullptr;                   ///< With one it is on the toolbar.
    std::string menu{};
    std::string submenu{};
    bool starts_group = false;

    [[nodiscard]] bool is_enabled(const State& state) const { return !applies || applies(state); }
    [[nodiscard]] std::string full_name() const { return submenu.empty() ? name : submenu + ": " + name; }
};

/// In the order of the menus.
[[nodiscard]] std::span<const Command> commands();

}  // namespace camber::viewer
