#pragma once

#include <camber/geometry/mesh.hpp>

namespace camber {

/// Carries texture coordinates across a weld.
class TextureCorners {
public:
    /// From the mesh before it.
    TextureCorners(const PatchSet& set, const PatchMesh& mesh);

    /// `welded` gives the new number of an old vertex, or no_vertex.
    void give_to(Mesh& mesh, const std::function<VertexIndex(VertexIndex)>& welded) const;

private:
    std::vector<Float2> coordinates_;
    std::vector<Triangle> triangles_;
};

}  // namespace camber
