// What the back ends need for displacing pieces. shaders/tiles/relief.glsl is their part on the device.
#pragma once

#include <camber/geometry/displacement.hpp>

#include "geometry/internal/edges.hpp"

namespace camber {

/// Of a piece at rest.
struct PieceRelief {
    Vec3 error_terms;  ///< What each unit of distance adds to its own: see error_bound.hpp. They are estimates.
    Vec2 step;         ///< In u and v, over which the slopes of the height are taken.
};

[[nodiscard]] PieceRelief relief_of(const PatchSet& pieces, PatchId piece, const Displacement& displacement);

/// By piece: whether Su x Sv points inward, so that weld() turns it over.
[[nodiscard]] std::vector<bool> inward_pieces(const PatchSet& set);

/// What to take from coordinates to bring them into the unit square. Those on its border stay.
[[nodiscard]] inline Vec2 map_tile(const Vec2& uv) {
    return glm::floor(uv - 1e-3 * glm::sign(uv - 0.5));
}

/// What pieces share. An edge or a corner has the texture coordinates of its first piece, so all get one height there.
struct Rims {
    using Corner = std::uint32_t;

    struct Edge {
        std::array<Float2, 4> uv{};  ///< A Bezier curve, in the direction of the edge.
        std::array<Corner, 2> ends{};
    };

    explicit Rims(const PatchSet& pieces);

    std::vector<Edge> edges;  ///< By EdgeId.
    std::vector<Float2> corner_uvs;
    std::vector<std::array<Corner, 4>> corners;  ///< By piece, with v changing fastest.
};

}  // namespace camber
