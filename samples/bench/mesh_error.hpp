// How far a mesh is from its surface, measured with the double-precision evaluator.
#pragma once

#include <camber/vulkan/request.hpp>

namespace camber::samples {

/// With instances, the mesh is one that a device made of them.
struct MeshUnderTest {
    const PatchSet& set;
    Beta beta;
    const PatchMesh& mesh;
    std::span<const vulkan::Instance> instances{};

    /// The largest distance from a point of the surface to its own triangle, over the middles of every triangle and of
    /// its edges.
    [[nodiscard]] double error_in_space() const;
    /// The same in pixels, over the points that are on screen. For the shape, any triangle of the patch will do.
    [[nodiscard]] double error_on_screen(const Screen& screen, ErrorMeasure measure = ErrorMeasure::parametric) const;

    /// The largest distance from the surface to any triangle of its patch, or from a triangle to anywhere on its patch.
    /// Each triangle is sampled at its middle, and in `steps` along its edges and across.
    [[nodiscard]] double error_of_shape(std::uint32_t steps = 2) const;
};

}  // namespace camber::samples
