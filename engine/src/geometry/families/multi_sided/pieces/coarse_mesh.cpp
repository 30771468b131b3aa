#include "geometry/families/multi_sided/pieces/coarse_mesh.hpp"

#include "base/failure.hpp"

namespace camber {
namespace {

// Lengths are in the square around the domain, and angles in radians.
constexpr double longest_coarse_edge = 0.62;
constexpr double largest_turn = 0.7;
constexpr double widest_corner = 2.3;

Vec2 point_on(const Domain& domain, std::size_t side, double t) {
    const std::vector<Node>& nodes = domain.sides[side].nodes;
    const double place = t * static_cast<double>(nodes.size() - 1);
    const std::size_t before = std::min(static_cast<std::size_t>(place), nodes.size() - 2);
    return glm::mix(domain.nodes[nodes[before]], domain.nodes[nodes[before + 1]], place - static_cast<double>(before));
}

double angle_from(Vec2 a, Vec2 b) {
    return std::atan2(cross(a, b), glm::dot(a, b));
}

/// Whether it is long, or bends much, or is long against the gap to a side that it does not meet.
bool needs_a_cut(const Domain& domain, const SideStretch& stretch) {
    constexpr int steps = 6;
    const auto point = [&](int k) {
        return point_on(domain, stretch.side, stretch.at(static_cast<double>(k) / steps));
    };
    double turn = 0;
    for (int k = 1; k < steps; ++k) {
        turn += std::abs(angle_from(point(k) - point(k - 1), point(k + 1) - point(k)));
    }
    double gap = domain.square_size;
    const DomainSide& own = domain.sides[stretch.side];
    for (std::size_t other = 0; other < domain.sides.size(); ++other) {
        const bool meets = other == stretch.side || other == own.previous || other == own.next;
        const std::span nodes = domain.sides[other].nodes;
        for (const Node node : nodes.first(meets ? 0 : nodes.size())) {
            gap = std::min(gap, glm::distance(point(steps / 2), domain.nodes[node]));
        }
    }
    const double length = glm::distance(point(0), point(steps));
    return stretch.to - stretch.from > 1.0 / 50 &&
           settled(std::max(
               {turn / largest_turn, length / domain.square_size / longest_coarse_edge, length / (2.5 * gap)})) > 1;
}

template <class Wanted>
void halve(std::vector<double>& cuts, const Wanted& wanted) {
    for (std::size_t k = 1; k < cuts.size();) {
        if (wanted(cuts[k - 1], cuts[k])) {
            cuts.insert(cuts.begin() + static_cast<std::ptrdiff_t>(k), (cuts[k - 1] + cuts[k]) / 2);
        } else {
            ++k;
        }
    }
}

}  // namespace

CoarseMesh::CoarseMesh(const Domain& domain, std::vector<std::vector<double>> cuts) : domain_(&domain) {
    for (std::size_t side = 0; side < cuts.size(); ++side) {
        const double longest = domain.sides[side].previous == domain.sides[side].next ? 0.5 : 1;
        halve(cuts[side],
              [&](double from, double to) { return to - from > longest || needs_a_cut(domain, {side, from, to}); });
    }
    // Chords may cross where the sides themselves do not.
    for (double longest = 0.5; !try_to_triangulate(cuts); longest /= 2) {
        if (longest < 1.0 / 128) {
            fail("its domain cannot be cut into pieces");
        }
        for (std::vector<double>& own : cuts) {
            halve(own, [&](double from, double to) { return to - from > longest; });
        }
    }
    // Where a side bulges far into its triangle, it gets one more cut and all is done again.
    for (int round = 0; round < 4; ++round) {
        bool is_cut = false;
        for (const Triangle& triangle : triangles_) {
            for (std::size_t k = 0; k < 3; ++k) {
                if (const std::optional<SideStretch> along = stretch(triangle, k); along && is_pinched(triangle, k)) {
                    std::vector<double>& own = cuts[along->side];
                    own.insert(std::ranges::lower_bound(own, along->at(0.5)), along->at(0.5));
                    is_cut = true;
                }
            }
        }
        if (!is_cut || !try_to_triangulate(cuts)) {
            break;
        }
    }
    for (int round = 0; round < 4; ++round) {
        std::vector<int> marked;
        std::ranges::transform(triangles_, std::back_inserter(marked),
                               [&](const Triangle& t) { return has_flat_corner(t) ? 1 : 0; });
        bisect(marked);
    }
}

bool CoarseMesh::try_to_triangulate(std::span<const std::vector<double>> cuts) {
    std::vector<Outline> outlines(domain_->sides.back().loop + 1);
    std::vector<SideStretch> stretches;
    for (std::size_t side = 0; side < cuts.size(); ++side) {
        for (std::size_t k = 0; k + 1 < cuts[side].size(); ++k) {
            const Vec2 point = point_on(*domain_, side, cuts[side][k]);
            outlines[domain_->sides[side].loop].push_back((point - domain_->square_origin) / domain_->square_size);
            stretches.push_back({side, cuts[side][k], cuts[side][k + 1]});
        }
    }
    for (const Outline& outline : outlines) {
        if (std::ranges::any_of(outlines, [&](const Outline& other) { return outlines_cross(outline, other); })) {
            return false;
        }
    }
    const Result<PlaneMesh> mesh = guarded([&] { return triangulate(outlines, longest_coarse_edge); });
    if (!mesh) {
        return false;
    }
    triangles_ = mesh->triangles;
    points_.clear();
    boundary_.clear();
    std::ranges::transform(mesh->points, std::back_inserter(points_),
                           [&](Vec2 point) { return domain_->square_origin + domain_->square_size * point; });
    VertexIndex first = 0;
    for (const Outline& outline : outlines) {
        const auto count = static_cast<VertexIndex>(outline.size());
        for (VertexIndex k = 0; k < count; ++k) {
            const auto [side, from, to] = stretches[first + k];
            const Edge edge{first + k, first + (k + 1) % count};
            const bool backward = domain_->sides[side].backward;
            boundary_[backward ? Edge{edge.second, edge.first} : edge] = {side, backward ? to : from,
                                                                          backward ? from : to};
        }
        first += count;
    }
    start_at_longest_edges();
    return true;
}

std::optional<SideStretch> CoarseMesh::stretch(const Triangle& triangle, std::size_t corner) const {
    const auto found = boundary_.find({triangle[corner], triangle[(corner + 1) % 3]});
    return found == boundary_.end() ? std::nullopt : std::optional(found->second);
}

CurvedTriangle CoarseMesh::curved(const Triangle& triangle) const {
    return {domain_,
            {points_[triangle[0]], points_[triangle[1]], points_[triangle[2]]},
            {stretch(triangle, 0), stretch(triangle, 1), stretch(triangle, 2)}};
}

/// A curved edge follows its side exactly, and leaves the other edges straight.
Vec2 CurvedTriangle::point(const Vec3& shares) const {
    Vec2 sum(0);
    for (glm::length_t k = 0; k < 3; ++k) {
        const auto corner = static_cast<std::size_t>(k);
        sum += shares[k] * corners[corner];
        if (const std::optional<SideStretch>& along = stretches[corner]) {
            const double next = shares[(k + 1) % 3];
            const double t = std::clamp((1 + next - shares[k]) / 2, 1e-6, 1 - 1e-6);
            const Vec2 on_chord = glm::mix(corners[corner], corners[(corner + 1) % 3], t);
            sum += shares[k] * next * (point_on(*domain, along->side, along->at(t)) - on_chord) / (t * (1 - t));
        }
    }
    return sum;
}

double CoarseMesh::angle_at(const Triangle& triangle, std::size_t corner, double reach) const {
    const std::array corners{Vec3(1, 0, 0), Vec3(0, 1, 0), Vec3(0, 0, 1)};
    const auto toward = [&](std::size_t other) {
        return curved(triangle).point(glm::mix(corners[corner % 3], corners[other % 3], reach)) -
               points_[triangle[corner % 3]];
    };
    return settled(angle_from(toward(corner + 1), toward(corner + 2)));
}

/// Whether the curved edge that starts at this corner takes over half the angle that its chord has with an inner edge.
bool CoarseMesh::is_pinched(const Triangle& triangle, std::size_t corner) const {
    const auto at_end = [&](std::size_t end, std::size_t other_edge) {
        return !stretch(triangle, other_edge % 3) && angle_at(triangle, end, 1e-3) < angle_at(triangle, end, 1) / 2;
    };
    return at_end(corner, corner + 2) || at_end(corner + 1, corner + 1);
}

/// There a piece would have almost no normal.
bool CoarseMesh::has_flat_corner(const Triangle& triangle) const {
    return std::ranges::any_of(std::array{0U, 1U, 2U},
                               [&](std::size_t k) { return std::abs(angle_at(triangle, k, 1e-3)) > widest_corner; });
}

void CoarseMesh::start_at_longest_edges() {
    for (Triangle& triangle : triangles_) {
        // Edges that a symmetry makes equal are told apart by their numbers.
        const auto rank = [&](std::size_t k) {
            const Edge edge = std::minmax(triangle[k], triangle[(k + 1) % 3]);
            return std::pair(settled(glm::distance(points_[edge.first], points_[edge.second])), edge);
        };
        while (rank(0) < rank(1) || rank(0) < rank(2)) {
            triangle = {triangle[1], triangle[2], triangle[0]};
        }
    }
}

VertexIndex CoarseMesh::add_middle(Edge edge) {
    const auto middle = static_cast<VertexIndex>(points_.size());
    points_.push_back((points_[edge.first] + points_[edge.second]) / 2.0);
    for (const Edge& directed : {edge, Edge{edge.second, edge.first}}) {
        if (const auto node = boundary_.extract(directed)) {
            const SideStretch whole = node.mapped();
            points_.back() = point_on(*domain_, whole.side, whole.at(0.5));
            boundary_[{directed.first, middle}] = {whole.side, whole.from, whole.at(0.5)};
            boundary_[{middle, directed.second}] = {whole.side, whole.at(0.5), whole.to};
        }
    }
    return middle;
}

void CoarseMesh::refine(std::vector<int> halvings) {
    while (std::ranges::max(halvings) > 0) {
        bisect(halvings);
    }
}

void CoarseMesh::bisect(std::vector<int>& halvings) {
    std::map<Edge, VertexIndex> middles;
    const auto edge_of = [](const Triangle& t, std::size_t k) { return Edge(std::minmax(t[k], t[(k + 1) % 3])); };
    for (bool grew = true; std::exchange(grew, false);) {
        for (std::size_t k = 0; k < triangles_.size(); ++k) {
            const Triangle& t = triangles_[k];
            const bool is_cut = halvings[k] > 0 || middles.contains(edge_of(t, 1)) || middles.contains(edge_of(t, 2));
            if (is_cut && !middles.contains(edge_of(t, 0))) {
                middles[edge_of(t, 0)] = add_middle(edge_of(t, 0));
                grew = true;
            }
        }
    }
    // Each half starts at an edge of the whole triangle, which may be cut too.
    for (std::size_t k = 0; k < triangles_.size(); ++k) {
        for (auto cut = middles.find(edge_of(triangles_[k], 0)); cut != middles.end();
             cut = middles.find(edge_of(triangles_[k], 0))) {
            const auto [a, b, c] = triangles_[k];
            triangles_[k] = {c, a, cut->second};
            triangles_.push_back({b, c, cut->second});
            halvings.push_back(--halvings[k]);
        }
    }
    start_at_longest_edges();
}

}  // namespace camber
