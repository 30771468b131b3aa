#pragma once

#include "tests/support/models.hpp"

namespace camber::test {

[[nodiscard]] double wavy(Vec2 p);

/// The four ribbons of `rows` rows along the sides of a net.
[[nodiscard]] MultiSidedPatch ribbons_of(const Net& net, std::size_t rows);

/// Two, three and nine sides, G2, B-spline ribbons, a concave outline, holes of both kinds, both centres, and classic.
[[nodiscard]] std::vector<MultiSidedPatch> assorted_patches();

/// Closed: a five-sided lid and base, with five bicubic walls. The base's ribbons have other degrees and knots.
[[nodiscard]] Scene pillbox();

/// Closed: two patches with a periodic hole each, that meet at the hole and all round.
[[nodiscard]] Scene doughnut();

/// The exact torus about z with radii 2 and `tube`, as sixteen rational biquadratics.
[[nodiscard]] Patches rational_torus(double tube = 0.5);

}  // namespace camber::test
