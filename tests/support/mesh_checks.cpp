#include "tests/support/mesh_checks.hpp"

#include <algorithm>
#include <bit>
#include <map>
#include <sstream>

namespace camber::test {
namespace {

using Edge = std::pair<VertexIndex, VertexIndex>;

std::vector<Edge> sorted_edges(std::span<const Triangle> triangles, bool directed) {
    std::vector<Edge> edges;
    for (const Triangle& triangle : triangles) {
        for (std::size_t k = 0; k < 3; ++k) {
            const Edge edge{triangle[k], triangle[(k + 1) % 3]};
            edges.push_back(directed || edge.first < edge.second ? edge : Edge{edge.second, edge.first});
        }
    }
    std::ranges::sort(edges);
    return edges;
}

}  // namespace

std::size_t unmatched_edges(std::span<const Triangle> triangles) {
    const std::vector<Edge> edges = sorted_edges(triangles, true);
    return static_cast<std::size_t>(std::ranges::count_if(edges, [&](const Edge& edge) {
        return std::ranges::equal_range(edges, Edge{edge.second, edge.first}).size() != 1;
    }));
}

testing::AssertionResult is_watertight(const PatchMesh& mesh) {
    std::map<std::array<std::uint32_t, 3>, VertexIndex> numbers;
    std::vector<Triangle> triangles;
    for (Triangle triangle : mesh.triangles) {
        for (VertexIndex& vertex : triangle) {
            const auto bits = std::bit_cast<std::array<std::uint32_t, 3>>(mesh.positions.at(vertex));
            vertex = numbers.try_emplace(bits, vertex).first->second;
        }
        if (triangle[0] != triangle[1] && triangle[1] != triangle[2] && triangle[2] != triangle[0]) {
            triangles.push_back(triangle);
        }
    }
    const std::vector<Edge> edges = sorted_edges(triangles, false);
    const auto open = std::ranges::count_if(
        edges, [&](const Edge& edge) { return std::ranges::equal_range(edges, edge).size() % 2 != 0; });
    if (edges.empty() || open > 0) {
        return testing::AssertionFailure() << open << " of " << edges.size() << " edges are open";
    }
    return testing::AssertionSuccess();
}

Mesh read_obj(const std::string& bytes) {
    Mesh mesh;
    std::istringstream text(bytes);
    for (std::string line; std::getline(text, line);) {
        std::istringstream words(line.substr(line.find(' ') + 1));
        if (line.starts_with("v ") || line.starts_with("vn ")) {
            Float3& point = (line[1] == 'n' ? mesh.normals : mesh.positions).emplace_back();
            words >> point.x >> point.y >> point.z;
        } else if (line.starts_with("f ")) {
            for (std::string word; VertexIndex & corner : mesh.triangles.emplace_back()) {
                words >> word;
                corner = static_cast<VertexIndex>(std::stoul(word) - 1);
            }
        }
    }
    return mesh;
}

double volume(const Mesh& mesh) {
    double sum = 0;
    for (const auto& [a, b, c] : mesh.triangles) {
        sum += glm::dot(Vec3(mesh.positions[a]), glm::cross(Vec3(mesh.positions[b]), Vec3(mesh.positions[c])));
    }
    return sum / 6;
}

testing::AssertionResult is_solid(const Mesh& mesh) {
    const auto flat = std::ranges::count_if(mesh.triangles, [&](const Triangle& t) {
        const Vec3 corner(mesh.positions[t[0]]);
        return glm::cross(Vec3(mesh.positions[t[1]]) - corner, Vec3(mesh.positions[t[2]]) - corner) == Vec3(0);
    });
    const bool unit = std::ranges::all_of(mesh.normals, [](Float3 n) { return std::abs(glm::length(n) - 1) < 1e-5F; });
    const std::size_t unmatched = unmatched_edges(mesh.triangles);
    if (flat == 0 && unit && unmatched == 0 && volume(mesh) > 0) {
        return testing::AssertionSuccess();
    }
    return testing::AssertionFailure() << unmatched << " unmatched edges, " << flat << " flat triangles, volume "
                                       << volume(mesh) << (unit ? "" : ", and normals that are not unit");
}

}  // namespace camber::test
