#include "cpu/triangulate.hpp"

#include <algorithm>

#include "geometry/internal/plan.hpp"

namespace camber::cpu {

void write_triangles(const Layout& layout, PatchId piece, VertexIndex first, std::span<Triangle> triangles) {
    const Pattern pattern = pattern_of(layout, piece);
    const Diagonal diagonal = layout.sampling().diagonal;
    const std::uint32_t columns = pattern.inner().y;
    std::array<std::size_t, 5> starts{};
    for (std::size_t side = 0; side < starts.size() && pattern.has_strips(); ++side) {
        starts[side] = pattern.side_start(side, diagonal);
    }
    const auto vertex = [&](Spot spot) {
        if (spot.kind == Spot::Kind::grid) {
            return static_cast<VertexIndex>(first + std::size_t{spot.i} * (columns + 1) + spot.j);
        }
        if (spot.kind == Spot::Kind::center) {
            return static_cast<VertexIndex>(first + pattern.grid_size() + std::size_t{spot.i} * columns + spot.j);
        }
        return static_cast<VertexIndex>(first + starts[spot.kind == Spot::Kind::side ? spot.j : 4] + spot.i);
    };
    auto next = triangles.begin();
    pattern.for_each_triangle(diagonal, [&](Spot a, Spot b, Spot c) { *next++ = {vertex(a), vertex(b), vertex(c)}; });
}

}  // namespace camber::cpu
