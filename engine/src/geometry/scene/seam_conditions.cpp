#include "geometry/scene/seam_conditions.hpp"

#include <Eigen/SVD>
#include <glm/trigonometric.hpp>

#include "base/sparse.hpp"
#include "geometry/internal/point_welder.hpp"
#include "geometry/patch_set/side_shape.hpp"
#include "geometry/scene/side_weights.hpp"

namespace camber {
namespace {

/// Collects rows over the points of two sides.
class ConditionWriter {
public:
    ConditionWriter(std::span<const Vec3> first, std::span<const Vec3> second)
        : offsets_(at(first.size() + second.size()), 3) {
        for (const std::span<const Vec3> points : {first, second}) {
            for (const Vec3& point : points) {
                put(offsets_, columns_.size(), point - first[0]);
                columns_.push_back(welder_.add(point));
            }
        }
    }

    /// One row over both.
    [[nodiscard]] static Eigen::RowVectorXd both(const Eigen::RowVectorXd& first, const Eigen::RowVectorXd& second) {
        Eigen::RowVectorXd row(first.size() + second.size());
        row << first, second;
        return row;
    }

    [[nodiscard]] Eigen::Vector3d value_of(const Eigen::RowVectorXd& row) const { return row * offsets_; }

    void add(const Eigen::RowVectorXd& row) { rows_.push_back(row); }

    /// The combination of these vectors that is zero, unless they span less than a plane or one of them vanishes.
    void add_dependence(Eigen::MatrixXd rows) {
        const Eigen::VectorXd lengths = (rows * offsets_).rowwise().norm();
        if (lengths.minCoeff() > 1e-7 * lengths.maxCoeff()) {
            rows = lengths.minCoeff() * lengths.cwiseInverse().asDiagonal() * rows;
            const Eigen::JacobiSVD<Eigen::MatrixXd> parts(rows * offsets_, Eigen::ComputeFullU);
            if (parts.singularValues()[rows.rows() - 2] > 1e-7 * parts.singularValues()[0]) {
                add(parts.matrixU().col(rows.rows() - 1).transpose() * rows);
            }
        }
    }

    /// The rows come out orthonormal. What they say only within `noise` is left out.
    [[nodiscard]] SeamConditions finish(double noise) const {
        Eigen::MatrixXd all = Eigen::MatrixXd::Zero(at(rows_.size()), at(welder_.size()));
        for (std::size_t row = 0; row < rows_.size(); ++row) {
            for (std::size_t k = 0; k < columns_.size(); ++k) {
                all(at(row), columns_[k]) += rows_[row][at(k)];
            }
        }
        SeamConditions conditions{{}, Eigen::MatrixXd(0, all.cols())};
        for (PointWelder::Number k = 0; k < welder_.size(); ++k) {
            conditions.points.push_back(welder_.point(k));
        }
        if (all.norm() > noise) {
            const Eigen::JacobiSVD<Eigen::MatrixXd> parts(all, Eigen::ComputeFullV);
            conditions.rows = parts.matrixV().leftCols((parts.singularValues().array() > noise).count()).transpose();
        }
        return conditions;
    }

private:
    PointWelder welder_{0};
    std::vector<PointWelder::Number> columns_;
    Points offsets_;
    std::vector<Eigen::RowVectorXd> rows_;
};

constexpr double exact_noise = 1e-8;

SeamConditions conditions_between(const std::array<SideWeights, 2>& sides, const SharedPart& part,
                                  const SeamReport& report) {
    using Row = SideWeights::Row;
    ConditionWriter writer(sides[0].points(), sides[1].points());
    const std::optional<double> ratio = report.smoothness >= Smoothness::c1 ? 1 : report.ratio;
    const std::size_t steps = 4 * std::max(sides[0].length(), sides[1].length());
    for (std::size_t k = 0; k <= steps; ++k) {
        const double t = static_cast<double>(k) / static_cast<double>(steps);
        const SideWeights::Rows a = sides[0].at(part.sides[0].at(t));
        const SideWeights::Rows b = sides[1].at(part.sides[1].at(t));
        const auto mixed = [&](Row row, double first, double second) {
            return ConditionWriter::both(first * a.row(row), second * b.row(row));
        };
        writer.add(mixed(Row::position, 1, -1));
        if (report.smoothness == Smoothness::c2) {
            writer.add(mixed(Row::second_across, 1, -1));
        }
        if (report.smoothness > Smoothness::c0 && ratio) {
            writer.add(mixed(Row::across, *ratio, 1));
        } else if (report.smoothness > Smoothness::c0) {
            Eigen::MatrixXd three(3, a.cols() + b.cols());
            three << mixed(Row::across, 1, 0), mixed(Row::across, 0, 1), mixed(Row::along, 1, 0);
            writer.add_dependence(three);
        }
    }
    const bool has_measured_factors = report.smoothness > Smoothness::c0 && !ratio;
    return writer.finish(exact_noise + (has_measured_factors ? 30 * glm::radians(report.angle) : 0));
}

}  // namespace

std::vector<SeamConditions> conditions_of(const Scene& scene, const Surface& surface, SeamId seam, Smoothness at_most) {
    const PatchSet& set = surface.set();
    std::vector<SeamConditions> all;
    if (set.seams()[index(seam)].side_count < 2) {
        return all;
    }
    SeamReport report = classify(surface, seam);
    report.smoothness = std::min(report.smoothness, at_most);
    for (const SharedPart& part : shared_parts(set, seam)) {
        const std::optional<SideWeights> a = SideWeights::of(scene, set, part.sides[0].side, surface.beta());
        const std::optional<SideWeights> b = SideWeights::of(scene, set, part.sides[1].side, surface.beta());
        // Sides with different betas share a curve that is neither's own.
        if (a && b && (surface.beta() == Beta{} || report.smoothness > Smoothness::c0)) {
            all.push_back(conditions_between({*a, *b}, part, report));
        }
    }
    return all;
}

std::vector<SeamConditions> conditions_of(const Scene& scene, ObjectId curves, Smoothness at_most) {
    const std::vector<CurveSegment>& segments = std::get<Curves>(scene.objects[index(curves)].shape).segments;
    std::vector<SeamConditions> all;
    for (std::size_t k = 0; k < segments.size() && at_most > Smoothness::c0; ++k) {
        const std::size_t next = (k + 1) % segments.size();
        const Polygon& a = segments[k].points;
        const Polygon& b = segments[next].points;
        if (a.back() != b.front()) {
            continue;
        }
        ConditionWriter writer(a, b);
        const Eigen::Matrix3Xd before = basis_with_derivatives(a.size() - 1, beta_of(scene, curves, k).u, 1);
        const Eigen::Matrix3Xd after = basis_with_derivatives(b.size() - 1, beta_of(scene, curves, next).u, 0);
        const auto speed = [&](double first, double second) {
            return writer.value_of(ConditionWriter::both(first * before.row(1), second * after.row(1))).norm();
        };
        const double ratio = speed(0, 1) / speed(1, 0);
        const double allowed = glm::radians(smooth_angle) * speed(0, 1);
        if (speed(ratio, -1) < allowed) {
            writer.add(ConditionWriter::both(ratio * before.row(1), -after.row(1)));
            const Eigen::RowVectorXd jump = ConditionWriter::both(ratio * ratio * before.row(2), -after.row(2));
            if (at_most == Smoothness::c2 && writer.value_of(jump).norm() < allowed) {
                writer.add(jump);
            }
            all.push_back(writer.finish(exact_noise));
        }
    }
    return all;
}

}  // namespace camber
