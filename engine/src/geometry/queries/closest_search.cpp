// Parts that may hold a nearer point are halved until they are small, and Newton's method starts in each of those.
#include <algorithm>

#include "geometry/queries/net_search.hpp"

namespace camber {
namespace {

constexpr int halvings = 8;

/// From the origin: all its points lie beyond a plane.
double least_distance(const NetPart& part) {
    const auto [n, m] = part.degrees;
    const Vec3 toward = part.place(0, 0) + part.place(n, 0) + part.place(0, m) + part.place(n, m);
    double least = HUGE_VAL;
    for (const Vec4& point : part.points) {
        least = std::min(least, glm::dot(toward, Vec3(point)) / point.w);
    }
    return least > 0 ? least / glm::length(toward) : 0;
}

/// On a side of the net or at a pole, only a step along u or v alone gains.
NetHit descend(NetView net, const Vec3& target, Vec2 uv) {
    SurfacePoint here = evaluate(net, uv);
    const auto tries = [&](Vec2 step) {
        const double allowed = glm::distance(here.position, target) * (1 + 1e-15);
        for (int attempt = 0; attempt < 6 && std::isfinite(step.x + step.y); ++attempt, step /= 2) {
            const Vec2 next = glm::clamp(uv + step, 0.0, 1.0);
            if (glm::distance(next, uv) < 1e-14) {
                break;
            }
            if (const SurfacePoint there = evaluate(net, next); glm::distance(there.position, target) <= allowed) {
                std::tie(uv, here) = std::pair(next, there);
                return true;
            }
        }
        return false;
    };
    for (int round = 0; round < 30; ++round) {
        const Vec3 gap = here.position - target;
        const glm::dmat2x3 tangents(here.su, here.sv);
        const glm::dmat2 flat = glm::transpose(tangents) * tangents;
        const glm::dmat2 bent = flat + glm::dmat2(glm::dot(gap, here.suu), glm::dot(gap, here.suv),
                                                  glm::dot(gap, here.suv), glm::dot(gap, here.svv));
        const Vec2 slope = gap * tangents;
        const Vec2 both = -glm::inverse(bent[0][0] > 0 && glm::determinant(bent) > 0 ? bent : flat) * slope;
        const auto alone = [&](int k) { return -slope[k] / (bent[k][k] > 0 ? bent[k][k] : flat[k][k]); };
        const auto is_blocked = [&](int k) { return (uv[k] == 0 && both[k] < 0) || (uv[k] == 1 && both[k] > 0); };
        if ((is_blocked(0) || is_blocked(1) || !tries(both)) && !tries({alone(0), 0}) && !tries({0, alone(1)})) {
            break;
        }
    }
    return {uv, glm::distance(here.position, target)};
}

}  // namespace

std::optional<NetHit> closest_on_net(NetView net, const Vec3& point, double reach) {
    std::optional<NetHit> best;
    std::vector<std::pair<NetPart, int>> waiting{{NetPart::of(net, point, glm::dmat3(1)), 0}};
    while (!waiting.empty()) {
        const auto [part, depth] = std::move(waiting.back());
        waiting.pop_back();
        if (least_distance(part) >= reach) {
            continue;
        }
        if (depth < halvings) {
            std::array halves = part.halves();
            const std::size_t nearer = least_distance(halves[0]) <= least_distance(halves[1]) ? 0 : 1;
            waiting.emplace_back(std::move(halves[1 - nearer]), depth + 1);
            waiting.emplace_back(std::move(halves[nearer]), depth + 1);
        } else if (const NetHit found = descend(net, point, (part.low + part.high) / 2.0); found.distance < reach) {
            reach = found.distance;
            best = found;
        }
    }
    return best;
}

}  // namespace camber
