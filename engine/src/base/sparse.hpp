// Eigen's sparse matrices, with the library's indices and points.
#pragma once

#include <Eigen/SparseCore>
#include <camber/geometry/vector.hpp>
#include <vector>

namespace camber {

using Sparse = Eigen::SparseMatrix<double, Eigen::RowMajor>;
using Points = Eigen::Matrix<double, Eigen::Dynamic, 3, Eigen::RowMajor>;

[[nodiscard]] inline Eigen::Index at(std::size_t place) {
    return static_cast<Eigen::Index>(place);
}

[[nodiscard]] inline Vec3 get(const Points& points, std::size_t row) {
    return {points(at(row), 0), points(at(row), 1), points(at(row), 2)};
}

[[nodiscard]] inline Eigen::Vector3d as_column(const Vec3& point) {
    return {point.x, point.y, point.z};
}

inline void put(Points& points, std::size_t row, const Vec3& point) {
    points.row(at(row)) = Eigen::RowVector3d(point.x, point.y, point.z);
}

/// Entries at the same place are summed.
class SparseBuilder {
public:
    void add(std::size_t row, std::size_t column, double value) {
        if (value != 0) {
            entries_.emplace_back(static_cast<int>(row), static_cast<int>(column), value);
        }
    }

    [[nodiscard]] Sparse build(std::size_t rows, std::size_t columns) const {
        Sparse matrix(at(rows), at(columns));
        matrix.setFromTriplets(entries_.begin(), entries_.end());
        return matrix;
    }

private:
    std::vector<Eigen::Triplet<double>> entries_;
};

}  // namespace camber
