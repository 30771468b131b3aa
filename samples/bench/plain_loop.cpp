#include "bench/workload.hpp"

namespace camber::bench {
namespace {

using Cubic = std::array<Float3, 4>;

/// The point, and the derivative up to a factor.
[[gnu::always_inline]] inline std::array<Float3, 2> de_casteljau(const Cubic& p, float t) {
    const auto mix = [t](const Float3& a, const Float3& b) { return a + t * (b - a); };
    const Float3 middle = mix(p[1], p[2]);
    const Float3 left = mix(mix(p[0], p[1]), middle);
    const Float3 right = mix(middle, mix(p[2], p[3]));
    return {mix(left, right), right - left};
}

std::array<Float3, 3> evaluate(const std::array<Cubic, 4>& net, Float2 uv) {
    Cubic points{};
    Cubic along_v{};
    for (std::size_t i = 0; i < 4; ++i) {
        const auto [point, derivative] = de_casteljau(net[i], uv.y);
        points[i] = point;
        along_v[i] = derivative;
    }
    const auto [position, su] = de_casteljau(points, uv.x);
    return {position, su, de_casteljau(along_v, uv.x)[0]};
}

}  // namespace

void plain_loop(const Workload& work, PatchRange range, PatchMesh& mesh) {
    const auto start = [&](PatchId id) {
        const Net bezier = work.surface.bezier_net(id);
        std::array<Cubic, 4> net{};
        for (std::size_t k = 0; k < bicubic.point_count(); ++k) {
            net[k / 4][k % 4] = work.set.placement().to_local(bezier.points()[k]);
        }
        return [net](Vec2 uv) { return evaluate(net, uv); };
    };
    for (const PatchId id : range) {
        const Patch& patch = work.set.patch(id);
        if (patch.degrees == bicubic && patch.family != Family::rational && !work.layout.plan()) {
            work.fill(mesh, start, PatchRange{index(id), 1});
            continue;
        }
        const Net net = patch.has_net() ? work.surface.bezier_net(id) : Net();
        const auto [first, count] = work.layout.vertices({index(id), 1});
        for (std::size_t k = first; k < first + count; ++k) {
            const Vec2 uv = mesh.coordinates[k].uv;
            const SurfacePoint point = patch.has_net() ? camber::evaluate(net, uv) : work.surface.evaluate(id, uv);
            mesh.positions[k] = work.set.placement().to_local(point.position);
            mesh.normals[k] = point.normal;
        }
    }
}

}  // namespace camber::bench
