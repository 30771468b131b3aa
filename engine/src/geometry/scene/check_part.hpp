// What the checks of all families share.
#pragma once

#include <algorithm>
#include <camber/geometry/beta.hpp>

#include "base/failure.hpp"

namespace camber {

/// `what` is called only on failure, so that a million patches cost no million names.
template <class Name>
void check_part(std::span<const Vec3> points, const std::optional<Beta>& beta, const Name& what) {
    if (!std::ranges::all_of(points, is_usable)) {
        fail("{} has a coordinate that is not a number from -{} to {}", what(), max_coordinate, max_coordinate);
    }
    if (beta && !is_valid(*beta)) {
        fail("{} has a beta that is not 0 or more", what());
    }
}

[[nodiscard]] inline auto named(const char* kind, std::size_t number) {
    return [=] { return fmt::format("{} {}", kind, number); };
}

}  // namespace camber
