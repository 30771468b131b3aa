#include <algorithm>
#include <camber/geometry/mesh.hpp>

namespace camber {

std::vector<Tangent> tangents_of(std::span<const Float3> positions, std::span<const Float3> normals,
                                 std::span<const Float2> coordinates, std::span<const Triangle> triangles) {
    std::vector<std::array<Vec3, 2>> sums(positions.size(), {Vec3(0), Vec3(0)});
    for (const Triangle& t : triangles) {
        const Vec3 a = positions[t[1]] - positions[t[0]];
        const Vec3 b = positions[t[2]] - positions[t[0]];
        const Vec2 p = coordinates[t[1]] - coordinates[t[0]];
        const Vec2 q = coordinates[t[2]] - coordinates[t[0]];
        const double sign = glm::sign(p.x * q.y - p.y * q.x);
        for (const VertexIndex k : t) {
            sums[k][0] += sign * (q.y * a - p.y * b);
            sums[k][1] += sign * (p.x * b - q.x * a);
        }
    }
    std::vector<Tangent> tangents;
    for (std::size_t k = 0; k < sums.size(); ++k) {
        const Vec3 normal = normals[k];
        Vec3 across = glm::cross(normal, sums[k][0]);
        if (glm::dot(across, across) == 0) {
            across = glm::cross(normal, std::abs(normal.x) < 0.9 ? Vec3(1, 0, 0) : Vec3(0, 1, 0));
        }
        tangents.emplace_back(glm::normalize(glm::cross(across, normal)), glm::dot(across, sums[k][1]) < 0 ? -1 : 1);
    }
    return tangents;
}

TextureFrames texture_frames(const PatchSet& set, const PatchMesh& mesh) {
    TextureFrames frames;
    for (SurfaceCoordinate at : mesh.coordinates) {
        at.patch = static_cast<PatchId>(index(at.patch) % set.all().count);  // of any instance
        frames.coordinates.push_back(texture_coordinate(set, at));
    }
    frames.tangents = tangents_of(mesh.positions, mesh.normals, frames.coordinates, mesh.triangles);
    return frames;
}

}  // namespace camber
