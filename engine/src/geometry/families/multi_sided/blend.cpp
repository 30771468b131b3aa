#include "geometry/families/multi_sided/blend.hpp"

#include <algorithm>
#include <set>

#include "geometry/families/multi_sided/weighted_ribbons.hpp"

namespace camber {
namespace {

/// A number with its gradient over the domain. The blend of such numbers differentiates its tangents once more.
struct Dual {
    double value = 0;
    Vec2 slope{0};

    Dual() = default;
    Dual(double number, Vec2 gradient = Vec2(0)) : value(number), slope(gradient) {}

    friend double value_of(const Dual& a) { return a.value; }
    friend Dual operator+(const Dual& a, const Dual& b) { return {a.value + b.value, a.slope + b.slope}; }
    friend Dual operator-(const Dual& a, const Dual& b) { return {a.value - b.value, a.slope - b.slope}; }
    friend Dual operator*(const Dual& a, const Dual& b) {
        return {a.value * b.value, a.slope * b.value + a.value * b.slope};
    }
    friend Dual operator/(const Dual& a, const Dual& b) {
        return {a.value / b.value, (a.slope - a.value / b.value * b.slope) / b.value};
    }
};

template <class T>
Field<T> operator*(const Field<T>& a, const Field<T>& b) {
    return {a.value * b.value, a.du * b.value + a.value * b.du, a.dv * b.value + a.value * b.dv};
}

template <class T>
Field<T> operator+(const Field<T>& a, const Field<T>& b) {
    return {a.value + b.value, a.du + b.du, a.dv + b.dv};
}

template <class T>
Field<T> operator/(const Field<T>& a, const Field<T>& b) {
    const T divisor = b.value + 1e-100;
    const T value = a.value / divisor;
    return {value, (a.du - value * b.du) / divisor, (a.dv - value * b.dv) / divisor};
}

/// h = 1 - L[i-1] - L[i] in Wachspress coordinates, and s = D[i-1] / (D[i-1] + D[i+1]) in distances to the sides.
template <class T>
void polygon_parameters(const T& u, const T& v, std::span<SideParameters<T>> sides) {
    const std::size_t n = sides.size();
    std::vector<Field<T>> distances;
    for (std::size_t j = 0; j < n; ++j) {
        const Vec3 line = polygon_side(j, n);
        T distance = line.x + line.y * u + line.z * v;
        distance = value_of(distance) < 0 ? T{} : distance;
        distances.push_back({distance, line.y, line.z});
    }
    std::vector<Field<T>> corners(n, {T{} + 1.0});
    Field<T> total;
    for (std::size_t i = 0; i < n; ++i) {
        for (std::size_t j = 2; j < n; ++j) {
            corners[i] = corners[i] * distances[(i + j) % n];
        }
        total = total + corners[i];
    }
    for (std::size_t i = 0; i < n; ++i) {
        Field<T> others;
        for (std::size_t j = 1; j + 1 < n; ++j) {
            others = others + corners[(i + j) % n];
        }
        const Field<T>& before = distances[(i + n - 1) % n];
        sides[i] = {before / (before + distances[(i + 1) % n]), others / total};
    }
}

void add_scaled(Field<double>& sum, const Field<double>& field, double weight) {
    sum = {sum.value + weight * field.value, sum.du + weight * field.du, sum.dv + weight * field.dv};
}

SideParameters<double> interpolated_parameters(const Domain& domain, CellId id, const std::array<double, 6>& weights,
                                               std::size_t side) {
    const Cell& cell = domain.cells[index(id)];
    const auto node = [&](std::size_t k) -> auto& { return domain.parameters[cell[k] * domain.sides.size() + side]; };
    SideParameters<double> sum;
    for (std::size_t k = 0; k < cell.size(); ++k) {
        add_scaled(sum.s, node(k).s, weights[k]);
        add_scaled(sum.h, node(k).h, weights[k]);
    }
    if (domain.sides[side].periodic) {
        for (std::size_t k = 1; k < cell.size(); ++k) {
            sum.s.value -= weights[k] * std::round(node(k).s.value - node(0).s.value);
        }
        sum.s.value -= std::floor(sum.s.value);
    }
    sum.s.value = std::clamp(sum.s.value, 0.0, 1.0);
    sum.h.value = std::clamp(sum.h.value, 0.0, 1.0);
    return sum;
}

/// The gradients are interpolated like the values, so their own gradients are those of that interpolant.
std::vector<SideParameters<Dual>> with_hessians(const Domain& domain, CellPoint at) {
    const std::size_t n = domain.sides.size();
    std::vector<SideParameters<Dual>> sides(n);
    if (domain.parameters.empty()) {
        const Vec2 uv = domain.point(at);
        polygon_parameters<Dual>({uv.x, {1, 0}}, {uv.y, {0, 1}}, sides);
        return sides;
    }
    std::vector<SideParameters<double>> plain(n);
    parameters_at(domain, at, plain);
    const Cell& cell = domain.cells[index(at.cell)];
    const std::array slopes = shape_gradients(at.barycentric, domain.gradients(cell));
    const auto lift = [&](std::size_t side, Field<double> SideParameters<double>::* member) {
        const Field<double>& field = plain[side].*member;
        Field<Dual> lifted{{field.value, {field.du, field.dv}}, field.du, field.dv};
        for (std::size_t k = 0; k < cell.size(); ++k) {
            lifted.du.slope += slopes[k] * (domain.parameters[cell[k] * n + side].*member).du;
            lifted.dv.slope += slopes[k] * (domain.parameters[cell[k] * n + side].*member).dv;
        }
        return lifted;
    };
    for (std::size_t side = 0; side < n; ++side) {
        sides[side] = {lift(side, &SideParameters<double>::s), lift(side, &SideParameters<double>::h)};
    }
    return sides;
}

}  // namespace

void parameters_at(const Domain& domain, CellPoint at, std::span<SideParameters<double>> sides) {
    if (domain.parameters.empty()) {
        const Vec2 uv = domain.point(at);
        polygon_parameters(uv.x, uv.y, sides);
        return;
    }
    const std::array weights = shape_values(at.barycentric);
    for (std::size_t side = 0; side < sides.size(); ++side) {
        sides[side] = interpolated_parameters(domain, at.cell, weights, side);
    }
}

Blend::Blend(const MultiSidedPatch& patch, std::shared_ptr<const Domain> domain)
    : domain_(std::move(domain)), data_(weigh_ribbons(patch)) {
    for (const std::vector<Ribbon>& loop : patch.loops) {
        for (const Ribbon& ribbon : loop) {
            ribbons_.emplace_back(ribbon);
        }
    }
}

double Blend::diagonal() const {
    Box box;
    for (const RibbonEdge& ribbon : ribbons_) {
        for (std::size_t k = 0; k < samples_per_side; ++k) {
            box.add(ribbon.rows[0].at(static_cast<double>(k) / samples_per_side));
        }
    }
    return box.diagonal();
}

Blended<double> Blend::at(Vec2 uv, std::vector<SideParameters<double>>& sides) const {
    sides.resize(ribbons_.size());
    parameters_at(*domain_, domain_->locate(uv), sides);
    return blend_ribbons<double>(data_, sides, uv.x, uv.y);
}

Polygon Blend::moves_since(const Blend& before, std::span<const Mark> marks) const {
    std::vector<std::size_t> changed;
    std::set<std::size_t> needed;
    for (std::size_t side = 0; side < ribbons_.size(); ++side) {
        if (const WeightedRibbon& ribbon = data_.ribbons[side]; ribbon != before.data_.ribbons[side]) {
            changed.push_back(side);
            needed.insert({ribbon.previous, side, ribbon.next});
        }
    }
    std::vector<SideParameters<double>> sides(ribbons_.size());
    Polygon moves;
    for (const auto& [at, weight] : marks) {
        if (domain_->parameters.empty()) {
            parameters_at(*domain_, at, sides);
        } else {
            const std::array weights = shape_values(at.barycentric);
            std::ranges::for_each(needed, [&, cell = at.cell](std::size_t side) {
                sides[side] = interpolated_parameters(*domain_, cell, weights, side);
            });
        }
        const auto changed_part = [&, uv = domain_->point(at), total = weight](const BlendData& data) {
            Blended<double> sum{};
            std::ranges::for_each(changed, [&](std::size_t side) { add_side<double>(data, sides, side, sum); });
            sum[3].value = total;
            complete_blend(data, uv.x, uv.y, sum);
            return Vec3(sum[0].value, sum[1].value, sum[2].value);
        };
        moves.push_back(changed_part(data_) - changed_part(before.data_));
    }
    return moves;
}

Vec3 Blend::boundary_normal(std::size_t side, double t) const {
    const SideFrame frame = ribbons_[side].frame(t);
    const double sense = domain_->sides[side].backward ? -1 : 1;
    return frame.is_regular() ? sense * glm::normalize(glm::cross(frame.along, frame.across)) : Vec3(0);
}

SurfacePoint Blend::evaluate(Vec2 uv) const {
    const std::vector sides = with_hessians(*domain_, domain_->locate(uv));
    const Blended<Dual> sum = blend_ribbons<Dual>(data_, sides, {uv.x, {1, 0}}, {uv.y, {0, 1}});
    SurfacePoint point;
    for (int c = 0; c < 3; ++c) {
        const Field<Dual>& x = sum[static_cast<std::size_t>(c)];
        point.position[c] = x.value.value;
        point.su[c] = x.du.value;
        point.sv[c] = x.dv.value;
        point.suu[c] = x.du.slope.x;
        point.suv[c] = (x.du.slope.y + x.dv.slope.x) / 2;
        point.svv[c] = x.dv.slope.y;
    }
    const Vec3 normal = glm::cross(point.su, point.sv);
    point.normal = glm::length(normal) > 0 ? glm::normalize(normal) : Vec3(0, 0, 1);
    for (std::size_t side = 0; side < sides.size(); ++side) {
        const auto& [s, h] = sides[side];
        const Vec3 own = h.value.value < 1e-12 ? boundary_normal(side, s.value.value) : Vec3(0);
        point.normal = own == Vec3(0) ? point.normal : own;
    }
    return point;
}

}  // namespace camber
