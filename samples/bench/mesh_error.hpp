// How far a mesh is from its surface, measured with the double-precision evaluator.
#pragma once

#include <camber/vulkan/request.hpp>

namespace camber::samples {

/// Each is the largest distance from a point of the surface to its own triangle, over the middles of every triangle
/// and of its edges. With instances, the mesh is one that a device made of them.
struct MeshUnderTest {
    const PatchSet& set;
    Beta beta;
    const PatchMesh& mesh;
    std::span<const vulkan::Instance> instances{};

    [[nodiscard]] double error_in_space() const;
    /// In pixels, over the points that are on screen.
    [[nodiscard]] double error_on_screen(const Screen& screen) const;
};

}  // namespace camber::samples
