#include "geometry/internal/error_bound.hpp"

#include <algorithm>
#include <cmath>
#include <glm/gtc/matrix_access.hpp>

#include "geometry/tessellation/shape_bound.hpp"

namespace camber {
namespace {

/// The weight of a rational patch falls neither below its control weights, nor below the bilinear blend of its corners
/// by more than (Muu + Mvv) / 8.
double least_weight(NetView net) {
    const auto [n, m] = net.degrees;
    const auto w = [&](std::size_t i, std::size_t j) { return net.weights[net.degrees.at(i, j)]; };
    Vec2 convexity(0);
    for (std::size_t i = 0; i <= n; ++i) {
        for (std::size_t j = 0; j <= m; ++j) {
            convexity = glm::max(convexity, Vec2(i + 2 <= n ? w(i + 2, j) - 2 * w(i + 1, j) + w(i, j) : 0,
                                                 j + 2 <= m ? w(i, j + 2) - 2 * w(i, j + 1) + w(i, j) : 0));
        }
    }
    return std::max(std::ranges::min(net.weights), std::min({w(0, 0), w(n, 0), w(0, m), w(n, m)}) -
                                                       glm::dot(convexity, Vec2(n * (n - 1), m * (m - 1))) / 8);
}

/// Muu, Muv and Mvv, over 8. A rational patch has the same triangles as its homogeneous form, whose error is that of
/// the numerator, about the centre, plus the radius times that of the weight.
Vec3 error_terms(NetView net) {
    const Vec3 center = bounding_box(net.points).center();
    double radius = 0;
    for (std::size_t k = 0; k < net.weights.size(); ++k) {
        radius = std::max(radius, glm::distance(net.points[k], center));
    }
    const auto p = [&](std::size_t i, std::size_t j) {
        return Vec4(net(i, j) - center, 1) * net.weight(net.degrees.at(i, j));
    };
    const auto size = [&](const Vec4& d) { return glm::length(Vec3(d)) + radius * std::abs(d.w); };
    const auto [n, m] = net.degrees;
    Vec3 most(0);
    for (std::size_t i = 0; i <= n; ++i) {
        for (std::size_t j = 0; j <= m; ++j) {
            most = glm::max(most, Vec3(i + 2 <= n ? size(p(i + 2, j) - 2.0 * p(i + 1, j) + p(i, j)) : 0,
                                       i < n && j < m ? size(p(i + 1, j + 1) - p(i + 1, j) - p(i, j + 1) + p(i, j)) : 0,
                                       j + 2 <= m ? size(p(i, j + 2) - 2.0 * p(i, j + 1) + p(i, j)) : 0));
        }
    }
    const double lightest = net.is_rational() ? least_weight(net) : 1;
    return most * Vec3(n * (n - 1), n * m, m * (m - 1)) / (8 * lightest);
}

/// Each set of terms (a, c, b) asks that a / u^2 + 2 c / (u v) + b / v^2 be at most 1.
using Limits = std::array<Vec3, 2>;

/// The fewest cells within the limits, and no fewer than `least`.
Vec2 fewest_cells(const Limits& limits, const Vec2& least, const Patch& piece, Spacing spacing) {
    const auto level = [&](double n) {
        return spacing == Spacing::whole ? std::max(std::ceil(n), 1.0) : std::max(n, 2.0);
    };
    const auto highest = [&](double floor, const auto& need) {
        return level(std::max({floor, need(limits[0]), need(limits[1])}));
    };
    const auto at_ratio = [](const Vec3& t, double ratio) { return std::sqrt((t.x * ratio + 2 * t.y) * ratio + t.z); };
    const double both = highest(std::max(least.x, least.y), [&](const Vec3& t) { return at_ratio(t, 1); });
    if (needs_equal_levels(piece) || both <= level(1)) {
        return Vec2(both);
    }
    const auto given = [](double other, double own_term, double twist, double other_term) {
        const double left = std::max(1 - other_term / (other * other), 1e-6);
        return (twist / other + std::sqrt(twist * twist / (other * other) + left * own_term)) / left;
    };
    const Vec3 most = glm::max(limits[0], limits[1]);
    const double ratio = std::sqrt((most.z + 0.01 * most.y + 0.01) / (most.x + 0.01 * most.y + 0.01));
    const double v = highest(least.y, [&](const Vec3& t) { return 1.001 * at_ratio(t, ratio); });
    const double u = highest(least.x, [&](const Vec3& t) { return given(v, t.x, t.y, t.z); });
    return {u, highest(least.y, [&](const Vec3& t) { return given(u, t.z, t.y, t.x); })};
}

/// The levels of the parametric bound serve the shape too, so the shape's own are taken only where they are fewer.
Vec2 levels_within(NetView net, const Patch& piece, const Vec3& terms, double allowed, ErrorMeasure measure,
                   Spacing spacing) {
    const Vec2 parametric = fewest_cells({terms / allowed, terms / allowed}, Vec2(0), piece, spacing);
    const Vec2 lowest = fewest_cells({}, Vec2(0), piece, spacing);
    if (measure == ErrorMeasure::parametric || parametric == lowest) {
        return parametric;
    }
    const ShapeBound bound = shape_bound(net, terms);
    if (bound.flatness <= allowed) {
        return lowest;
    }
    if (bound.least_level * bound.least_level >= parametric.x * parametric.y) {
        return parametric;
    }
    // The error is at most h + d sqrt(h) / 6 + d^2 / 16, so the drift weighs the more the larger it is.
    const Vec2 drift = bound.drift / std::sqrt(allowed);
    const auto with_drift = [&](double weight) {
        const auto limit = [&](const Vec2& heights) {
            const Vec2 t = heights / allowed + weight * drift;
            return Vec3(t.x, 0, t.y);
        };
        return fewest_cells({limit(bound.heights[0]), limit(bound.heights[1])}, Vec2(bound.least_level), piece,
                            spacing);
    };
    const Vec2 coarsest = with_drift(1.0 / 6);
    const Vec2 shape = with_drift(std::min(1.0 / 6 + glm::dot(drift, 1.0 / (coarsest * coarsest)) / 16, 0.35));
    const double saving = 1 - shape.x * shape.y / (parametric.x * parametric.y);
    if (spacing == Spacing::whole) {
        return saving > 0 ? shape : parametric;
    }
    // One pair fades out only once the other is all there, so the levels neither jump nor fall below both.
    return glm::max(shape * std::clamp(1 + 2 * saving, 0.0, 1.0), parametric * std::clamp(1 - 2 * saving, 0.0, 1.0));
}

/// Finds the least depth of what is on screen, by splitting the patch where that matters.
class DepthSearch {
public:
    DepthSearch(NetView net, const Frustum& frustum, const Vec3& terms)
        : net_(net), frustum_(frustum), slack_(terms.x + 2 * terms.y + terms.z) {
        visit(Vec2(0), 1, net.points, 0);
    }

