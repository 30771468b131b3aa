// Martin Newell's format: bicubic patches as lines of 16 vertex numbers, then the vertices, all with commas.
#include "io/patches/patch_formats.hpp"

namespace camber::io {
namespace {

constexpr std::size_t max_vertex_count = 16 * max_patch_count;

std::vector<Vec3> read_vertices(Tokenizer& tokens) {
    const std::size_t count = tokens.count("the vertex count", 1, max_vertex_count);
    tokens.end_line("the vertex count (is the patch count too low?)");
    std::vector<Vec3> vertices;
    while (vertices.size() < count) {
        if (tokens.at_end()) {
            tokens.fail("the file is cut short: it has {} of its {} vertices", vertices.size(), count);
        }
        if (const std::size_t words = tokens.words_on_line(); words != 3) {
            tokens.fail("vertex {} has {} in place of 3{}", vertices.size() + 1, counted(words, "number"),
                        words > 3 ? "; decimal commas are not read, write a dot" : "");
        }
        vertices.push_back(tokens.point());
    }
    if (!tokens.at_end()) {
        tokens.fail("the file goes on after its {}", counted(count, "vertex"));
    }
    return vertices;
}

}  // namespace

Patches read_newell(std::string_view text) {
    Tokenizer tokens(text, Tokenizer::Syntax::commas);
    const std::size_t patch_count = tokens.count("the patch count", 1, max_patch_count);

    // The patches come first but need the vertices, so they are passed over and then read from this place.
    Tokenizer numbers = tokens;
    for (std::size_t patch = 0; patch < patch_count; ++patch) {
        if (tokens.at_end()) {
            tokens.fail("the file is cut short: it has {} of its {} and no vertices", patch,
                        counted(patch_count, "patch"));
        }
        if (const std::size_t words = tokens.words_on_line(); words != bicubic.point_count()) {
            tokens.fail("patch {} of {} has {} vertex numbers in place of 16", patch, patch_count, words);
        }
        tokens.skip_line();
    }
    const std::vector<Vec3> vertices = read_vertices(tokens);

    Patches shape{std::vector<TensorPatch>(patch_count, TensorPatch{Net(bicubic)})};
    for (TensorPatch& patch : shape.patches) {
        for (Vec3& point : patch.net.points()) {
            point = vertices[numbers.count("a vertex number", 1, vertices.size()) - 1];
        }
    }
    return shape;
}

}  // namespace camber::io
