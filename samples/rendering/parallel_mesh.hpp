#pragma once

#include <camber/geometry/layout.hpp>
#include <camber/geometry/mesh.hpp>
#include <camber/geometry/surface.hpp>

namespace camber::samples {

/// Shares the patches out among all cores.
void for_each_range(const Layout& layout, const std::function<void(PatchRange)>& work);

/// The cpu back end on all cores.
[[nodiscard]] PatchMesh tessellate_in_parallel(const Surface& surface, const Layout& layout);

/// Renews the positions and normals of a mesh that has this layout.
void evaluate_in_parallel(const Surface& surface, const Layout& layout, PatchMesh& mesh);

[[nodiscard]] std::size_t thread_count();

}  // namespace camber::samples
