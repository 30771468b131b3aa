// Patches to triangles on the CPU, with the widest SIMD instructions that the machine has.
// Nothing here starts a thread: give disjoint patch ranges of one mesh to as many threads as you like.
#pragma once

#include <camber/geometry/layout.hpp>
#include <camber/geometry/mesh_stream.hpp>
#include <camber/geometry/surface.hpp>
#include <span>
#include <string_view>

namespace camber::cpu {

/// Writes the positions and unit normals of `range`. The arrays are those of the whole layout.
/// This is all the work that a change of beta needs.
void evaluate(const Surface& surface, const Layout& layout, PatchRange range, std::span<Float3> positions,
              std::span<Float3> normals);

/// Writes the surface coordinates and the triangles of `range`. The arrays are those of the whole layout.
void triangulate(const Layout& layout, PatchRange range, std::span<SurfaceCoordinate> coordinates,
                 std::span<Triangle> triangles);

/// Gives the arrays of `mesh` the sizes that the layout needs.
void resize(PatchMesh& mesh, const Layout& layout);

/// All of the above, on the calling thread.
[[nodiscard]] PatchMesh tessellate(const Surface& surface, const Layout& layout);

/// A welded mesh, for collect() or io::write_mesh_stream(). It is many times faster than weld(tessellate()), and holds
/// little but the vertices of the seams. Unlike weld(), it joins no patches that only touch.
[[nodiscard]] MeshStream stream_mesh(const Surface& surface, const Layout& layout, const RunJobs& run_jobs = {},
                                     const MeshOptions& options = {});

/// The instructions that evaluate() uses on this machine, such as "AVX2".
[[nodiscard]] std::string_view instruction_set();

}  // namespace camber::cpu
