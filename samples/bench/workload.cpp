#include "bench/workload.hpp"

#include <fmt/core.h>

#include "rendering/build_set.hpp"

namespace camber::bench {

using samples::require;

namespace {

/// There, float decides the normal only roughly.
bool is_nearly_singular(const SurfacePoint& point) {
    return glm::length(glm::cross(point.su, point.sv)) <=
           1e-2 * (glm::dot(point.su, point.su) + glm::dot(point.sv, point.sv));
}

}  // namespace

Workload::Workload(const Scene& scene, Level level)
    : set(samples::build_set(scene)),
      beta(scene.beta),
      layout(require(Layout::create(set, {level}))),
      surface(set, beta) {}

void Workload::check(const std::string& name, const PatchMesh& mesh) const {
    const std::size_t stride = 1 + mesh.triangles.size() / 3000;
    for (std::size_t triangle = 0; triangle < mesh.triangles.size(); triangle += stride) {
        const VertexIndex vertex = mesh.triangles[triangle][triangle % 3];
        const auto [uv, patch] = mesh.coordinates[vertex];
        const SurfacePoint exact = surface.evaluate(patch, uv);
        // The pieces of a multi-sided patch only approximate it.
        const double leeway = set.multi_sided(patch) ? 300 : 1;
        const bool agrees = glm::distance(set.placement().to_model(mesh.positions[vertex]), exact.position) <
                                leeway * 1e-5 * set.bounds().diagonal() &&
                            (glm::distance(Vec3(mesh.normals[vertex]), exact.normal) < std::sqrt(leeway) * 5e-3 ||
                             is_nearly_singular(exact));
        if (!agrees) {
            throw std::runtime_error(
                fmt::format("{} is wrong on patch {} at ({}, {})", name, index(patch), uv.x, uv.y));
        }
    }
}

}  // namespace camber::bench
