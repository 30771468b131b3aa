// The readers of polygon meshes. Each takes a whole file.
#pragma once

#include <camber/geometry/quad_mesh.hpp>
#include <camber/geometry/scene.hpp>
#include <string_view>

#include <filesystem>
#include "io/text/tokenizer.hpp"

namespace camber::io {

inline constexpr std::size_t max_mesh_size = 200'000'000;  ///< Vertices, and faces.

struct ObjContent {
    Cage cage;
    std::vector<Object> splines{};
};

[[nodiscard]] bool is_obj(std::string_view text);
[[nodiscard]] ObjContent read_obj(std::string_view text, const std::filesystem::path& path, bool ignores_trims,
                                  std::vector<Error>& warnings);
[[nodiscard]] bool is_off_keyword(std::string_view word);
[[nodiscard]] PolygonMesh read_off(std::string_view text, std::vector<Error>& warnings);
[[nodiscard]] PolygonMesh read_ply(std::string_view bytes);

/// Binary or JSON.
[[nodiscard]] bool is_gltf(std::string_view bytes);
[[nodiscard]] Cage read_gltf(std::string_view bytes, const std::filesystem::path& path, std::vector<Error>& warnings);

/// Makes one vertex of those at one place, if at least this share of all would go.
void weld_repeats(PolygonMesh& mesh, double least_share);

/// Leaves out faces that repeat a vertex. Groups that share no vertex with others become objects of their own.
[[nodiscard]] std::vector<Object> cage_objects(const Cage& cage, const std::string& name, std::vector<Error>& warnings);

inline void end_face(PolygonMesh& mesh) {
    mesh.face_ends.push_back(static_cast<PolygonMesh::Index>(mesh.corners.size()));
}

}  // namespace camber::io
