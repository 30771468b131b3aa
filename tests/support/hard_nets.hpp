// Seeded nets on which a bound is likeliest to fail.
#pragma once

#include "tests/support/models.hpp"

namespace camber::test {

enum class Hardship : std::uint8_t {
    narrow_bump,
    pole,
    cusp,
    zero_tangents,
    cone_tip,
    extreme_weights,
    uneven_spacing,
    flat_and_curved,
    sliver,
    tangle,
};

inline constexpr std::array all_hardships{Hardship::narrow_bump,    Hardship::pole,
                                          Hardship::cusp,           Hardship::zero_tangents,
                                          Hardship::cone_tip,       Hardship::extreme_weights,
                                          Hardship::uneven_spacing, Hardship::flat_and_curved,
                                          Hardship::sliver,         Hardship::tangle};

/// It is about 1 across. A rational one has mild weights, unless they are the hardship, which needs it to be rational.
[[nodiscard]] Net hard_net(Hardship hardship, Degrees degrees, bool rational, Random& random);

/// Puts the points of a net on a convex quadrilateral in a plane, those of each side on its edge, at random spacings.
[[nodiscard]] Net flat_uneven_net(Degrees degrees, Random& random);

}  // namespace camber::test
