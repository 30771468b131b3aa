// Cages that are made in code.
#pragma once

#include <camber/geometry/scene.hpp>

namespace camber::samples {

[[nodiscard]] Object cage_object(std::string name, Cage cage);

/// The cube from -1 to 1, with each of its sides cut into count x count quads.
[[nodiscard]] Cage cube_cage(std::size_t count = 1);

void add_face(Cage& cage, std::span<const Cage::Index> face);

/// A ring about z for each (radius, height), from the bottom up. The faces between them come first, ring after ring,
/// and then the bottom and the top.
[[nodiscard]] Cage turned_cage(std::span<const Vec2> profile, std::size_t sides);

/// Moves a face outward by `offset` and scales it about its centre. Quads join it to where it was.
void extrude(Cage& cage, std::size_t face, const Vec3& offset, double scale);

/// That cube with every 23rd face drawn out, so that about half of the faces are irregular, as in real cages.
[[nodiscard]] Cage studded_box(std::size_t count);

/// A cube with six horns.
[[nodiscard]] Scene jack();

/// Three prisms, whose rims are smooth, of sharpness 1.5, and infinitely sharp.
[[nodiscard]] Scene creased_prisms();

}  // namespace camber::samples
