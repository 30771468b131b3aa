#include "geometry/internal/cage_stencils.hpp"

#include <Eigen/Core>
#include <algorithm>

namespace camber {

void CageStencils::add(std::span<const Cage::Index> vertices, std::span<const Row> rows) {
    std::array<Row, width> bundle{};
    std::uint32_t count = 0;
    for (const Row& row : rows) {
        places_.resize(std::max<std::size_t>(places_.size(), row.point + 1));
        if (Place& place = places_[row.point]; place.lane == width) {
            place = {static_cast<std::uint32_t>(points_.size()), count};
            std::ranges::fill(std::span(bundle).subspan(count), row);
            if (++count == width) {
                add_bundle(vertices, bundle);
                count = 0;
            }
        }
    }
    if (count > 0) {
        add_bundle(vertices, bundle);
    }
}

void CageStencils::add_bundle(std::span<const Cage::Index> vertices, const std::array<Row, width>& rows) {
    // What is smaller is a zero, but for rounding.
    constexpr double least_weight = 1e-14;
    for (std::size_t k = 0; k < vertices.size(); ++k) {
        std::array<double, width> weights{};
        std::ranges::transform(rows, weights.begin(), [&](const Row& row) {
            return std::abs(row.weights[k]) > least_weight ? row.weights[k] : 0;
        });
        if (weights != std::array<double, width>{}) {
            vertices_.push_back(vertices[k]);
            weights_.push_back(weights);
        }
    }
    std::ranges::transform(rows, points_.emplace_back().begin(), &Row::point);
    starts_.push_back(vertices_.size());
}

void CageStencils::reserve_times(std::size_t factor) {
    points_.reserve(factor * points_.size());
    starts_.reserve(factor * starts_.size());
    vertices_.reserve(factor * vertices_.size());
    weights_.reserve(factor * weights_.size());
}

Vec3 CageStencils::apply(CagePoint point, std::span<const Vec3> positions) const {
    Vec3 sum(0);
    for_each_term(point, [&](Cage::Index vertex, double weight) { sum += weight * positions[vertex]; });
    return sum;
}

Polygon CageStencils::apply(std::span<const Vec3> positions) const {
    using Lanes = Eigen::Array<double, width, 1>;
    Polygon points(size());
    for (std::size_t bundle = 0; bundle < points_.size(); ++bundle) {
        Lanes x = Lanes::Zero();
        Lanes y = x;
        Lanes z = x;
        for (std::size_t k = starts_[bundle]; k < starts_[bundle + 1]; ++k) {
            const Lanes weights(weights_[k].data());
            const Vec3& vertex = positions[vertices_[k]];
            x += weights * vertex.x;
            y += weights * vertex.y;
            z += weights * vertex.z;
        }
        for (std::uint32_t lane = 0; lane < width; ++lane) {
            points[points_[bundle][lane]] = {x[lane], y[lane], z[lane]};
        }
    }
    return points;
}

}  // namespace camber
