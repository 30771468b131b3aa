// A few triangles over a domain. Those at the boundary have a curved edge, which keeps its side's own parameter.
#pragma once

#include <map>

#include "geometry/families/multi_sided/domain.hpp"
#include "geometry/internal/mosaic.hpp"

namespace camber {

/// One triangle, as a map from barycentric coordinates to the domain.
struct CurvedTriangle {
    const Domain* domain;
    std::array<Vec2, 3> corners;
    /// Of the edge that starts at each corner, in the triangle's direction; nothing if it is inside the domain.
    std::array<std::optional<SideStretch>, 3> stretches;

    [[nodiscard]] Vec2 point(const Vec3& shares) const;
};

class CoarseMesh {
public:
    /// `cuts` has, for each side, rising parameters from 0 to 1 at which a vertex must lie.
    CoarseMesh(const Domain& domain, std::vector<std::vector<double>> cuts);

    /// Counterclockwise.
    [[nodiscard]] std::span<const Triangle> triangles() const { return triangles_; }
    [[nodiscard]] std::size_t vertex_count() const { return points_.size(); }
    [[nodiscard]] CurvedTriangle curved(const Triangle& triangle) const;

    /// Halves each triangle this many times, by its longest edge, and as many others as keep the triangles edge to
    /// edge. A triangle that is not cut keeps the order of its corners.
    void refine(std::vector<int> halvings);

private:
    using Edge = std::pair<VertexIndex, VertexIndex>;

    [[nodiscard]] std::optional<SideStretch> stretch(const Triangle& triangle, std::size_t corner) const;
    [[nodiscard]] bool try_to_triangulate(std::span<const std::vector<double>> cuts);
    /// Between the points of its two edges that lie this share of the way along them.
    [[nodiscard]] double angle_at(const Triangle& triangle, std::size_t corner, double reach) const;
    [[nodiscard]] bool is_pinched(const Triangle& triangle, std::size_t corner) const;
    [[nodiscard]] bool has_flat_corner(const Triangle& triangle) const;
    void start_at_longest_edges();
    VertexIndex add_middle(Edge edge);
    void bisect(std::vector<int>& halvings);

    const Domain* domain_;
    std::vector<Vec2> points_;
    std::vector<Triangle> triangles_;
    std::map<Edge, SideStretch> boundary_;
};

}  // namespace camber
