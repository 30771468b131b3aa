#include "tests/support/grids.hpp"

#include <numbers>
#include <numeric>

#include "gallery/shapes.hpp"

namespace camber::test {
namespace {

std::vector<PolygonMesh::Index> permutation(std::size_t size, Random& random) {
    std::vector<PolygonMesh::Index> order(size);
    std::iota(order.begin(), order.end(), 0U);
    for (std::size_t k = size; k > 1; --k) {
        std::swap(order[k - 1], order[random.below(k)]);
    }
    return order;
}

}  // namespace

PointGrid globe(std::size_t rows, std::size_t columns) {
    PointGrid grid{rows, columns, false, true};
    for (std::size_t i = 0; i < rows; ++i) {
        for (std::size_t j = 0; j < columns; ++j) {
            const Vec2 angles = std::numbers::pi * Vec2(i, 2 * j) / Vec2(rows - 1, columns);
            const double radius = i + 1 == rows ? 0 : std::sin(angles.x);
            grid.points.emplace_back(radius * std::cos(angles.y) + 0.0, radius * std::sin(angles.y) + 0.0,
                                     std::cos(angles.x));
        }
    }
    return grid;
}

std::vector<PointGrid> assorted_grids() {
    Random random(30);
    std::vector<PointGrid> grids{{7, 5, true, true}, {4, 6, false, true}, {5, 4, false, false},
                                 {3, 3, true, true}, {2, 3, false, true}, {2, 2, false, false}};
    for (PointGrid& grid : grids) {
        const PointGrid whole =
            samples::elliptic_torus(grid.rows * (grid.closed_u ? 1 : 4), grid.columns * (grid.closed_v ? 1 : 3));
        for (std::size_t k = 0; k < grid.rows * grid.columns; ++k) {
            grid.points.push_back(whole(k / grid.columns, k % grid.columns) + 0.05 * random.point());
        }
    }
    return grids;
}

PolygonMesh shuffled(const PolygonMesh& mesh, Random& random) {
    const std::vector numbers = permutation(mesh.positions.size(), random);
    PolygonMesh other{.positions = mesh.positions};
    for (std::size_t vertex = 0; vertex < numbers.size(); ++vertex) {
        other.positions[numbers[vertex]] = mesh.positions[vertex];
    }
    for (const std::size_t face : permutation(mesh.face_ends.size(), random)) {
        const std::size_t start = face > 0 ? mesh.face_ends[face - 1] : 0;
        const std::size_t size = mesh.face_ends[face] - start;
        const std::size_t first = random.below(size);
        const std::size_t step = random.below(2) == 0 ? 1 : size - 1;
        for (std::size_t k = 0; k < size; ++k) {
            other.corners.push_back(numbers[mesh.corners[start + (first + k * step) % size]]);
        }
        other.face_ends.push_back(static_cast<PolygonMesh::Index>(other.corners.size()));
    }
    return other;
}

}  // namespace camber::test
