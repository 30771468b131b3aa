// BezierView's .bv.
#pragma once

#include <array>
#include <camber/geometry/scene.hpp>
#include <string_view>

namespace camber::io {

/// What the colour number of a group stands for. Larger numbers wrap around.
inline constexpr auto bv_palette = std::to_array<Color>({default_color,
                                                         {0.86F, 0.76F, 0.30F},
                                                         {0.40F, 0.70F, 0.42F},
                                                         {0.36F, 0.56F, 0.84F},
                                                         {0.84F, 0.38F, 0.34F},
                                                         {0.66F, 0.48F, 0.80F},
                                                         {0.34F, 0.74F, 0.76F},
                                                         {0.90F, 0.58F, 0.70F},
                                                         {0.76F, 0.77F, 0.80F},
                                                         {0.58F, 0.64F, 0.28F},
                                                         {0.56F, 0.42F, 0.32F},
                                                         {0.44F, 0.48F, 0.58F}});

[[nodiscard]] bool is_bv_group(std::string_view word);

/// An object for each group, and one of straight curves for its polyhedra. `name` is that of what precedes all groups.
[[nodiscard]] std::vector<Object> read_bv(std::string_view text, const std::string& name);

}  // namespace camber::io
