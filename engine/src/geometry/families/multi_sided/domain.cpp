#include "geometry/families/multi_sided/domain.hpp"

#include <algorithm>
#include <map>

namespace camber {

Domain::Domain(std::span<const Outline> loops, std::span<const std::vector<std::uint32_t>> edge_counts,
               double longest_edge) {
    PlaneMesh mesh = triangulate(loops, longest_edge);
    nodes = std::move(mesh.points);
    corner_count = nodes.size();
    std::map<std::pair<Node, Node>, Node> middles;
    const auto middle = [&](Node a, Node b) {
        const auto [entry, is_new] = middles.emplace(std::minmax(a, b), nodes.size());
        if (is_new) {
            nodes.push_back((nodes[a] + nodes[b]) / 2.0);
        }
        return entry->second;
    };
    for (const auto& [a, b, c] : mesh.triangles) {
        cells.push_back({a, b, c, middle(a, b), middle(b, c), middle(c, a)});
    }

    Node corner = 0;
    for (std::size_t loop = 0; loop < loops.size(); ++loop) {
        const std::size_t first_side = sides.size();
        const std::size_t count = edge_counts[loop].size();
        const Node first = corner;
        for (std::size_t k = 0; k < count; ++k) {
            DomainSide side{{corner},
                            loop,
                            first_side + (k + count - 1) % count,
                            first_side + (k + 1) % count,
                            count == 1,
                            loop > 0 && signed_area(loops[loop]) > 0};
            for (std::uint32_t edge = 0; edge < edge_counts[loop][k]; ++edge, ++corner) {
                const Node end = first + (corner + 1 - first) % static_cast<Node>(loops[loop].size());
                side.nodes.insert(side.nodes.end(), {middle(corner, end), end});
            }
            sides.push_back(std::move(side));
        }
    }
    fill_buckets();
}

void Domain::fill_buckets() {
    std::vector<std::vector<CellId>> buckets(bucket_lines * bucket_lines);
    const auto line = [](double x) {
        return static_cast<std::size_t>(std::clamp(x * bucket_lines, 0.0, bucket_lines - 1.0));
    };
    for (std::size_t k = 0; k < cells.size(); ++k) {
        const auto corner = [&](std::size_t c) { return nodes[cells[k][c]]; };
        const Vec2 low = glm::min(corner(0), glm::min(corner(1), corner(2))) - 1e-3;
        const Vec2 high = glm::max(corner(0), glm::max(corner(1), corner(2))) + 1e-3;
        for (std::size_t x = line(low.x); x <= line(high.x); ++x) {
            for (std::size_t y = line(low.y); y <= line(high.y); ++y) {
                buckets[x * bucket_lines + y].push_back(static_cast<CellId>(k));
            }
        }
    }
    for (const std::vector<CellId>& bucket : buckets) {
        bucket_starts.push_back(static_cast<std::uint32_t>(bucket_cells.size()));
        bucket_cells.insert(bucket_cells.end(), bucket.begin(), bucket.end());
    }
    bucket_starts.push_back(static_cast<std::uint32_t>(bucket_cells.size()));
}

std::array<Vec2, 3> Domain::gradients(const Cell& cell) const {
    const Vec2 b = nodes[cell[1]] - nodes[cell[0]];
    const Vec2 c = nodes[cell[2]] - nodes[cell[0]];
    const double inverse = 1 / cross(b, c);
    const Vec2 of_b = Vec2(c.y, -c.x) * inverse;
    const Vec2 of_c = Vec2(-b.y, b.x) * inverse;
    return {-of_b - of_c, of_b, of_c};
}

CellPoint Domain::locate(Vec2 uv) const {
    const auto in_cell = [&](CellId id) {
        const Cell& cell = cells[index(id)];
        const std::array g = gradients(cell);
        const Vec2 offset = uv - nodes[cell[0]];
        return CellPoint{id, {1 + glm::dot(g[0], offset), glm::dot(g[1], offset), glm::dot(g[2], offset)}};
    };
    const auto depth = [](const CellPoint& at) {
        return std::min({at.barycentric.x, at.barycentric.y, at.barycentric.z});
    };
    const Vec2 lines = glm::clamp((uv - square_origin) / square_size * double{bucket_lines}, 0.0, bucket_lines - 1.0);
    const std::size_t bucket = static_cast<std::size_t>(lines.x) * bucket_lines + static_cast<std::size_t>(lines.y);
    CellPoint best = in_cell(CellId{});
    for (std::size_t k = bucket_starts[bucket]; k < bucket_starts[bucket + 1]; ++k) {
        best = std::ranges::max(best, in_cell(bucket_cells[k]), {}, depth);
        if (depth(best) > 0) {
            break;
        }
    }
    return best;
}

Vec2 Domain::point(CellPoint at) const {
    const Cell& cell = cells[index(at.cell)];
    return at.barycentric.x * nodes[cell[0]] + at.barycentric.y * nodes[cell[1]] + at.barycentric.z * nodes[cell[2]];
}

}  // namespace camber
