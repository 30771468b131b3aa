#pragma once

#include <camber/geometry/layout.hpp>
#include <camber/geometry/mesh.hpp>

namespace camber::samples {

/// Culling::back_patches for a mesh of the cpu back end, by the test that the device makes. The triangles of those
/// patches become points, so that the layout still holds. Returns how many do.
std::size_t cull_back_patches(const Surface& surface, const Layout& layout, const Screen& screen,
                              std::span<Triangle> triangles);

}  // namespace camber::samples
