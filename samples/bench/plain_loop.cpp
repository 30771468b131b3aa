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

Evaluator plain_loop(const Workload& work) {
    return {"plain de Casteljau loop", [&work](PatchMesh& mesh) {
                work.fill(mesh, [&](PatchId id) {
                    const Net bezier = work.surface.bezier_net(id);
                    std::array<Cubic, 4> net{};
                    for (std::size_t k = 0; k < bicubic.point_count(); ++k) {
                        net[k / 4][k % 4] = bezier.points()[k];
                    }
                    return [net](Vec2 uv) { return evaluate(net, uv); };
                });
            }};
}

}  // namespace camber::bench
