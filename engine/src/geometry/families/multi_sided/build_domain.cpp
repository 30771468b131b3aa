#include "geometry/families/multi_sided/build_domain.hpp"

#include <algorithm>
#include <bit>
#include <numbers>

#include "base/failure.hpp"
#include "geometry/families/multi_sided/blend.hpp"
#include "geometry/families/multi_sided/harmonic.hpp"
#include "geometry/families/multi_sided/holes.hpp"

namespace camber {
namespace {

/// In the unit square.
constexpr double cell_size = 0.0913;

Domain regular_polygon(std::size_t count) {
    constexpr std::uint32_t edges = 8;
    const auto corner = [&](std::size_t k) {
        const double angle = 2 * std::numbers::pi * (static_cast<double>(k) - 1) / static_cast<double>(count);
        return Vec2(0.5 + std::cos(angle) / 2, 0.5 + std::sin(angle) / 2);
    };
    Outline outline;
    for (std::size_t k = 0; k < count * edges; ++k) {
        outline.push_back(glm::mix(corner(k / edges), corner(k / edges + 1), static_cast<double>(k % edges) / edges));
    }
    Domain domain(std::array{outline}, std::array{std::vector(count, edges)}, cell_size);
    for (Vec2& node : domain.nodes) {
        node = 2.0 * node - 1.0;
    }
    domain.square_origin = Vec2(-1);
    domain.square_size = 2;
    return domain;
}

/// Turns the first side along u and fills the unit square. Returns the scale.
double normalise(Outline& outline) {
    const Vec2 along = glm::normalize(outline[samples_per_side] - outline[0]);
    Box box;
    for (Vec2& point : outline) {
        point = {glm::dot(along, point), cross(along, point)};
        box.add(Vec3(point, 0));
    }
    const double scale = 1 / std::max(box.max.x - box.min.x, box.max.y - box.min.y);
    for (Vec2& point : outline) {
        point = (point - Vec2(box.min)) * scale;
    }
    return scale;
}

/// Enough edges to follow the side's length and its bends, and to be no longer than the domain is wide beside it.
std::uint32_t edge_count(std::span<const FlatLoop> loops, std::size_t loop, std::size_t side) {
    constexpr std::size_t step = 4;
    const Outline& own = loops[loop].in_plane;
    const std::size_t sides = own.size() / samples_per_side;
    const auto chord = [&](std::size_t k) { return own[(k + step) % own.size()] - own[k]; };
    double by_width = 0;
    double by_bends = 0;
    for (std::size_t k = side * samples_per_side; k < (side + 1) * samples_per_side; k += step) {
        double width = cell_size;
        for (std::size_t other = 0; other < loops.size(); ++other) {
            for (std::size_t j = 0; j < loops[other].in_plane.size(); j += step) {
                const bool is_neighbour = other == loop && (j / samples_per_side + sides + 1 - side) % sides <= 2;
                width = is_neighbour ? width : std::min(width, glm::distance(own[k], loops[other].in_plane[j]));
            }
        }
        by_width += glm::length(chord(k)) / width;
        if (k > side * samples_per_side) {
            by_bends +=
                std::abs(std::atan2(cross(chord(k - step), chord(k)), glm::dot(chord(k - step), chord(k)))) / 0.27;
        }
    }
    const double wanted =
        std::clamp(settled(0.93 * std::max(by_width, by_bends)), sides > 2 ? 4.0 : 16.0, double{samples_per_side});
    return std::bit_ceil(static_cast<std::uint32_t>(std::ceil(wanted)));
}

Domain with_parameters(std::span<const FlatLoop> loops) {
    std::vector<Outline> outlines(loops.size());
    std::vector<std::vector<std::uint32_t>> counts(loops.size());
    bool crosses = false;
    for (std::size_t loop = 0; loop < loops.size(); ++loop) {
        for (std::size_t side = 0; side < loops[loop].in_plane.size() / samples_per_side; ++side) {
            const std::uint32_t count = counts[loop].emplace_back(edge_count(loops, loop, side));
            for (std::size_t k = 0; k < samples_per_side; k += samples_per_side / count) {
                outlines[loop].push_back(loops[loop].in_plane[side * samples_per_side + k]);
            }
        }
        for (std::size_t other = 0; other <= loop; ++other) {
            crosses = crosses || outlines_cross(outlines[loop], outlines[other]);
        }
    }
    for (std::size_t loop = 0; crosses && loop < loops.size(); ++loop) {
        outlines[loop] = loops[loop].in_plane;
        std::ranges::fill(counts[loop], samples_per_side);
    }
    Domain domain(outlines, counts, cell_size);
    solve_parameters(domain);
    return domain;
}

std::vector<Landmark> landmarks_of(const Blend& blend) {
    std::vector<Landmark> landmarks;
    for (std::size_t cell = 0; cell < blend.domain().cells.size(); ++cell) {
        const Vec2 middle = blend.domain().point({static_cast<CellId>(cell), Vec3(1.0 / 3)});
        const SurfacePoint point = blend.evaluate(middle);
        landmarks.push_back({middle, point.position, point.su, point.sv});
    }
    return landmarks;
}

Domain curved_domain(const MultiSidedPatch& patch) {
    std::vector<FlatLoop> loops;
    for (const std::vector<Ribbon>& ribbons : patch.loops) {
        const std::vector<RibbonEdge> sides(ribbons.begin(), ribbons.end());
        Result<FlatLoop> loop =
            guarded([&] { return flatten(sides, loops.empty() ? LoopKind::outer : LoopKind::hole); });
        if (!loop) {
            fail("loop {}: {}", loops.size(), loop.error().message);
        }
        loops.push_back(std::move(*loop));
    }
    const double scale = normalise(loops[0].in_plane);
    Domain outer = with_parameters(std::span(loops).first(1));
    if (loops.size() == 1) {
        return outer;
    }
    place_holes(loops, landmarks_of(Blend({{patch.loops[0]}}, std::make_shared<const Domain>(std::move(outer)))),
                scale);
    return with_parameters(loops);
}

}  // namespace

Domain build_domain(const MultiSidedPatch& patch) {
    return patch.blending == Blending::classic ? regular_polygon(patch.loops[0].size()) : curved_domain(patch);
}

}  // namespace camber
