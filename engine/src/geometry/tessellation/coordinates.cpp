#include <algorithm>

#include "geometry/internal/plan.hpp"

namespace camber {

std::span<SurfaceCoordinate> write_coordinates(const Layout& layout, PatchId piece,
                                               std::span<SurfaceCoordinate> coordinates) {
    const Pattern pattern = pattern_of(layout, piece);
    const Diagonal diagonal = layout.sampling().diagonal;
    auto next = coordinates.begin();
    const Segments n = pattern.inner();
    for (std::uint32_t j = 0; j <= n.y; ++j) {
        *next++ = {Float2(0, pattern.grid.v.parameter(j)), piece};
    }
    for (std::uint32_t i = 1; i <= n.x; ++i) {
        next = std::ranges::transform(coordinates.first(n.y + 1), next,
                                      [u = pattern.grid.u.parameter(i)](SurfaceCoordinate above) {
                                          return SurfaceCoordinate{Float2(u, above.uv.y), above.patch};
                                      })
                   .out;
    }
    for (std::size_t cell = 0; diagonal == Diagonal::cross && cell < pattern.cell_count(); ++cell) {
        const std::size_t corner = cell + cell / n.y;
        *next++ = {(coordinates[corner].uv + coordinates[corner + n.y + 2].uv) / 2.0F, piece};
    }
    for (const Side side : all_sides) {
        const Division division = pattern.sides[index(side)];
        for (std::uint32_t place = 0, end = pattern.has_whole_strip(side) ? division.segments() + 1 : 0; place < end;
             ++place) {
            *next++ = {point_of_side(side, division.parameter(place)), piece};
        }
    }
    for (const SegmentStrip& strip : pattern.segments) {
        for (std::uint32_t place = 0; place <= strip.level; ++place) {
            *next++ = {point_of_side(strip.use.side, strip.parameter(place)), piece};
        }
    }
    return {coordinates.begin(), next};
}

}  // namespace camber
