#pragma once

#include <camber/geometry/layout.hpp>
#include <camber/geometry/mesh_stream.hpp>
#include <camber/geometry/surface.hpp>
#include <camber/vulkan/request.hpp>
#include <filesystem>

namespace camber::samples {

/// In degrees, for exports.
inline constexpr double default_crease_angle = 30;

/// A RunJobs that uses all cores.
void on_all_cores(std::size_t count, const std::function<void(std::size_t)>& job);

/// Shares the patches out among all cores.
void for_each_range(const Layout& layout, const std::function<void(PatchRange)>& work);

/// The cpu back end on all cores.
[[nodiscard]] PatchMesh tessellate_in_parallel(const Surface& surface, const Layout& layout,
                                               const std::optional<Displacement>& displacement = {});

/// For its sampling, view and displacement.
[[nodiscard]] Layout layout_of(const Surface& surface, const vulkan::Request& request);

/// Renews the positions and normals of a mesh that has this layout.
void evaluate_in_parallel(const Surface& surface, const Layout& layout, PatchMesh& mesh);

/// Throws if it has no area.
void write_mesh_in_parallel(const std::filesystem::path& path, const MeshStream& mesh,
                            const RunJobs& run_jobs = on_all_cores);

[[nodiscard]] std::size_t thread_count();

}  // namespace camber::samples
