// OFF and its variants with normals, colours or texture coordinates, which follow on a line and are passed over.
#include "io/meshes/mesh_formats.hpp"

namespace camber::io {

PolygonMesh read_off(std::string_view text) {
    Tokenizer tokens(text);
    if (const std::string_view kind = tokens.word("OFF"); kind.find_first_of("4n") != std::string_view::npos) {
        tokens.fail("{} has points of another dimension; only three are read", in_quotes(kind));
    }
    const std::size_t vertex_count = tokens.count("the vertex count", 1, max_mesh_size);
    const std::size_t face_count = tokens.count("the face count", 0, max_mesh_size);
    tokens.skip_line();  // the edge count is seldom right

    PolygonMesh mesh;
    while (mesh.positions.size() < vertex_count) {
        mesh.positions.push_back(tokens.point());
        tokens.skip_line();
    }
    while (mesh.face_ends.size() < face_count) {
        for (std::size_t left = tokens.count("a number of corners", 3, max_mesh_size); left > 0; --left) {
            mesh.corners.push_back(
                static_cast<PolygonMesh::Index>(tokens.count("a vertex number", 0, vertex_count - 1)));
        }
        end_face(mesh);
        tokens.skip_line();
    }
    if (!tokens.at_end()) {
        tokens.fail("the file goes on after its {} faces", face_count);
    }
    return mesh;
}

}  // namespace camber::io
