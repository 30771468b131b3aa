#include "cpu/rational.hpp"

#include "geometry/tensor/bernstein.hpp"

namespace camber::cpu {

bool rational_grid(NetView bezier, const Placement& placement, const BasisTable& rows, const BasisTable& columns,
                   std::span<Float3> positions, std::span<Float3> normals) {
    const auto [n, m] = bezier.degrees;
    const auto basis = [](Degree degree, double t) {
        return std::array{bernstein(degree, t), bernstein(degree, t, 1)};
    };
    std::vector<std::array<Weights, 2>> along_v;
    along_v.reserve(columns.size());
    for (std::size_t column = 0; column < columns.size(); ++column) {
        along_v.push_back(basis(m, columns.parameter(column)));
    }
    const double size = bounding_box(bezier.points).diagonal();
    bool all_regular = true;
    for (std::size_t row = 0, vertex = 0; row < rows.size(); ++row) {
        const std::array u = basis(n, rows.parameter(row));
        std::array<std::array<Vec4, max_degree + 1>, 2> curves{};
        for (std::size_t k = 0; k < bezier.points.size(); ++k) {
            const Vec4 point = bezier.weights[k] * Vec4(bezier.points[k] - bezier.points[0], 1);
            curves[0][k % (m + 1)] += u[0][k / (m + 1)] * point;
            curves[1][k % (m + 1)] += u[1][k / (m + 1)] * point;
        }
        for (const std::array<Weights, 2>& v : along_v) {
            Vec4 s(0);
            Vec4 su(0);
            Vec4 sv(0);
            for (std::size_t j = 0; j <= m; ++j) {
                s += v[0][j] * curves[0][j];
                su += v[0][j] * curves[1][j];
                sv += v[1][j] * curves[0][j];
            }
            const Vec3 offset = Vec3(s) * (1 / s.w);
            const Vec3 normal = glm::cross(Vec3(su) - su.w * offset, Vec3(sv) - sv.w * offset);
            const double length = glm::length(normal);
            const bool regular = length > 1e-8 * size * size * s.w * s.w;
            all_regular = all_regular && regular;
            positions[vertex] = placement.to_local(bezier.points[0] + offset);
            normals[vertex++] = regular ? normal * (1 / length) : Vec3(0);
        }
    }
    return all_regular;
}

void rational_curve(NetView bezier, Line line, const Placement& placement, const BasisTable& basis,
                    std::span<Float3> positions) {
    for (std::size_t sample = 0; sample < basis.size(); ++sample) {
        const Weights weights = bernstein(line.count - 1, basis.parameter(sample));
        const Vec3& nearer_end = bezier.points[line[2 * sample < basis.size() ? 0 : line.count - 1]];
        Vec4 sum(0);
        for (std::size_t k = 0; k < line.count; ++k) {
            sum += weights[k] * bezier.weights[line[k]] * Vec4(bezier.points[line[k]] - nearer_end, 1);
        }
        positions[sample] = placement.to_local(nearer_end + Vec3(sum) / sum.w);
    }
}

}  // namespace camber::cpu
