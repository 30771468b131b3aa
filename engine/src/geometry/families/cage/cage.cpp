#include <algorithm>
#include <camber/geometry/scene.hpp>
#include <numbers>
#include <numeric>

#include "geometry/internal/point_welder.hpp"

namespace camber {
namespace {

auto is_edge(Cage::Index a, Cage::Index b) {
    return [=](const Cage::SharpEdge& edge) { return edge.ends == std::array{a, b} || edge.ends == std::array{b, a}; };
}

/// The points of a pole become one vertex.
Cage cage_of_grid(const PointGrid& grid) {
    Cage cage;
    PointWelder vertices(0);
    for (std::size_t cell = 0; cell < grid.cell_rows() * grid.cell_columns(); ++cell) {
        std::vector<Cage::Index> face;
        for (const auto& [i, j] : std::to_array<std::array<std::size_t, 2>>({{0, 0}, {1, 0}, {1, 1}, {0, 1}})) {
            const Cage::Index vertex = vertices.add(
                grid((cell / grid.cell_columns() + i) % grid.rows, (cell % grid.cell_columns() + j) % grid.columns));
            if (std::ranges::count(face, vertex) == 0) {
                face.push_back(vertex);
            }
        }
        if (face.size() >= 3) {
            cage.mesh.corners.insert(cage.mesh.corners.end(), face.begin(), face.end());
            cage.mesh.face_ends.push_back(static_cast<Cage::Index>(cage.mesh.corners.size()));
        }
    }
    for (Cage::Index vertex = 0; vertex < vertices.size(); ++vertex) {
        cage.mesh.positions.push_back(vertices.point(vertex));
    }
    return cage;
}

}  // namespace

Vec2 face_corner(std::size_t count, std::size_t corner) {
    if (count == 4) {
        return {(corner + 1) / 2 % 2, corner / 2 % 2};
    }
    const double angle = std::numbers::pi * (2 * static_cast<double>(corner % count) - 1) / static_cast<double>(count);
    return 0.5 + 0.5 * Vec2(std::sin(angle), -std::cos(angle));
}

std::vector<Cage::Index> Cage::drawn_faces() const {
    std::vector<bool> is_hole(mesh.face_ends.size());
    std::ranges::for_each(holes, [&](Index face) { is_hole[face] = true; });
    std::vector<Index> faces(is_hole.size());
    std::iota(faces.begin(), faces.end(), Index{0});
    std::erase_if(faces, [&](Index face) { return is_hole[face]; });
    return faces;
}

double Cage::sharpness(Index a, Index b) const {
    const auto last = std::ranges::find_if(creases.rbegin(), creases.rend(), is_edge(a, b));
    return last == creases.rend() ? 0 : last->sharpness;
}

void Cage::set_sharpness(Index a, Index b, double value) {
    std::erase_if(creases, is_edge(a, b));
    if (value != 0) {
        creases.push_back({{a, b}, value});
    }
}

const Cage* cage_of(const Object& object) {
    const auto* shape = std::get_if<Patches>(&object.shape);
    return shape != nullptr && shape->cage ? &*shape->cage : nullptr;
}

Cage* cage_of(Object& object) {
    auto* shape = std::get_if<Patches>(&object.shape);
    return shape != nullptr && shape->cage ? &*shape->cage : nullptr;
}

std::size_t set_surface(Scene& scene, CageSurface surface) {
    std::size_t count = 0;
    for (Object& object : scene.objects) {
        const auto* grid = std::get_if<InterpolatedGrid>(&object.shape);
        count += grid != nullptr || cage_of(object) != nullptr ? 1U : 0U;
        if (grid != nullptr && surface == CageSurface::limit && check(object)) {
            object.shape = Patches{.patches = {}, .cage = cage_of_grid(grid->grid)};
        }
        if (Cage* cage = cage_of(object)) {
            cage->surface = surface;
        }
    }
    return count;
}

}  // namespace camber
