// The readers of polygon meshes. Each takes a whole file.
#pragma once

#include <camber/geometry/quad_mesh.hpp>
#include <camber/geometry/scene.hpp>
#include <string_view>

#include "io/text/tokenizer.hpp"

namespace camber::io {

inline constexpr std::size_t max_mesh_size = 200'000'000;  ///< Vertices, and faces.

struct ObjContent {
    PolygonMesh mesh;
    std::vector<Object> surfaces{};  ///< The free-form ones.
};

[[nodiscard]] bool is_obj_statement(std::string_view word);
[[nodiscard]] ObjContent read_obj(std::string_view text, const std::string& name, std::vector<Error>& warnings);
[[nodiscard]] PolygonMesh read_off(std::string_view text);
[[nodiscard]] PolygonMesh read_ply(std::string_view bytes);

inline void end_face(PolygonMesh& mesh) {
    mesh.face_ends.push_back(static_cast<PolygonMesh::Index>(mesh.corners.size()));
}

}  // namespace camber::io
