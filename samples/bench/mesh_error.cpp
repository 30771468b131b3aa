#include "bench/mesh_error.hpp"

#include <algorithm>
#include <cmath>

namespace camber::samples {
namespace {

using Corners = std::array<Vec3, 3>;

double distance_to_triangle(const Vec3& point, const Corners& t) {
    const Vec3 normal = glm::cross(t[1] - t[0], t[2] - t[0]);
    bool is_over = normal != Vec3(0);
    double nearest = std::numeric_limits<double>::infinity();
    for (std::size_t k = 0; k < 3; ++k) {
        const Vec3 edge = t[(k + 1) % 3] - t[k];
        const double share =
            edge == Vec3(0) ? 0 : std::clamp(glm::dot(point - t[k], edge) / glm::dot(edge, edge), 0.0, 1.0);
        nearest = std::min(nearest, glm::distance(point, t[k] + share * edge));
        is_over = is_over && glm::dot(glm::cross(edge, point - t[k]), normal) >= 0;
    }
    return is_over ? std::abs(glm::dot(point - t[0], glm::normalize(normal))) : nearest;
}

template <class Distance>
double largest(const MeshUnderTest& test, const Distance& distance) {
    constexpr std::array<Vec3, 4> places{Vec3(1.0 / 3), Vec3(0.5, 0.5, 0), Vec3(0, 0.5, 0.5), Vec3(0.5, 0, 0.5)};
    const PatchMesh& mesh = test.mesh;
    std::optional<PatchId> loaded;
    std::optional<Surface> surface;
    Net net;
    double worst = 0;
    for (const auto& [a, b, c] : mesh.triangles) {
        const std::size_t number = index(mesh.coordinates[a].patch);
        const auto patch = static_cast<PatchId>(number % test.set.all().count);
        const vulkan::Instance instance = test.instances.empty() ? vulkan::Instance{.beta = test.beta}
                                                                 : test.instances[number / test.set.all().count];
        if (std::exchange(loaded, mesh.coordinates[a].patch) != mesh.coordinates[a].patch) {
            surface = surface && surface->beta() == instance.beta ? surface : Surface(test.set, instance.beta);
            net = test.set.multi_sided(patch) ? net : surface->bezier_net(patch);
        }
        const auto corner = [&](VertexIndex k) { return test.set.placement().to_model(mesh.positions[k]); };
        for (const Vec3& w : places) {
            const Vec2 uv = w.x * Vec2(mesh.coordinates[a].uv) + w.y * Vec2(mesh.coordinates[b].uv) +
                            w.z * Vec2(mesh.coordinates[c].uv);
            const Vec3 point =
                (test.set.multi_sided(patch) ? surface->evaluate(patch, uv) : evaluate(net, uv)).position;
            const double error =
                distance(instance.model_from_instance * Vec4(point, 1), Corners{corner(a), corner(b), corner(c)});
            worst = std::isnan(error) ? std::numeric_limits<double>::infinity() : std::max(worst, error);
        }
    }
    return worst;
}

}  // namespace

double MeshUnderTest::error_in_space() const {
    return largest(*this, distance_to_triangle);
}

double MeshUnderTest::error_on_screen(const Screen& screen) const {
    const Mat4 clip_from_model = screen.clip_from_view * screen.view_from_model;
    const auto in_pixels = [&](const Vec4& clip) { return Vec3(Vec2(clip) / clip.w * screen.size / 2.0, 0); };
    return largest(*this, [&](const Vec3& point, const Corners& triangle) {
        const Vec4 clip = clip_from_model * Vec4(point, 1);
        if (std::max({std::abs(clip.x), std::abs(clip.y), clip.z}) > clip.w || clip.z < 0) {
            return 0.0;
        }
        Corners seen{};
        for (std::size_t k = 0; k < 3; ++k) {
            // A corner behind the eye is drawn in, along the line from the point, to where it has a place on screen.
            const Vec4 corner = clip_from_model * Vec4(triangle[k], 1);
            seen[k] = in_pixels(
                corner.w > 1e-3 * clip.w ? corner : glm::mix(clip, corner, 0.999 * clip.w / (clip.w - corner.w)));
        }
        return distance_to_triangle(in_pixels(clip), seen);
    });
}

}  // namespace camber::samples
