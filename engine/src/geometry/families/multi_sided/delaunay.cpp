// Inner points come from a graded quadtree. The constrained Delaunay triangulation is then grown from the boundary:
// each open edge takes the visible point that sees it under the widest angle.
#include "geometry/families/multi_sided/delaunay.hpp"

#include <algorithm>
#include "base/failure.hpp"

namespace camber {
namespace {

using Edge = std::array<VertexIndex, 2>;

class Mesher {
public:
    Mesher(std::span<const Outline> outlines, double longest_edge) : outlines_(outlines), longest_edge_(longest_edge) {
        for (const Outline& outline : outlines) {
            const bool as_given = (signed_area(outline) > 0) == (&outline == outlines.data());
            const auto first = static_cast<VertexIndex>(mesh_.points.size());
            const auto count = static_cast<VertexIndex>(outline.size());
            for (VertexIndex k = 0; k < count; ++k) {
                mesh_.points.push_back(settled(outline[k]));
                const VertexIndex next = first + (k + 1) % count;
                boundary_.push_back(as_given ? Edge{first + k, next} : Edge{next, first + k});
            }
        }
        scatter(Vec2(0.5), 1.09);
        connect();
        for (int round = 0; round < 2; ++round) {
            smooth();
            smooth();
            connect();
        }
    }

    PlaneMesh take() { return std::move(mesh_); }

private:
    [[nodiscard]] bool is_inside(Vec2 point) const {
        return std::ranges::count_if(outlines_, [&](const Outline& outline) { return encloses(outline, point); }) == 1;
    }

    void scatter(Vec2 center, double side) {
        constexpr double grading = 0.4;
        double wanted = longest_edge_;
        double clearance = 1;
        for (const auto& [a, b] : boundary_) {
            const double distance = glm::distance(center, nearest_on_segment(center, mesh_.points[a], mesh_.points[b]));
            clearance = std::min(clearance, distance);
            wanted = std::min(wanted, glm::distance(mesh_.points[a], mesh_.points[b]) + grading * distance);
        }
        if (clearance > side && !is_inside(center)) {
            return;
        }
        if (side > 1.3 * wanted && side > 1e-4) {
            for (const Vec2 corner : {Vec2(-1, -1), Vec2(1, -1), Vec2(-1, 1), Vec2(1, 1)}) {
                scatter(center + corner * side / 4.0, side / 2);
            }
        } else if (clearance > 0.5 * wanted && is_inside(center)) {
            mesh_.points.push_back(settled(center));
        }
    }

    /// Settled points have so few digits that every cross product here is exact.
    [[nodiscard]] VertexIndex apex(Edge edge, std::span<const Edge> front) {
        const std::vector<Vec2>& p = mesh_.points;
        const Vec2 a = p[edge[0]];
        const Vec2 b = p[edge[1]];
        cotangents_.resize(p.size());
        for (std::size_t k = 0; k < p.size(); ++k) {
            const double height = cross(a - p[k], b - p[k]);
            cotangents_[k] = height > 0 ? glm::dot(a - p[k], b - p[k]) / height : none;
        }
        for (auto best = std::ranges::min_element(cotangents_); *best != none;
             best = std::ranges::min_element(cotangents_)) {
            const auto c = static_cast<VertexIndex>(best - cotangents_.begin());
            if (std::ranges::none_of(front, [&](Edge other) {
                    return segments_cross(a, p[c], p[other[0]], p[other[1]]) ||
                           segments_cross(b, p[c], p[other[0]], p[other[1]]);
                })) {
                return c;
            }
            *best = none;
        }
        fail("its domain cannot be triangulated");
    }

    void connect() {
        mesh_.triangles.clear();
        std::vector<Edge> front = boundary_;
        while (!front.empty()) {
            const auto [a, b] = front.front();
            front.erase(front.begin());
            const VertexIndex c = apex({a, b}, front);
            mesh_.triangles.push_back({a, b, c});
            for (const Edge& edge : {Edge{b, c}, Edge{c, a}}) {
                if (std::erase(front, edge) == 0) {
                    front.push_back({edge[1], edge[0]});
                }
            }
            if (mesh_.triangles.size() > 4 * mesh_.points.size()) {
                fail("its domain cannot be triangulated");
            }
        }
    }

    /// Each inner point goes to the centroid of its triangles, unless that would turn one over.
    void smooth() {
        std::vector<Vec2>& p = mesh_.points;
        std::vector<std::vector<Edge>> around(p.size());
        for (const auto& [a, b, c] : mesh_.triangles) {
            around[a].push_back({b, c});
            around[b].push_back({c, a});
            around[c].push_back({a, b});
        }
        for (std::size_t k = boundary_.size(); k < p.size(); ++k) {
            Vec2 sum(0);
            for (const auto& [a, b] : around[k]) {
                sum += p[a] + p[b];
            }
            const Vec2 moved = settled(sum / (2.0 * static_cast<double>(around[k].size())));
            if (!around[k].empty() && std::ranges::all_of(around[k], [&](Edge edge) {
                    return cross(p[edge[0]] - moved, p[edge[1]] - moved) > 0;
                })) {
                p[k] = moved;
            }
        }
    }

    static constexpr double none = std::numeric_limits<double>::infinity();

    std::span<const Outline> outlines_;
    double longest_edge_;
    PlaneMesh mesh_;
    std::vector<Edge> boundary_;  ///< With the domain on their left.
    std::vector<double> cotangents_;
};

}  // namespace

PlaneMesh triangulate(std::span<const Outline> outlines, double longest_edge) {
    PlaneMesh mesh = Mesher(outlines, longest_edge).take();
    auto next = mesh.points.begin();
    for (const Outline& outline : outlines) {
        next = std::ranges::copy(outline, next).out;
    }
    return mesh;
}

}  // namespace camber
