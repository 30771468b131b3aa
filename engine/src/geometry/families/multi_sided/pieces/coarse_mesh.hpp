// A few triangles over a domain. Those at the boundary have a curved edge, which keeps its side's own parameter.
#pragma once

#include <map>

#include "geometry/families/multi_sided/domain.hpp"

namespace camber {

/// The stretch of a side along an edge, in the direction in which its triangle runs.
struct SideStretch {
    std::size_t side = 0;
    double from = 0;
    double to = 1;

    [[nodiscard]] double at(double share) const { return (1 - share) * from + share * to; }
};

class CoarseMesh {
public:
    /// `cuts` has, for each side, rising parameters from 0 to 1 at which a vertex must lie.
    CoarseMesh(const Domain& domain, std::vector<std::vector<double>> cuts);

    /// Counterclockwise.
    [[nodiscard]] std::span<const Triangle> triangles() const { return triangles_; }
    [[nodiscard]] std::size_t vertex_count() const { return points_.size(); }
    /// Of the edge that starts at this corner; nothing if it is inside the domain.
    [[nodiscard]] std::optional<SideStretch> stretch(const Triangle& triangle, std::size_t corner) const;
    /// The point of the domain at barycentric coordinates.
    [[nodiscard]] Vec2 point(const Triangle& triangle, const Vec3& shares) const;

    /// Halves the longest edge of each marked triangle, and as many others as keep the triangles edge to edge.
    void bisect(const std::vector<bool>& marked);

private:
    using Edge = std::pair<VertexIndex, VertexIndex>;

    [[nodiscard]] bool try_to_triangulate(std::span<const std::vector<double>> cuts);
    /// Between the points of its two edges that lie this share of the way along them.
    [[nodiscard]] double angle_at(const Triangle& triangle, std::size_t corner, double reach) const;
    [[nodiscard]] bool is_pinched(const Triangle& triangle, std::size_t corner) const;
    [[nodiscard]] bool has_flat_corner(const Triangle& triangle) const;
    [[nodiscard]] Triangle from_longest_edge(Triangle triangle) const;
    VertexIndex add_middle(Edge edge);

    const Domain* domain_;
    std::vector<Vec2> points_;
    std::vector<Triangle> triangles_;
    std::map<Edge, SideStretch> boundary_;
};

}  // namespace camber
