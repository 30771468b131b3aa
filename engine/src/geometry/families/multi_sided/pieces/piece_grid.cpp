#include "geometry/families/multi_sided/pieces/piece_grid.hpp"

#include <camber/geometry/ids.hpp>

#include "geometry/families/multi_sided/evaluate.hpp"

namespace camber {

PieceGrid::PieceGrid(const CompiledPatch& patch, const CoarseMesh& mesh, Degree degree)
    : patch_(&patch), mesh_(&mesh), degrees_{degree, degree}, point_count_(mesh.vertex_count()) {
    std::map<Ends, std::uint32_t> middles;
    const auto middle = [&](VertexIndex a, VertexIndex b) {
        const auto [entry, is_new] = middles.emplace(std::minmax(a, b), 0);
        return is_new ? entry->second = take_number() : entry->second;
    };
    FirstUses first_uses;
    for (std::size_t number = 0; number < mesh.triangles().size(); ++number) {
        const Triangle& t = mesh.triangles()[number];
        const std::uint32_t center = take_number();
        for (std::size_t corner = 0; corner < 3; ++corner) {
            if (const std::optional<SideStretch> stretch = mesh.stretch(t, corner)) {
                vertex_places_[t[corner]] = *stretch;
            }
            QuadPiece& quad =
                quads_.emplace_back(QuadPiece{number, corner, std::vector<std::uint32_t>(degrees_.point_count())});
            quad.points.front() = t[corner];
            quad.points[degrees_.at(degree, 0)] = middle(t[corner], t[(corner + 1) % 3]);
            quad.points[degrees_.at(0, degree)] = middle(t[corner], t[(corner + 2) % 3]);
            quad.points.back() = center;
            for (const Side side : all_sides) {
                number_side(side, first_uses);
            }
        }
    }
    edge_point_count_ = point_count_;
    for (QuadPiece& quad : quads_) {
        for (std::size_t k = 0; k < (degree - 1) * (degree - 1); ++k) {
            quad.points[degrees_.at(1 + k / (degree - 1), 1 + k % (degree - 1))] = take_number();
        }
    }
}

std::uint32_t PieceGrid::take_number() {
    return static_cast<std::uint32_t>(point_count_++);
}

void PieceGrid::number_side(Side side, FirstUses& first_uses) {
    QuadPiece& quad = quads_.back();
    const Degree degree = degrees_.u;
    const Line line = degrees_.side(side);
    const auto [use, is_new] = first_uses.emplace(std::minmax(quad.points[line[0]], quad.points[line[degree]]),
                                                  std::pair(quads_.size() - 1, side));
    QuadPiece& other = quads_[use->second.first];
    const Line model = degrees_.side(use->second.second);
    const bool reversed = other.points[model[0]] != quad.points[line[0]];
    for (std::size_t k = 1; k < degree; ++k) {
        quad.points[line[k]] = is_new ? take_number() : other.points[model[reversed ? degree - k : k]];
    }
    if (!is_new) {
        quad.neighbours[index(side)] = use->second;
        other.neighbours[index(use->second.second)] = {quads_.size() - 1, side};
        quad.reversed[index(side)] = other.reversed[index(use->second.second)] = reversed;
    }
}

BlendSample PieceGrid::sample(const QuadPiece& quad, const Vec2& uv) const {
    const Triangle& triangle = mesh_->triangles()[quad.triangle];
    const auto on_side = [&](const SideStretch& stretch, double share) {
        const double t = stretch.at(share);
        return BlendSample{patch_->boundaries[stretch.side].at(patch_->sides[stretch.side].reversed ? 1 - t : t),
                           patch_->boundary_normal(stretch.side, t)};
    };
    if (const auto place = vertex_places_.find(triangle[quad.corner]); uv == Vec2(0) && place != vertex_places_.end()) {
        return on_side(place->second, 0);
    }
    if (const auto after = uv.y == 0 ? mesh_->stretch(triangle, quad.corner) : std::nullopt) {
        return on_side(*after, uv.x / 2);
    }
    if (const auto before = uv.x == 0 ? mesh_->stretch(triangle, (quad.corner + 2) % 3) : std::nullopt) {
        return on_side(*before, 1 - uv.y / 2);
    }
    const Vec2 others = uv / 2.0 - uv.x * uv.y / 6;
    Vec3 shares(1 - others.x - others.y);
    shares[static_cast<glm::length_t>((quad.corner + 1) % 3)] = others.x;
    shares[static_cast<glm::length_t>((quad.corner + 2) % 3)] = others.y;
    const auto [x, y, z, weight] =
        blend_at(patch_->blend, *patch_->domain, patch_->domain->locate(mesh_->point(triangle, shares)));
    const Vec3 normal = glm::cross(Vec3(x.du, y.du, z.du), Vec3(x.dv, y.dv, z.dv));
    return {{x.value, y.value, z.value}, glm::length(normal) > 0 ? glm::normalize(normal) : Vec3(0)};
}

}  // namespace camber