    /// Infinite if nothing is on screen.
    [[nodiscard]] double allowed_error() const { return least_depth_ * frustum_.error_per_depth; }

private:
    void visit(Vec2 corner, double size, std::span<const Vec3> hull, double slack) {
        const auto range = [&](const Vec4& plane) {
            const auto value = [&](const Vec3& point) { return glm::dot(plane, Vec4(point, 1)); };
            const auto [low, high] = std::ranges::minmax(hull, {}, value);
            return Vec2(value(low), value(high)) + Vec2(-slack, slack) * glm::length(Vec3(plane));
        };
        const Vec2 depths = glm::max(range(frustum_.depth_row), frustum_.near);
        if (depths.x >= least_depth_ ||
            std::ranges::any_of(frustum_.planes, [&](const Vec4& plane) { return range(plane).y < 0; })) {
            return;
        }
        if (depths.x > 0.7 * depths.y || size < 0x1p-11 ||
            slack_ * size * size < 16 * depths.x * frustum_.error_per_depth) {
            least_depth_ = depths.x;
            return;
        }
        const double half = size / 2;
        for (const Vec2 offset : {Vec2(0, 0), Vec2(0, half), Vec2(half, 0), Vec2(half, half)}) {
            const auto at = [&](double u, double v) { return evaluate(net_, corner + offset + Vec2(u, v)).position; };
            visit(corner + offset, half, std::array{at(0, 0), at(0, half), at(half, 0), at(half, half)},
                  slack_ * half * half);
        }
    }

    NetView net_;
    Frustum frustum_;
    double slack_;
    double least_depth_ = std::numeric_limits<double>::infinity();
};

}  // namespace

Frustum::Frustum(const Screen& screen, double pixels) : depth_row(glm::row(screen.clip_from_view, 3)) {
    const Mat4& p = screen.clip_from_view;
    const Vec2 guard = 1.0 + 4.0 / screen.size;
    const Vec4& w = depth_row;
    const Vec4 x = glm::row(p, 0);
    const Vec4 y = glm::row(p, 1);
    const Vec4 z = glm::row(p, 2);
    planes = {guard.x * w + x, guard.x * w - x, guard.y * w + y, guard.y * w - y, z, w - z};
    for (Vec4& plane : planes) {
        plane = Vec3(plane) == Vec3(0) ? Vec4(0, 0, 0, 1) : plane / glm::length(Vec3(plane));  // one may be at infinity
    }
    const Vec2 focal = screen.size / 2.0 * glm::abs(Vec2(p[0][0], p[1][1]));
    const bool perspective = w.z != 0;
    // Toward a corner of the picture, a move in depth shows too.
    const Vec2 slope =
        perspective ? (guard * std::abs(w.z) + glm::abs(Vec2(x.z, y.z))) * screen.size / 2.0 / focal : Vec2(0);
    error_per_depth = 0.99 * pixels / (std::max(focal.x, focal.y) * std::sqrt(1 + glm::dot(slope, slope)));
    near = perspective ? std::abs(z.w * w.z) / std::max(std::abs(z.z), std::abs(z.z - w.z)) : 0;
}

Vec2 segments_within(NetView bezier, const Patch& piece, double distance, ErrorMeasure measure,
                     const Swelling& swelling) {
    return levels_within(bezier, piece, error_terms(bezier) + swelling.error_terms, distance, measure, Spacing::whole);
}

Vec2 segments_on_screen(NetView bezier, const Patch& piece, const Screen& screen, PixelError error,
                        ErrorMeasure measure, const Swelling& swelling) {
    Net in_view(bezier);
    for (Vec3& point : in_view.points()) {
        point = screen.view_from_model * Vec4(point, 1);
    }
    const Vec3 terms = error_terms(in_view);
    const double stretch = glm::length(Vec3(screen.view_from_model[0]));
    // Whatever the surface may reach counts as near, and as on screen.
    Frustum frustum(screen, error.pixels);
    std::ranges::for_each(frustum.planes, [&](Vec4& plane) { plane.w += stretch * swelling.distance; });
    frustum.depth_row.w -= stretch * swelling.distance * std::abs(frustum.depth_row.z);
    const double allowed = DepthSearch(in_view, frustum, terms).allowed_error();
    return levels_within(in_view, piece, terms + stretch * swelling.error_terms, allowed, measure, error.spacing);
}

}  // namespace camber
