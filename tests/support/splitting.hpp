#pragma once

#include "tests/support/models.hpp"

namespace camber::test {

/// The same surface with T-junctions: in each round, about half of the patches are split in four at a random point.
[[nodiscard]] Patches split_at_random(Patches shape, int rounds, Random& random);

/// A bumpy bicubic sheet, and beside its side u = 1 the two halves of another, cut at v = `cut`.
[[nodiscard]] Patches t_junction(double cut = 0.3);

}  // namespace camber::test
