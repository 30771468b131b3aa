// Binary PLY, STL and glTF. All three are little-endian.
#include <bit>
#include <cstring>
#include <nlohmann/json.hpp>

#include "base/failure.hpp"
#include "io/writers.hpp"

namespace camber::io {
namespace {

static_assert(std::endian::native == std::endian::little);

template <class... Values>
void put(OutputFile& file, const Values&... values) {
    (file.write({reinterpret_cast<const char*>(&values), sizeof(values)}), ...);
}

/// `record(k)` gives the values of each as a tuple. It is a copy, so that the bytes cannot alias it.
template <class Record>
void pack(fmt::memory_buffer& bytes, std::size_t count, Record record) {
    constexpr std::size_t size = []<class... Values>(std::type_identity<std::tuple<Values...>>) {
        return (sizeof(Values) + ...);
    }(std::type_identity<decltype(record(0))>{});
    bytes.resize(count * size);
    char* next = bytes.data();
    for (std::size_t k = 0; k < count; ++k) {
        std::apply(
            [&](const auto&... values) { ((std::memcpy(next, &values, sizeof(values)), next += sizeof(values)), ...); },
            record(k));
    }
}

template <class T>
void write_array(OutputFile& file, const MeshSource& mesh, Contents contents, std::span<const T> MeshChunk::* array) {
    mesh.write(file, contents, [&](const MeshChunk& chunk, fmt::memory_buffer& bytes) {
        pack(bytes, (chunk.*array).size(), [values = chunk.*array](std::size_t k) { return std::tie(values[k]); });
    });
}

Box box_of(const MeshSource& mesh) {
    Box all;
    const auto of_chunk = [](const MeshChunk& chunk, fmt::memory_buffer& bytes) {
        Box box;
        for (const Float3& position : chunk.positions) {
            box.add(position);
        }
        pack(bytes, 1, [&](std::size_t) { return std::tuple(box); });
    };
    mesh.encode(Contents::vertices, of_chunk, [&](std::string_view bytes) {
        Box box;
        std::memcpy(&box, bytes.data(), sizeof(box));
        all = {glm::min(all.min, box.min), glm::max(all.max, box.max)};
    });
    return all;
}

std::uint32_t as_count(std::size_t count, const char* format) {
    if (count > std::numeric_limits<std::int32_t>::max()) {
        fail("the mesh is too large for {}", format);
    }
    return static_cast<std::uint32_t>(count);
}

std::size_t texture_bytes(const MeshSource& mesh) {
    return mesh.textured() ? mesh.vertex_count() * (sizeof(Float2) + sizeof(Tangent)) : 0;
}

/// Has `write` take the mesh split at its seams, if it has any. Tells whether it did.
bool wrote_split(OutputFile& file, const MeshSource& mesh, void (*write)(OutputFile&, const MeshSource&)) {
    const Mesh* textured = mesh.textured();
    const bool has_seams = textured != nullptr && (textured->texture_triangles != textured->triangles ||
                                                   textured->texture_coordinates.size() != textured->positions.size());
    if (has_seams) {
        const Mesh split = split_at_texture_seams(*textured);
        write(file, MeshSource(split));
    }
    return has_seams;
}

std::string gltf_json(const MeshSource& mesh) {
    using Json = nlohmann::json;
    constexpr int floats = 5126;
    constexpr int words = 5125;
    const Box box = box_of(mesh);
    const auto list = [](const Vec3& p) { return Json{p.x, p.y, p.z}; };
    const std::size_t array = mesh.vertex_count() * sizeof(Float3);
    const std::size_t indices = mesh.triangle_count() * sizeof(Triangle);
    const auto view = [](std::size_t offset, std::size_t length, int target) {
        return Json{{"buffer", 0}, {"byteOffset", offset}, {"byteLength", length}, {"target", target}};
    };
    const auto accessor = [](int number, int component, std::size_t count, const char* type) {
        return Json{{"bufferView", number}, {"componentType", component}, {"count", count}, {"type", type}};
    };
    Json positions = accessor(0, floats, mesh.vertex_count(), "VEC3");
    positions["min"] = list(box.min);
    positions["max"] = list(box.max);
    Json primitive{{"attributes", {{"POSITION", 0}, {"NORMAL", 1}}}, {"indices", 2}};
    const std::size_t texture = texture_bytes(mesh);
    Json views{view(0, array, 34962), view(array, array, 34962), view(2 * array, indices, 34963)};
    Json accessors{positions, accessor(1, floats, mesh.vertex_count(), "VEC3"),
                   accessor(2, words, 3 * mesh.triangle_count(), "SCALAR")};
    if (texture > 0) {
        primitive["attributes"]["TEXCOORD_0"] = accessors.size();
        primitive["attributes"]["TANGENT"] = accessors.size() + 1;
        const std::size_t coordinates = mesh.vertex_count() * sizeof(Float2);
        views.push_back(view(2 * array + indices, coordinates, 34962));
        views.push_back(view(2 * array + indices + coordinates, texture - coordinates, 34962));
        accessors.push_back(accessor(3, floats, mesh.vertex_count(), "VEC2"));
        accessors.push_back(accessor(4, floats, mesh.vertex_count(), "VEC4"));
    }
    const Json node{
        {"mesh", 0}, {"translation", list(mesh.placement().origin)}, {"scale", list(Vec3(mesh.placement().scale))}};
    return Json{{"asset", {{"version", "2.0"}, {"generator", "Camber"}}},
                {"scene", 0},
                {"scenes", Json::array({{{"nodes", Json::array({0})}}})},
                {"nodes", Json::array({node})},
                {"meshes", Json::array({{{"primitives", Json::array({primitive})}}})},
                {"buffers", Json::array({{{"byteLength", 2 * array + indices + texture}}})},
                {"bufferViews", views},
                {"accessors", accessors}}
        .dump();
}

}  // namespace

void write_ply(OutputFile& file, const MeshSource& mesh) {
    if (wrote_split(file, mesh, write_ply)) {
        return;
    }
    const bool float_is_enough = mesh.placement() == Placement{};
    file.print(
        "ply\nformat binary_little_endian 1.0\ncomment Camber\nelement vertex {0}\nproperty {1} x\nproperty {1} "
        "y\nproperty {1} z\n"
        "property float nx\nproperty float ny\nproperty float nz\n{3}element face {2}\nproperty list uchar int "
        "vertex_indices\nend_header\n",
        as_count(mesh.vertex_count(), "PLY"), float_is_enough ? "float" : "double", mesh.triangle_count(),
        mesh.textured() ? "property float s\nproperty float t\n" : "");
    mesh.write(file, Contents::vertices, [&](const MeshChunk& chunk, fmt::memory_buffer& bytes) {
        const auto as_floats = [chunk](std::size_t k) { return std::tie(chunk.positions[k], chunk.normals[k]); };
        const auto as_doubles = [&](std::size_t k) {
            return std::tuple(mesh.placement().to_model(chunk.positions[k]), chunk.normals[k]);
        };
        const auto pack_all = [&](const auto& vertex) {
            const auto with_texture = [&](std::size_t k) {
                return std::tuple_cat(vertex(k),
                                      std::tuple(mesh.textured()->texture_coordinates[chunk.first_vertex + k]));
            };
            mesh.textured() ? pack(bytes, chunk.positions.size(), with_texture)
                            : pack(bytes, chunk.positions.size(), vertex);
        };
        float_is_enough ? pack_all(as_floats) : pack_all(as_doubles);
    });
    mesh.write(file, Contents::triangles, [](const MeshChunk& chunk, fmt::memory_buffer& bytes) {
        pack(bytes, chunk.triangles.size(),
             [chunk](std::size_t k) { return std::tuple<std::uint8_t, const Triangle&>(3, chunk.triangles[k]); });
    });
}

void write_stl(OutputFile& file, const MeshSource& mesh) {
    file.print("{:<80}", "Camber");
    put(file, as_count(mesh.triangle_count(), "STL"));
    const auto facet = [&](const MeshChunk& chunk, const Triangle& triangle) {
        const auto corner = [&](std::size_t k) {
            return Float3(mesh.placement().to_model(mesh.position(chunk, triangle[k])));
        };
        const Vec3 normal = glm::cross(Vec3(corner(1)) - Vec3(corner(0)), Vec3(corner(2)) - Vec3(corner(0)));
        if (!std::isnormal(glm::length(normal))) {
            fail(
                "STL holds only floats, in which a triangle of this model has no area; .ply, .obj and .glb can hold "
                "it");
        }
        return std::tuple(Float3(glm::normalize(normal)), corner(0), corner(1), corner(2), std::uint16_t{0});
    };
    mesh.write(file, Contents::triangles_with_vertices, [&](const MeshChunk& chunk, fmt::memory_buffer& bytes) {
        pack(bytes, chunk.triangles.size(), [&](std::size_t k) { return facet(chunk, chunk.triangles[k]); });
    });
}

void write_glb(OutputFile& file, const MeshSource& mesh) {
    if (wrote_split(file, mesh, write_glb)) {
        return;
    }
    std::string json = gltf_json(mesh);
    json.resize((json.size() + 3) / 4 * 4, ' ');
    const std::size_t binary =
        2 * mesh.vertex_count() * sizeof(Float3) + mesh.triangle_count() * sizeof(Triangle) + texture_bytes(mesh);
    file.write("glTF");
    put(file, std::uint32_t{2}, as_count(28 + json.size() + binary, ".glb"), static_cast<std::uint32_t>(json.size()));
    file.write("JSON" + json);
    put(file, static_cast<std::uint32_t>(binary));
    file.write({"BIN\0", 4});
    write_array(file, mesh, Contents::vertices, &MeshChunk::positions);
    write_array(file, mesh, Contents::vertices, &MeshChunk::normals);
    write_array(file, mesh, Contents::triangles, &MeshChunk::triangles);
    if (const Mesh* textured = mesh.textured()) {
        // In glTF, v runs down the picture.
        std::ranges::for_each(textured->texture_coordinates, [&](Float2 uv) { put(file, uv.x, 1 - uv.y); });
        for (const Tangent& t :
             tangents_of(textured->positions, textured->normals, textured->texture_coordinates, textured->triangles)) {
            put(file, t.x, t.y, t.z, t.w);
        }
    }
}

}  // namespace camber::io
