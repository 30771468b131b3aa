#include "geometry/families/multi_sided/evaluate.hpp"

namespace camber {
namespace {

/// A number with its gradient over the domain. The blend of such numbers differentiates its tangents once more.
struct Dual {
    double value = 0;
    Vec2 slope{0};

    Dual() = default;
    Dual(double number, Vec2 gradient = Vec2(0)) : value(number), slope(gradient) {}

    friend Dual operator+(const Dual& a, const Dual& b) { return {a.value + b.value, a.slope + b.slope}; }
    friend Dual operator-(const Dual& a, const Dual& b) { return {a.value - b.value, a.slope - b.slope}; }
    friend Dual operator*(const Dual& a, const Dual& b) {
        return {a.value * b.value, a.slope * b.value + a.value * b.slope};
    }
    friend Dual operator/(const Dual& a, const Dual& b) {
        return {a.value / b.value, (a.slope - a.value / b.value * b.slope) / b.value};
    }
};

}  // namespace

template <>
struct NumberTraits<double> {
    static double step(double x, double edge) { return x >= edge ? 1 : 0; }
    static bool any(double x) { return x != 0; }
};

template <>
struct NumberTraits<Dual> {
    static Dual step(const Dual& x, double edge) { return x.value >= edge ? 1 : 0; }
    static bool any(const Dual& x) { return x.value != 0; }
};

namespace {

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
        distance = distance - distance * (1.0 - NumberTraits<T>::step(distance, 0));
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
    const Cell& cell = domain.cells[index(at.cell)];
    const std::array weights = shape_values(at.barycentric);
    const std::size_t n = sides.size();
    for (std::size_t side = 0; side < n; ++side) {
        SideParameters<double> sum;
        for (std::size_t k = 0; k < cell.size(); ++k) {
            add_scaled(sum.s, domain.parameters[cell[k] * n + side].s, weights[k]);
            add_scaled(sum.h, domain.parameters[cell[k] * n + side].h, weights[k]);
        }
        if (domain.sides[side].periodic) {
            const auto s = [&](std::size_t k) { return domain.parameters[cell[k] * n + side].s.value; };
            for (std::size_t k = 1; k < cell.size(); ++k) {
                sum.s.value -= weights[k] * std::round(s(k) - s(0));
            }
            sum.s.value -= std::floor(sum.s.value);
        }
        sum.s.value = std::clamp(sum.s.value, 0.0, 1.0);
        sum.h.value = std::clamp(sum.h.value, 0.0, 1.0);
        sides[side] = sum;
    }
}

Blended<double> blend_at(const BlendData<double>& data, const Domain& domain, CellPoint at) {
    std::vector<SideParameters<double>> sides(domain.sides.size());
    parameters_at(domain, at, sides);
    const Vec2 uv = domain.point(at);
    return blend<double, double>(data, sides, uv.x, uv.y);
}

SurfacePoint evaluate(const BlendData<double>& data, const Domain& domain, CellPoint at) {
    const Vec2 uv = domain.point(at);
    const Blended<Dual> sum = blend<double, Dual>(data, with_hessians(domain, at), {uv.x, {1, 0}}, {uv.y, {0, 1}});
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
    return point;
}

}  // namespace camber
