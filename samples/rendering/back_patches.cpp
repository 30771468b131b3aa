#include "rendering/back_patches.hpp"

#include <algorithm>

namespace camber::samples {
namespace {

/// Whether a ball that holds every Su x Sv points away along the sight to every point of the net.
bool faces_away(NetView net, const Screen& screen) {
    std::array<Box, 2> steps;
    for (std::size_t k = 0; k < net.points.size(); ++k) {
        const auto [i, j] = std::pair(k / (net.degrees.v + 1), k % (net.degrees.v + 1));
        steps[0].add(net(std::max<std::size_t>(i, 1), j) - net(std::max<std::size_t>(i, 1) - 1, j));
        steps[1].add(net(i, std::max<std::size_t>(j, 1)) - net(i, std::max<std::size_t>(j, 1) - 1));
    }
    const Vec3 normal = glm::cross(steps[0].center(), steps[1].center());
    const Vec2 radii = Vec2(steps[0].diagonal(), steps[1].diagonal()) / 2.0;
    const double radius =
        glm::length(steps[0].center()) * radii.y + glm::length(steps[1].center()) * radii.x + radii.x * radii.y;
    const Mat4 from_view = glm::inverse(screen.view_from_model);
    return std::ranges::all_of(net.points, [&](const Vec3& point) {
        const Vec3 sight = screen.clip_from_view[2][3] == 0 ? -Vec3(from_view[2]) : point - Vec3(from_view[3]);
        return glm::dot(normal, sight) > radius * glm::length(sight);
    });
}

}  // namespace

std::size_t cull_back_patches(const Surface& surface, const Layout& layout, const Screen& screen,
                              std::span<Triangle> triangles) {
    std::size_t count = 0;
    for (const PatchId id : layout.all()) {
        const Patch& patch = surface.set().patch(id);
        if (patch.has_net() && patch.family != Family::rational && faces_away(surface.bezier_net(id), screen)) {
            const Slice own = layout.triangles({index(id), 1});
            std::ranges::for_each(triangles.subspan(own.first, own.count), [](Triangle& t) { t.fill(t[0]); });
            count += own.count;
        }
    }
    return count;
}

}  // namespace camber::samples
