#include "geometry/families/multi_sided/pieces/piece_grid.hpp"

#include <camber/geometry/ids.hpp>

namespace camber {

Vec2 QuadPiece::domain_point(const Vec2& uv) const {
    const Vec2 others = uv / 2.0 - uv.x * uv.y / 6;
    Vec3 shares(1 - others.x - others.y);
    shares[static_cast<glm::length_t>((corner + 1) % 3)] = others.x;
    shares[static_cast<glm::length_t>((corner + 2) % 3)] = others.y;
    return triangle.point(shares);
}

std::optional<SideStretch> QuadPiece::boundary_place(const Vec2& uv) const {
    if (uv == Vec2(0) || (uv.x != 0 && uv.y != 0)) {
        return uv == Vec2(0) ? corner_place : std::nullopt;
    }
    const auto* along = std::get_if<SideStretch>(&borders[index(uv.y == 0 ? Side::v0 : Side::u0)]);
    return along ? std::optional(SideStretch{along->side, along->at(uv.x + uv.y), along->to}) : std::nullopt;
}

PieceGrid::PieceGrid(const CoarseMesh& mesh, Degree degree)
    : degrees{degree, degree}, point_count(mesh.vertex_count()) {
    std::map<Ends, PointNumber> middles;
    const auto middle = [&](VertexIndex a, VertexIndex b) {
        const auto [entry, is_new] = middles.emplace(std::minmax(a, b), 0);
        return is_new ? entry->second = take_number() : entry->second;
    };
    std::vector<std::optional<SideStretch>> vertex_places(mesh.vertex_count());
    FirstUses first_uses;
    for (const Triangle& t : mesh.triangles()) {
        const PointNumber center = take_number();
        for (std::size_t corner = 0; corner < 3; ++corner) {
            QuadPiece& quad =
                quads.emplace_back(QuadPiece{mesh.curved(t), corner, std::vector<PointNumber>(degrees.point_count())});
            if (const std::optional<SideStretch>& after = quad.triangle.stretches[corner]) {
                vertex_places[t[corner]] = after;
                quad.borders[index(Side::v0)] = SideStretch{after->side, after->from, after->at(0.5)};
            }
            if (const std::optional<SideStretch>& before = quad.triangle.stretches[(corner + 2) % 3]) {
                quad.borders[index(Side::u0)] = SideStretch{before->side, before->to, before->at(0.5)};
            }
            quad.points.front() = t[corner];
            quad.points[degrees.at(degree, 0)] = middle(t[corner], t[(corner + 1) % 3]);
            quad.points[degrees.at(0, degree)] = middle(t[corner], t[(corner + 2) % 3]);
            quad.points.back() = center;
            for (const Side side : all_sides) {
                number_side(side, first_uses);
            }
        }
    }
    edge_point_count = point_count;
    for (QuadPiece& quad : quads) {
        quad.corner_place = vertex_places[quad.points.front()];
        for (std::size_t k = 0; k < (degree - 1) * (degree - 1); ++k) {
            quad.points[degrees.at(1 + k / (degree - 1), 1 + k % (degree - 1))] = take_number();
        }
    }
}

void PieceGrid::number_side(Side side, FirstUses& first_uses) {
    QuadPiece& quad = quads.back();
    const Degree degree = degrees.u;
    const Line line = degrees.side(side);
    const auto [use, is_new] = first_uses.emplace(std::minmax(quad.points[line[0]], quad.points[line[degree]]),
                                                  Neighbour{quads.size() - 1, side});
    const Neighbour first = use->second;
    QuadPiece& other = quads[first.piece];
    const Line model = degrees.side(first.side);
    const bool reversed = other.points[model[0]] != quad.points[line[0]];
    for (std::size_t k = 1; k < degree; ++k) {
        quad.points[line[k]] = is_new ? take_number() : other.points[model[reversed ? degree - k : k]];
    }
    if (!is_new) {
        quad.borders[index(side)] = Neighbour{first.piece, first.side, reversed};
        other.borders[index(first.side)] = Neighbour{quads.size() - 1, side, reversed};
    }
}

}  // namespace camber
