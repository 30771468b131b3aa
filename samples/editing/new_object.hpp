#pragma once

#include <camber/geometry/scene.hpp>

namespace camber::viewer {

enum class NewKind : std::uint8_t {
    curve,
    interpolated_curve,
    patch,
    bs_patch,
    grid,
    multi_sided,
    box,
    cylinder,
    profile
};

/// A gently curved object of this kind, beside `occupied` and of a size to match. Only a multi-sided one uses `sides`.
/// A profile is for revolving, so it stands at the axis through the origin.
[[nodiscard]] Object new_object(NewKind kind, const Box& occupied, std::size_t sides = 5, Axis up = Axis::z);

}  // namespace camber::viewer
