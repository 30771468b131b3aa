#include "geometry/junctions/tension.hpp"

#include <Eigen/LU>
#include <algorithm>
#include <numbers>

#include "geometry/internal/bernstein.hpp"

namespace camber {
namespace {

/// A longer line of seams, each starting within the last, would make long stencils.
constexpr std::size_t max_nesting = 32;

Degree side_degree(const PatchSet& set, PatchSide side) {
    return set.patch(side.patch).degrees.side(side.side).count - 1;
}

/// Homogeneous about `origin`, in the chain's scale of weights.
Vec4 chain_point(const PatchSet& set, const ChainSide& side, double t, const Vec3& origin) {
    const Vec4 point = weighted_side_point(set, side.side, t);
    return side.weight_scale * point.w * Vec4(Vec3(point) - origin, 1);
}

/// The Bezier points that interpolate a chain at Chebyshev's places.
std::vector<Vec4> interpolate_chain(const PatchSet& set, const Chain& chain, Degree degree, const Vec3& origin) {
    const auto size = static_cast<Eigen::Index>(degree + 1);
    Eigen::MatrixXd basis(size, size);
    Eigen::MatrixXd values(size, 4);
    for (Eigen::Index row = 0; row < size; ++row) {
        const double s = (1 - std::cos(std::numbers::pi * static_cast<double>(row) / static_cast<double>(degree))) / 2;
        const auto outside = [s](const ChainSide& side) {
            return std::max({0.0, std::min(side.range.x, side.range.y) - s, s - std::max(side.range.x, side.range.y)});
        };
        const ChainSide& side = *std::ranges::min_element(chain.sides, {}, outside);
        const Vec4 point = chain_point(set, side, (s - side.range.x) / (side.range.y - side.range.x), origin);
        basis.row(row) = Eigen::RowVectorXd::Map(bernstein(degree, s).data(), size);
        values.row(row) << point.x, point.y, point.z, point.w;
    }
    const Eigen::MatrixXd solved = basis.partialPivLu().solve(values);
    std::vector<Vec4> points;
    points.reserve(degree + 1);
    for (Eigen::Index row = 0; row < size; ++row) {
        points.emplace_back(solved(row, 0), solved(row, 1), solved(row, 2), solved(row, 3));
    }
    return points;
}

/// The one curve of which all the sides are parts, if there is one.
std::optional<JunctionCurve> fit_chain(const PatchSet& set, const Chain& chain) {
    const PatchSide longest = chain.sides[0].side;
    const Vec3 origin = side_point(set, longest, 0);
    Degree degree = max_degree;
    bool rational = false;
    for (const ChainSide& side : chain.sides) {
        degree = std::min(degree, side_degree(set, side.side));
        rational = rational || set.net(side.side.patch).is_rational();
    }
    const Spline fitted{degree, bezier_knots(degree), interpolate_chain(set, chain, degree, origin)};
    bool fits = !chain.is_loop;
    for (const ChainSide& side : chain.sides) {
        for (const double t : {0.0, 0.3, 0.7, 1.0}) {
            const Vec4 point = fitted.point(side.on_chain(t));
            fits = fits && glm::distance(origin + Vec3(point) / point.w, side_point(set, side.side, t)) <
                               1e-2 * chain.sides[0].length;
        }
    }
    const Patch& owner = set.patch(longest.patch);
    JunctionCurve curve{.points = {}, .beta = runs_along_u(longest.side) ? owner.beta_u : owner.beta_v};
    for (const Vec4& point : fitted.points) {
        fits = fits && is_valid_weight(point.w);
        curve.points.push_back(origin + Vec3(point) / point.w);
        if (rational) {
            curve.weights.push_back(point.w);
        }
    }
    return fits ? std::optional(curve) : std::nullopt;
}

/// Which seams start within which.
class Nesting {
public:
    /// A corner within a chain.
    struct Host {
        std::size_t chain;
        double place;
    };

    Nesting(std::span<const Chain> chains, std::vector<bool> pinned)
        : chains_(chains), hosts_(pinned.size()), pinned_(std::move(pinned)) {
        for (std::size_t number = 0; number < chains.size(); ++number) {
            for (const ChainSide& side : chains[number].sides) {
                for (const Cut& cut : std::span(side.cuts).subspan(1, side.cuts.size() - 2)) {
                    std::optional<Host>& host = hosts_[cut.corner];
                    pinned_[cut.corner] = pinned_[cut.corner] || (host && host->chain != number);
                    host = host.value_or(Host{number, side.on_chain(cut.t)});
                }
            }
        }
    }

    [[nodiscard]] const std::optional<Host>& host(CornerNumber corner) const { return hosts_[corner]; }

