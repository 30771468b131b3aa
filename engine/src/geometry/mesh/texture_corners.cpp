#include "geometry/mesh/texture_corners.hpp"

#include <algorithm>

#include "geometry/internal/weld.hpp"

namespace camber {
namespace {

/// Neighbours across an edge that is no seam differ by no more than this.
constexpr float same_coordinate = 1e-3F;

/// A corner of a triangle before the weld, in the numbers after it.
struct OldCorner {
    VertexIndex vertex;
    VertexIndex next;
    VertexIndex previous;
    VertexIndex coordinate;
};

}  // namespace

TextureCorners::TextureCorners(const PatchSet& set, const PatchMesh& mesh)
    : coordinates_(mesh.coordinates.size()), triangles_(mesh.triangles) {
    std::ranges::transform(mesh.coordinates, coordinates_.begin(),
                           [&](SurfaceCoordinate at) { return texture_coordinate(set, at); });
}

void TextureCorners::give_to(Mesh& mesh, const std::function<VertexIndex(VertexIndex)>& welded) const {
    std::vector<OldCorner> corners;
    for (const Triangle& t : triangles_) {
        for (std::size_t k = 0; k < 3; ++k) {
            corners.push_back({welded(t[k]), welded(t[(k + 1) % 3]), welded(t[(k + 2) % 3]), t[k]});
        }
    }
    std::erase_if(corners, [](const OldCorner& corner) { return corner.vertex == no_vertex; });
    std::ranges::stable_sort(corners, {}, &OldCorner::vertex);
    std::vector<Float2>& kept = mesh.texture_coordinates;
    for (std::size_t k = 0, first_of_vertex = 0; k < corners.size(); ++k) {
        first_of_vertex = k > 0 && corners[k].vertex == corners[k - 1].vertex ? first_of_vertex : kept.size();
        const Float2 own = coordinates_[corners[k].coordinate];
        const std::span known = std::span(kept).subspan(first_of_vertex);
        const auto twin =
            std::ranges::find_if(known, [&](Float2 other) { return glm::distance(own, other) < same_coordinate; });
        corners[k].coordinate =
            static_cast<VertexIndex>(first_of_vertex) + static_cast<VertexIndex>(twin - known.begin());
        if (twin == known.end()) {
            kept.push_back(own);
        }
    }
    // A repair may have changed a triangle, so each corner takes after the old one that shares most of its edges.
    for (const Triangle& t : mesh.triangles) {
        Triangle& own = mesh.texture_triangles.emplace_back();
        for (std::size_t k = 0; k < 3; ++k) {
            const auto old = std::ranges::equal_range(corners, t[k], {}, &OldCorner::vertex);
            const auto best = std::ranges::max_element(old, {}, [&](const OldCorner& corner) {
                return static_cast<int>(corner.next == t[(k + 1) % 3]) +
                       static_cast<int>(corner.previous == t[(k + 2) % 3]);
            });
            own[k] = old.empty() ? no_vertex : best->coordinate;
        }
        std::ranges::replace(own, no_vertex,
                             std::min(std::ranges::min(own), static_cast<VertexIndex>(kept.size() - 1)));
    }
}

}  // namespace camber
