#include <algorithm>

#include <fmt/compile.h>

#include "io/writers.hpp"

namespace camber::io {
namespace {

/// `print(to, item)` returns the end of its line.
template <class Item, class Print>
void print_lines(std::span<const Item> items, fmt::memory_buffer& text, const Print& print) {
    constexpr std::size_t longest_line = 96;
    text.resize(items.size() * longest_line);
    char* end = text.data();
    for (const Item& item : items) {
        end = print(end, item);
    }
    text.resize(static_cast<std::size_t>(end - text.data()));
}

}  // namespace

void write_obj(OutputFile& file, const MeshSource& mesh) {
    const std::size_t first_copy = mesh.copies().first;
    const std::size_t copy_count = mesh.copies().second - first_copy;
    file.print("# Camber: {} vertices, {} triangles\n", mesh.vertex_count() - copy_count, mesh.triangle_count());
    const bool float_is_enough = mesh.placement() == Placement{};
    mesh.write(file, Contents::vertices, [&](const MeshChunk& chunk, fmt::memory_buffer& text) {
        const bool is_held = chunk.first_vertex < first_copy + copy_count;
        const std::size_t originals =
            is_held ? first_copy - std::min(chunk.first_vertex, first_copy) : chunk.positions.size();
        print_lines(chunk.positions.first(std::min(originals, chunk.positions.size())), text,
                    [&](char* to, const Float3& local) {
                        const auto print = [&](const auto& p) {
                            return fmt::format_to(to, FMT_COMPILE("v {} {} {}\n"), p.x, p.y, p.z);
                        };
                        return float_is_enough ? print(local) : print(mesh.placement().to_model(local));
                    });
    });
    mesh.write(file, Contents::vertices, [](const MeshChunk& chunk, fmt::memory_buffer& text) {
        print_lines(chunk.normals, text, [](char* to, const Float3& n) {
            return fmt::format_to(to, FMT_COMPILE("vn {} {} {}\n"), n.x, n.y, n.z);
        });
    });
    const auto place = [&](VertexIndex vertex) { return mesh.without_copies(vertex) + 1; };
    if (const Mesh* textured = mesh.textured()) {
        std::ranges::for_each(textured->texture_coordinates, [&](Float2 uv) { file.print("vt {} {}\n", uv.x, uv.y); });
        for (std::size_t k = 0; k < textured->triangles.size(); ++k) {
            const auto [a, b, c] = textured->triangles[k];
            const auto [d, e, f] = textured->texture_triangles[k];
            file.print("f {}/{}/{} {}/{}/{} {}/{}/{}\n", place(a), d + 1, a + 1, place(b), e + 1, b + 1, place(c),
                       f + 1, c + 1);
        }
        return;
    }
    mesh.write(file, Contents::triangles, [&](const MeshChunk& chunk, fmt::memory_buffer& text) {
        print_lines(chunk.triangles, text, [&](char* to, const Triangle& t) {
            return fmt::format_to(to, FMT_COMPILE("f {}//{} {}//{} {}//{}\n"), place(t[0]), t[0] + 1, place(t[1]),
                                  t[1] + 1, place(t[2]), t[2] + 1);
        });
    });
}

}  // namespace camber::io
