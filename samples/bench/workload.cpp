#include "bench/workload.hpp"

#include <fmt/core.h>

#include "support/require.hpp"

namespace camber::bench {

using samples::require;

Workload::Workload(const Scene& scene, Level level)
    : set(require(PatchSet::build(scene))),
      beta(scene.beta),
      layout(require(Layout::create(set, {level}))),
      surface(set, beta) {}

void Workload::check(const std::string& name, const PatchMesh& mesh) const {
    constexpr std::size_t stride = 97;
    for (std::size_t vertex = 0; vertex < point_count(); vertex += stride) {
        const auto [uv, patch] = mesh.coordinates[vertex];
        const SurfacePoint exact = surface.evaluate(patch, uv);
        const bool agrees = glm::distance(set.placement().to_model(mesh.positions[vertex]), exact.position) <
                                1e-5 * set.bounds().diagonal() &&
                            glm::distance(Vec3(mesh.normals[vertex]), exact.normal) < 2e-3;
        if (!agrees) {
            throw std::runtime_error(
                fmt::format("{} is wrong on patch {} at ({}, {})", name, index(patch), uv.x, uv.y));
        }
    }
}

}  // namespace camber::bench
