#include "geometry/families/multi_sided/pieces/measure.hpp"

#include <camber/geometry/ids.hpp>

#include "base/ranges.hpp"

namespace camber {
namespace {

/// At a uniform level, the side of the square around the domain has this many times its segments.
constexpr double segments_across_domain = 1.5;
/// At level 16 no segment turns by more, in radians.
constexpr double turn_of_segment = 0.25;
/// Nor does it stray by more than this share of the way to the next line.
constexpr double largest_stray = 0.1;

/// A zero vector has none with anything.
double angle_between(const Vec3& a, const Vec3& b) {
    return std::atan2(glm::length(glm::cross(a, b)), glm::dot(a, b) + 1e-300);
}

MeasuredPiece sample_piece(const QuadPiece& quad, const PieceTables& tables, const SampledBlend& blend,
                           std::span<const Vec3> points) {
    Polygon net(quad.points.size());
    std::ranges::transform(quad.points, net.begin(), [&](PointNumber k) { return points[k]; });
    MeasuredPiece piece{map_grid(tables.value, tables.value, net),
                        Polygon(blend.positions.size()),
                        {map_grid(tables.slope, tables.value, net), map_grid(tables.value, tables.slope, net)}};
    for (std::size_t k = 0; k < piece.positions.size(); ++k) {
        const Vec3 area = glm::cross(piece.tangents[0][k], piece.tangents[1][k]);
        piece.normals[k] = area / (glm::length(area) + 1e-300);
        // Between the two normals, a slide along a curved surface does not count as distance.
        const Vec3 normal = (piece.normals[k] + blend.normals[k]) / 2.0;
        const Vec3 gap = blend.positions[k] - piece.positions[k];
        piece.slide = std::max(piece.slide, glm::length(gap));
        piece.distance = std::max(piece.distance,
                                  glm::dot(normal, normal) > 0.5 ? std::abs(glm::dot(normal, gap)) : glm::length(gap));
    }
    return piece;
}

/// The largest sum of the angles between directions that follow each other along u, or along v.
double total_turn(std::span<const Vec3> directions, Degrees samples, bool along_u) {
    double most = 0;
    for (const std::size_t k : {std::size_t{0}, samples.u / 2, samples.u}) {
        const Line line = along_u ? samples.along_u(k) : samples.along_v(k);
        double sum = 0;
        for (std::size_t step = 2; step < line.count; step += 2) {
            sum += angle_between(directions[line[step - 2]], directions[line[step]]);
        }
        most = std::max(most, sum);
    }
    return most;
}

/// The segments along u, or along v, at which a chord strays sideways by the width of the piece.
double segments_to_stay_inside(const MeasuredPiece& piece, const PieceTables& tables, bool along_u) {
    const Polygon& along = piece.tangents[along_u ? 0 : 1];
    const Polygon& across = piece.tangents[along_u ? 1 : 0];
    double most = 0;
    for (std::size_t k = 0; k <= tables.samples.u; k += 2) {
        const Line line = along_u ? tables.samples.along_u(k) : tables.samples.along_v(k);
        for (std::size_t step = 1; step + 1 < line.count; ++step) {
            const Vec3 bend = (along[line[step + 1]] - along[line[step - 1]]) /
                              (tables.parameters[step + 1] - tables.parameters[step - 1]);
            const Vec3& tangent = along[line[step]];
            most = std::max(most, glm::length(glm::cross(bend, tangent)) /
                                      (glm::length(glm::cross(across[line[step]], tangent)) + 1e-300));
        }
    }
    return std::sqrt(most / 8);
}

}  // namespace

std::vector<MeasuredPiece> measure_pieces(const PieceGrid& grid, const PieceTables& tables,
                                          std::span<PreparedPiece* const> pieces, std::span<const Vec3> points) {
    std::vector<MeasuredPiece> measured;
    measured.reserve(pieces.size());
    for (const QuadPiece& quad : grid.quads) {
        measured.push_back(sample_piece(quad, tables, pieces[measured.size()]->blend, points));
    }
    for (std::size_t number = 0; number < 4 * measured.size(); ++number) {
        MeasuredPiece& piece = measured[number / 4];
        const auto* other = std::get_if<Neighbour>(&grid.quads[number / 4].borders[number % 4]);
        const Line own = tables.samples.side(all_sides[number % 4]);
        const auto facing = [&](std::size_t k) {
            return other ? measured[other->piece].normals[tables.samples.side(other->side)[other->facing(k, own.count)]]
                         : pieces[number / 4]->blend.normals[own[k]];
        };
        const auto gap = [&](std::size_t k) {
            return facing(k) == Vec3(0) ? 0 : glm::distance(piece.normals[own[k]], facing(k));
        };
        const std::size_t worst = least_of(own.count, [&](std::size_t k) { return -gap(k); });
        const double angle = angle_between(piece.normals[own[worst]], facing(worst));
        if (other == nullptr) {
            piece.ribbon_angle = std::max(piece.ribbon_angle, angle);
        } else if (angle > piece.crease) {
            piece.crease = angle;
            piece.crease_place = piece.positions[own[worst]];
        }
    }
    return measured;
}

AttributeNet attributes_of(const MeasuredPiece& piece, const SampledBlend& blend, const PieceTables& tables) {
    Polygon values = blend.attributes;
    for (std::size_t k = 0; k < values.size(); ++k) {
        // Where the blend is singular, its derivatives say nothing about a move.
        const Vec2 move = blend.to_domain[k] * (piece.positions[k] - blend.positions[k]);
        const double reach = 0.25 * glm::distance(Vec2(blend.attributes.front()), Vec2(blend.attributes.back()));
        values[k] += Vec3(glm::length(move) < reach ? move : Vec2(0), 0);
    }
    AttributeNet net;
    std::ranges::transform(map_points(tables.to_attributes, std::move(values)), net.begin(),
                           [](const Vec3& value) { return Attributes(value, 0); });
    return net;
}

std::array<LevelShare, 2> level_shares(const MeasuredPiece& piece, const QuadPiece& quad, const PieceTables& tables,
                                       double unit) {
    constexpr auto whole = static_cast<double>(LevelShare::whole);
    const auto wanted = [&](Side side, const Vec2& step) {
        const bool along_u = runs_along_u(side);
        const double length = std::max(glm::distance(quad.domain_point(Vec2(0)), quad.domain_point(step)),
                                       glm::distance(quad.domain_point(1.0 - step), quad.domain_point(Vec2(1))));
        const double turn = std::max(total_turn(piece.normals, tables.samples, along_u),
                                     total_turn(piece.tangents[along_u ? 0 : 1], tables.samples, along_u));
        const auto* stretch = std::get_if<SideStretch>(&quad.borders[index(side)]);
        return std::max({whole * segments_across_domain * length / unit, turn / turn_of_segment,
                         stretch ? whole * std::abs(stretch->to - stretch->from) : 0});
    };
    const Vec2 least(wanted(Side::v0, {1, 0}), wanted(Side::u0, {0, 1}));
    // A chord that strays past the next line of a thin piece would turn a triangle over.
    const auto share = [&](bool along_u) {
        const double lines_across = std::max(std::ceil(settled(least[along_u ? 1 : 0])), 2.0);
        const double unfolded =
            segments_to_stay_inside(piece, tables, along_u) * std::sqrt(lines_across / largest_stray);
        return static_cast<LevelShare>(
            std::clamp(std::ceil(settled(std::max(least[along_u ? 0 : 1], unfolded))), 1.0, whole));
    };
    return {share(true), share(false)};
}

}  // namespace camber
