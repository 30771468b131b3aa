// Searches on one Bezier net. Each looks only for what is nearer than `reach`.
#pragma once

#include <camber/geometry/queries.hpp>

namespace camber {

struct NetHit {
    Vec2 uv;
    double distance;
};

/// The direction has length 1. `slack` is the distance that rounding may hide.
[[nodiscard]] std::optional<NetHit> hit_on_net(NetView net, const Ray& ray, double slack);
[[nodiscard]] std::optional<NetHit> closest_on_net(NetView net, const Vec3& point, double reach);

/// A rectangle of a net, with its own homogeneous points.
struct NetPart {
    /// In coordinates that start at `origin`, along the columns of `axes`.
    [[nodiscard]] static NetPart of(NetView net, const Vec3& origin, const glm::dmat3& axes);

    [[nodiscard]] const Vec4& at(std::size_t i, std::size_t j) const { return points[degrees.at(i, j)]; }
    [[nodiscard]] Vec3 place(std::size_t i, std::size_t j) const { return Vec3(at(i, j)) / at(i, j).w; }
    /// Of its longest line along u, and along v.
    [[nodiscard]] Vec2 lengths() const;
    /// Cuts its longer direction.
    [[nodiscard]] std::array<NetPart, 2> halves() const;

    Degrees degrees;
    std::vector<Vec4> points{};
    Vec2 low{0};
    Vec2 high{1};
};

}  // namespace camber
