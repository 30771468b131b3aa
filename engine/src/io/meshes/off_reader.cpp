// OFF and its variants with normals, colours or texture coordinates, which follow on a line and are passed over.
#include <algorithm>

#include "io/meshes/mesh_formats.hpp"

namespace camber::io {

bool is_off_keyword(std::string_view word) {
    return word.substr(0, word.find_last_not_of("0123456789") + 1).ends_with("OFF");
}

PolygonMesh read_off(std::string_view text, std::vector<Error>& warnings) {
    Tokenizer tokens(text);
    const std::string_view kind = tokens.word("OFF");
    if (kind.find_first_of("4n") < kind.rfind("OFF")) {
        tokens.fail("{} has points of another dimension; only three are read", in_quotes(kind));
    }
    Tokenizer glued(kind.substr(kind.rfind("OFF") + 3));
    const std::size_t vertex_count = (glued.at_end() ? tokens : glued).count("the vertex count", 1, max_mesh_size);
    const std::size_t face_count = tokens.count("the face count", 0, max_mesh_size);
    tokens.skip_line();  // the edge count is seldom right

    PolygonMesh mesh;
    std::optional<Tokenizer> past_last;
    while (mesh.positions.size() < vertex_count) {
        mesh.positions.push_back(tokens.point());
        tokens.skip_line();
    }
    while (mesh.face_ends.size() < face_count) {
        for (std::size_t left = tokens.count("a number of corners", 3, max_mesh_size); left > 0; --left) {
            const Tokenizer before = tokens;
            const std::size_t vertex = tokens.count("a vertex number", 0, vertex_count);
            past_last = past_last || vertex < vertex_count ? past_last : before;
            mesh.corners.push_back(static_cast<PolygonMesh::Index>(vertex));
        }
        end_face(mesh);
        tokens.skip_line();
    }
    if (!tokens.at_end()) {
        tokens.fail("the file goes on after its {}", counted(face_count, "face"));
    }
    if (past_last) {
        if (std::ranges::min(mesh.corners) == 0) {
            past_last->count("a vertex number", 0, vertex_count - 1);
        }
        std::ranges::for_each(mesh.corners, [](PolygonMesh::Index& vertex) { --vertex; });
        mesh.first_number = 1;
        warnings.push_back({fmt::format("its faces name vertex {} and not vertex 0, so they are taken to count from 1",
                                        vertex_count)});
    }
    return mesh;
}

}  // namespace camber::io
