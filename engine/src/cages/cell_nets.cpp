#include "cages/cell_nets.hpp"

#include <Eigen/LU>

#include "base/sparse.hpp"
#include "geometry/internal/bernstein.hpp"
#include "geometry/internal/spline.hpp"

namespace camber::cages {
namespace {

/// A value, or a derivative along u, v or both.
struct Condition {
    Vec2 uv;
    std::array<std::size_t, 2> orders{};
};

/// In each direction, four values and the slopes at both ends. The limit surface has no usable derivatives at a point
/// that is glued, so there three more values take their place.
std::vector<Condition> cap_conditions(bool glued_at_0, bool glued_at_1) {
    constexpr std::array places{0.0, 1.0 / 3, 2.0 / 3, 1.0, 0.0, 1.0};
    std::vector<Condition> conditions;
    for (std::size_t k = 0; k < 36; ++k) {
        Condition own{{places[k / 6], places[k % 6]}, {k / 6 / 4, k % 6 / 4}};
        if ((glued_at_0 && own.uv == Vec2(0)) || (glued_at_1 && own.uv == Vec2(1))) {
            own = {glm::abs(own.uv - Vec2(own.orders[0], own.orders[1]) / 6.0)};
        }
        conditions.push_back(own);
    }
    return conditions;
}

/// From the values of these conditions to the net that has them.
Eigen::MatrixXd solving(std::span<const Condition> conditions, Degree degree) {
    Eigen::MatrixXd basis(conditions.size(), conditions.size());
    for (Eigen::Index row = 0; const auto& [uv, orders] : conditions) {
        const Weights u = bernstein(degree, uv.x, orders[0]);
        const Weights v = bernstein(degree, uv.y, orders[1]);
        for (std::size_t k = 0; k < conditions.size(); ++k) {
            basis(row, at(k)) = u[k / (degree + 1)] * v[k % (degree + 1)];
        }
        ++row;
    }
    return basis.inverse();
}

Vec2 at_thirds(std::size_t k) {
    return Vec2(k >> 2U, k & 3U) / 3.0;
}

bool is_at_tip(const PlannedCell& cell) {
    return cell.at_vertex != nullptr && cell.at_vertex->kind == Sector::Kind::corner;
}

/// 1 at the tip, falling smoothly to 0 at the far side, across u and across v.
Vec2 nearness_to_tip(const Vec2& uv) {
    return (1.0 - uv) * (1.0 - uv) * (1.0 + 2.0 * uv);
}

/// How fast each parameter of place_in_quarter() runs. Where a cap takes a derivative, the other stands still.
Vec2 pace(const PlannedCell& cell, const Vec2& uv) {
    const Vec2 near = nearness_to_tip(uv);
    const Vec2 slowed = is_at_tip(cell) ? (1.0 - uv) * (1.0 - 3.0 * uv) * Vec2(near.y, near.x) : Vec2(0);
    return (cell.high - cell.low) * (1.0 - slowed);
}

}  // namespace

Eigen::MatrixXd part_matrix(Degree degree, double from, double to, Degree new_degree) {
    Eigen::MatrixXd matrix(new_degree + 1, degree + 1);
    for (std::size_t k = 0; k <= degree; ++k) {
        Spline unit{degree, bezier_knots(degree), std::vector(degree + 1, Vec4(0))};
        unit.points[k].x = 1;
        for (Eigen::Index row = 0; const Vec4& point : unit.bezier(from, to, new_degree)) {
            matrix(row++, at(k)) = point.x;
        }
    }
    return matrix;
}

Vec2 place_in_quarter(const PlannedCell& cell, const Vec2& uv) {
    const Vec2 near = nearness_to_tip(uv);
    const Vec2 lag = is_at_tip(cell) ? uv * (1.0 - uv) * (1.0 - uv) * Vec2(near.y, near.x) : Vec2(0);
    return glm::mix(cell.low, cell.high, uv - lag);
}

CellNets::CellNets(const LimitSurface& limit) : limit_(&limit) {
    for (std::size_t k = 0; k < cap_fits_.size(); ++k) {
        cap_fits_[k] = solving(cap_conditions(k % 2 == 1, k >= 2), 5);
    }
    std::vector<Condition> values;
    values.reserve(bicubic.point_count());
    for (std::size_t k = 0; k < bicubic.point_count(); ++k) {
        values.push_back({at_thirds(k)});
    }
    interpolation_ = solving(values, 3);
}

std::size_t CellNets::corner_of(const PlannedCell& cell) const {
    return cell.quarter - limit_->cage().mesh.face_start(limit_->face_of(cell.quarter));
}

Rows CellNets::cap(const PlannedCell& cell, FaceSurface& surface) const {
    const bool glued_at_0 = cell.at_vertex != nullptr && !is_at_tip(cell);
    const std::vector<Condition> conditions = cap_conditions(glued_at_0, cell.at_center != nullptr);
    Rows values(conditions.size(), surface.column_count());
    std::vector<bool> is_done(conditions.size());
    for (std::size_t k = 0; k < conditions.size(); ++k) {
        const Vec2 uv = conditions[k].uv;
        if (is_done[k]) {
            continue;
        }
        const bool on_side = uv.x * uv.y * (1 - uv.x) * (1 - uv.y) == 0;
        const Vec2 place = place_in_quarter(cell, uv);
        const Rows& jet = on_side ? surface.jet(corner_of(cell), place) : surface.value(corner_of(cell), place);
        const Vec2 speed = pace(cell, uv);
        for (std::size_t same = k; same < conditions.size(); ++same) {
            if (const auto [du, dv] = conditions[same].orders; conditions[same].uv == uv) {
                values.row(at(same)) = (du > 0 ? speed.x : 1) * (dv > 0 ? speed.y : 1) * jet.row(at(du + 2 * dv));
                is_done[same] = true;
            }
        }
    }
    return cap_fits_[(glued_at_0 ? 1U : 0U) + (cell.at_center ? 2U : 0U)] * values;
}

Rows CellNets::smooth(const PlannedCell& cell, FaceSurface& surface) const {
    if (cell.is_cap()) {
        return cap(cell, surface);
    }
    Rows net(bicubic.point_count(), surface.column_count());
    for (const auto& [a, b] : std::to_array<std::array<std::size_t, 2>>({{0, 0}, {0, 1}, {1, 0}, {1, 1}})) {
        const Rows& jet = surface.jet(corner_of(cell), glm::mix(cell.low, cell.high, Vec2(a, b)));
        const Vec2 step = (cell.high - cell.low) * (1.0 - 2.0 * Vec2(a, b)) / 3.0;
        const auto point = [&](std::size_t i, std::size_t j) { return net.row(at(bicubic.at(i, j))); };
        point(3 * a, 3 * b) = jet.row(0);
        point(1 + a, 3 * b) = jet.row(0) + step.x * jet.row(1);
        point(3 * a, 1 + b) = jet.row(0) + step.y * jet.row(2);
        point(1 + a, 1 + b) = point(1 + a, 3 * b) + step.y * (jet.row(2) + step.x * jet.row(3));
    }
    return net;
}

/// A quarter is the bilinear patch of its corners, at a pace that halts on the cage's edges.
Rows CellNets::taut(const PlannedCell& cell) {
    const std::size_t count = limit_->cage().mesh.face(limit_->face_of(cell.quarter)).size();
    const std::size_t corner = corner_of(cell);
    constexpr std::array places{0.0, 0.0, 0.5, 1.0};
    Rows whole = Rows::Zero(at(bicubic.point_count()), at(count));
    for (std::size_t k = 0; k < bicubic.point_count(); ++k) {
        const bool in_middle = count != 4 && k / 4 >= 2 && k % 4 >= 2;
        const Vec2 p = in_middle ? Vec2(1) : Vec2(places[k / 4], places[k % 4]);
        auto row = whole.row(at(k));
        row.setConstant(p.x * p.y / static_cast<double>(count));
        row[at((corner + 1) % count)] += p.x * (1 - p.y) / 2;
        row[at((corner + count - 1) % count)] += p.y * (1 - p.x) / 2;
        row[at(corner)] += 1 - (p.x + p.y) / 2;
    }
    const auto part = [&](int axis) -> const Eigen::MatrixXd& {
        const auto [entry, is_new] = parts_.try_emplace({cell.low[axis], cell.high[axis], cell.degree()});
        return is_new ? entry->second = part_matrix(3, cell.low[axis], cell.high[axis], cell.degree()) : entry->second;
    };
    const Eigen::Index size = at(cell.degree() + 1);
    const Rows along_u = part(0).lazyProduct(Rows::Map(whole.data(), 4, 4 * whole.cols()));
    Rows net(size * size, whole.cols());
    for (Eigen::Index i = 0; i < size; ++i) {
        net.middleRows(i * size, size) = part(1).lazyProduct(Rows::Map(along_u.row(i).data(), 4, whole.cols()));
    }
    return net;
}

Rows CellNets::through_values(const PlannedCell& cell, FaceSurface& surface) const {
    Rows values(bicubic.point_count(), surface.column_count());
    for (std::size_t k = 0; k < bicubic.point_count(); ++k) {
        values.row(at(k)) = surface.value(corner_of(cell), place_in_quarter(cell, at_thirds(k))).row(0);
    }
    return interpolation_.lazyProduct(values);
}

}  // namespace camber::cages