    /// The chains, each after those that its ends lie within. Those in a cycle or nested too deeply are left out.
    [[nodiscard]] std::vector<std::size_t> outermost_first() const {
        std::vector<std::size_t> order;
        std::vector<bool> done(chains_.size());
        const auto is_ready = [&](CornerNumber end) { return !hosts_[end] || done[hosts_[end]->chain]; };
        for (std::size_t depth = 0; depth < max_nesting; ++depth) {
            const std::size_t first = order.size();
            for (std::size_t number = 0; number < chains_.size(); ++number) {
                if (!done[number] && std::ranges::all_of(chains_[number].ends, is_ready)) {
                    order.push_back(number);
                }
            }
            std::ranges::for_each(std::span(order).subspan(first), [&](std::size_t number) { done[number] = true; });
        }
        return order;
    }

    /// Adds the chains that hold a pinned corner, and those that would move the end of a rigid one.
    void spread(std::vector<bool>& rigid) const {
        std::vector<std::size_t> waiting;
        for (std::size_t number = 0; number < chains_.size(); ++number) {
            for (const ChainSide& side : chains_[number].sides) {
                rigid[number] =
                    rigid[number] || std::ranges::any_of(std::span(side.cuts).subspan(1, side.cuts.size() - 2),
                                                         [&](const Cut& cut) { return pinned_[cut.corner]; });
            }
            if (rigid[number]) {
                waiting.push_back(number);
            }
        }
        for (std::size_t next = 0; next < waiting.size(); ++next) {
            for (const CornerNumber end : chains_[waiting[next]].ends) {
                if (hosts_[end] && !rigid[hosts_[end]->chain]) {
                    rigid[waiting.emplace_back(hosts_[end]->chain)] = true;
                }
            }
        }
    }

private:
    std::span<const Chain> chains_;
    std::vector<std::optional<Host>> hosts_;  ///< By corner.
    std::vector<bool> pinned_;
};

}  // namespace

void add_stencil(Stencil& sum, const Stencil& more, double factor) {
    const auto source = [](const StencilTerm& term) { return std::pair(term.curve, term.point); };
    for (std::size_t k = 0; k < more.size() && factor != 0; ++k) {
        auto place = std::ranges::lower_bound(sum, source(more[k]), {}, source);
        if (place == sum.end() || source(*place) != source(more[k])) {
            place = sum.insert(place, {more[k].curve, more[k].point, 0});
        }
        place->factor += factor * more[k].factor;
    }
}

SeamTension::SeamTension(const PatchSet& set, std::span<const Chain> chains, const std::vector<bool>& pinned)
    : chains_(chains),
      curves_(chains.size(), {Polygon(2, set.bounds().center())}),
      rigid_(chains.size(), true),
      corners_(pinned.size()) {
    const Nesting nesting(chains, pinned);
    const std::vector<std::size_t> order = nesting.outermost_first();
    for (const std::size_t number : order) {
        const std::optional<JunctionCurve> curve = fit_chain(set, chains[number]);
        rigid_[number] = !curve || std::ranges::any_of(chains[number].sides, [&](const ChainSide& side) {
            return set.patch(side.side.patch).tension == Tension::refit;
        });
        curves_[number] = curve.value_or(curves_[number]);
    }
    nesting.spread(rigid_);
    for (const std::size_t number : order) {
        curves_[number].beta = rigid_[number] ? BetaSource{} : curves_[number].beta;
        for (const ChainSide& side : chains[number].sides) {
            for (const Cut& cut : side.cuts) {
                if (const auto& host = nesting.host(cut.corner); host && host->chain == number) {
                    corners_[cut.corner] = along(number, Vec2(host->place), curves_[number].net().degrees.u)[0];
                }
            }
        }
    }
}

std::vector<Stencil> SeamTension::along(std::size_t chain, const Vec2& range, Degree degree) const {
    std::vector<Stencil> stencils(degree + 1);
    if (rigid_[chain]) {
        return stencils;
    }
    const NetView curve = curves_[chain].net();
    const Degree n = curve.degrees.u;
    std::vector<double> weights(degree + 1);
    for (std::size_t k = 0; k <= n; ++k) {
        // Point k moves by its own tension, and with the two ends.
        Stencil move(k % n == 0 ? 0 : 1, {static_cast<CurveId>(chain), static_cast<std::uint32_t>(k), 1});
        const double toward_end = static_cast<double>(k) / static_cast<double>(n);
        add_stencil(move, corners_[chains_[chain].ends[0]], (1 - toward_end) * curve.weight(0));
        add_stencil(move, corners_[chains_[chain].ends[1]], toward_end * curve.weight(n));

        Spline unit{n, bezier_knots(n), std::vector(n + 1, Vec4(0))};
        unit.points[k].x = 1;
        const std::vector<Vec4> influence = unit.bezier(range.x, range.y, degree);
        for (std::size_t j = 0; j <= degree; ++j) {
            add_stencil(stencils[j], move, influence[j].x);
            weights[j] += influence[j].x * curve.weight(k);
        }
    }
    for (std::size_t j = 0; j <= degree; ++j) {
        std::ranges::for_each(stencils[j], [&](StencilTerm& term) { term.factor /= weights[j]; });
    }
    return stencils;
}

}  // namespace camber
