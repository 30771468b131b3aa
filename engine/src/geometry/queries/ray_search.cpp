// Seen along the ray, a hit is a zero of the net's homogeneous x and y. Parts are halved until they miss, or until they
// can have only one zero and Newton's method finds it. At a pole or a silhouette they are halved down to rounding.
#include <algorithm>

#include "geometry/internal/bernstein.hpp"
#include "geometry/queries/net_search.hpp"

namespace camber {
namespace {

class RaySearch {
public:
    RaySearch(double reach, double slack) : reach_(reach), slack_(slack) {}

    void visit(const NetPart& part) {
        const Vec2 size = part.high - part.low;
        if (misses(part)) {
            return;
        }
        if (is_one_to_one(part) && solves(part)) {
            return;
        }
        if (const Vec2 lengths = part.lengths();
            std::max(lengths.x, lengths.y) <= slack_ || std::min(size.x, size.y) < 1e-15) {
            take(part, Vec2(0), part.place(0, 0).z);
            return;
        }
        const std::array halves = part.halves();
        const std::size_t nearer = depths(halves[0]).x <= depths(halves[1]).x ? 0 : 1;
        visit(halves[nearer]);
        visit(halves[1 - nearer]);
    }

    std::optional<NetHit> hit;

private:
    static Vec2 depths(const NetPart& part) {
        Vec2 range(HUGE_VAL, -HUGE_VAL);
        for (const Vec4& point : part.points) {
            range = {std::min(range.x, point.z / point.w), std::max(range.y, point.z / point.w)};
        }
        return range;
    }

    /// Across u and across v.
    static std::array<Vec2, 2> side_normals(const NetPart& part) {
        const auto [n, m] = part.degrees;
        const Vec2 u = part.place(n, 0) + part.place(n, m) - part.place(0, 0) - part.place(0, m);
        const Vec2 v = part.place(0, m) + part.place(n, m) - part.place(0, 0) - part.place(n, 0);
        return {Vec2(-u.y, u.x), Vec2(-v.y, v.x)};
    }

    [[nodiscard]] bool misses(const NetPart& part) const {
        const auto parts = [&](const Vec2& axis) {
            const double margin = slack_ * glm::length(axis);
            const auto is_beyond = [&](double sign) {
                return std::ranges::all_of(
                    part.points, [&](const Vec4& p) { return sign * glm::dot(axis, Vec2(p)) > margin * p.w; });
            };
            return is_beyond(1) || is_beyond(-1);
        };
        const auto [a, b] = side_normals(part);
        const Vec2 range = depths(part);
        return range.y < 0 || range.x >= reach_ - (hit ? 8 * slack_ : 0) || parts(a) || parts(b) || parts({1, 0}) ||
               parts({0, 1});
    }

    /// Whether no step along u is parallel to one along v.
    static bool is_one_to_one(const NetPart& part) {
        const auto [a, b] = side_normals(part);
        const double turn = glm::dot(a, Vec2(b.y, -b.x));
        const auto stays_near = [&](const Vec4& from, const Vec4& to, const Vec2& own, const Vec2& other, double sign) {
            const Vec2 step(to - from);
            return sign * turn * glm::dot(other, step) > std::abs(turn * glm::dot(own, step));
        };
        for (std::size_t i = 0; i <= part.degrees.u; ++i) {
            for (std::size_t j = 0; j <= part.degrees.v; ++j) {
                if ((i > 0 && !stays_near(part.at(i - 1, j), part.at(i, j), a, b, -1)) ||
                    (j > 0 && !stays_near(part.at(i, j - 1), part.at(i, j), b, a, 1))) {
                    return false;
                }
            }
        }
        return true;
    }

    bool solves(const NetPart& part) {
        Vec2 uv(0.5);
        for (int round = 0; round < 10; ++round) {
            const std::array u{bernstein(part.degrees.u, uv.x), bernstein(part.degrees.u, uv.x, 1)};
            const std::array v{bernstein(part.degrees.v, uv.y), bernstein(part.degrees.v, uv.y, 1)};
            Vec4 point(0);
            glm::dmat2 slopes(0);
            for (std::size_t i = 0; i <= part.degrees.u; ++i) {
                for (std::size_t j = 0; j <= part.degrees.v; ++j) {
                    point += u[0][i] * v[0][j] * part.at(i, j);
                    slopes += glm::outerProduct(Vec2(part.at(i, j)), Vec2(u[1][i] * v[0][j], u[0][i] * v[1][j]));
                }
            }
            if (glm::length(Vec2(point)) <= slack_ * point.w) {
                take(part, uv, point.z / point.w);
                return true;
            }
            const Vec2 next = glm::clamp(uv - glm::inverse(slopes) * Vec2(point), 0.0, 1.0);
            if (std::exchange(uv, next) == next || !std::isfinite(next.x + next.y)) {
                break;
            }
        }
        return false;
    }

    void take(const NetPart& part, const Vec2& uv, double distance) {
        if (distance >= 0 && distance < reach_) {
            reach_ = distance;
            hit = {glm::mix(part.low, part.high, uv), distance};
        }
    }

    double reach_;
    double slack_;
};

}  // namespace

std::optional<NetHit> hit_on_net(NetView net, const Ray& ray, double slack) {
    const Vec3 across =
        glm::normalize(glm::cross(ray.direction, std::abs(ray.direction.x) < 0.6 ? Vec3(1, 0, 0) : Vec3(0, 1, 0)));
    RaySearch search(ray.reach, slack);
    search.visit(NetPart::of(net, ray.origin, {across, glm::cross(ray.direction, across), ray.direction}));
    return search.hit;
}

}  // namespace camber
