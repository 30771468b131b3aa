// Binary PLY, STL and glTF. All three are little-endian.
#include <bit>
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

template <class T>
void put_all(OutputFile& file, const std::vector<T>& values) {
    for (const T& value : values) {
        put(file, value);
    }
}

std::uint32_t as_count(std::size_t count, const char* format) {
    if (count > std::numeric_limits<std::int32_t>::max()) {
        fail("the mesh is too large for {}", format);
    }
    return static_cast<std::uint32_t>(count);
}

std::string gltf_json(const Mesh& mesh) {
    using Json = nlohmann::json;
    constexpr int floats = 5126;
    constexpr int words = 5125;
    Box box;
    for (const Float3& position : mesh.positions) {
        box.add(position);
    }
    const auto list = [](const Vec3& p) { return Json{p.x, p.y, p.z}; };
    const std::size_t array = mesh.positions.size() * sizeof(Float3);
    const std::size_t indices = mesh.triangles.size() * sizeof(Triangle);
    const auto view = [](std::size_t offset, std::size_t length, int target) {
        return Json{{"buffer", 0}, {"byteOffset", offset}, {"byteLength", length}, {"target", target}};
    };
    const auto accessor = [](int number, int component, std::size_t count, const char* type) {
        return Json{{"bufferView", number}, {"componentType", component}, {"count", count}, {"type", type}};
    };
    Json positions = accessor(0, floats, mesh.positions.size(), "VEC3");
    positions["min"] = list(box.min);
    positions["max"] = list(box.max);
    const Json primitive{{"attributes", {{"POSITION", 0}, {"NORMAL", 1}}}, {"indices", 2}};
    const Json node{
        {"mesh", 0}, {"translation", list(mesh.placement.origin)}, {"scale", list(Vec3(mesh.placement.scale))}};
    return Json{{"asset", {{"version", "2.0"}, {"generator", "Camber"}}},
                {"scene", 0},
                {"scenes", Json::array({{{"nodes", Json::array({0})}}})},
                {"nodes", Json::array({node})},
                {"meshes", Json::array({{{"primitives", Json::array({primitive})}}})},
                {"buffers", Json::array({{{"byteLength", 2 * array + indices}}})},
                {"bufferViews", {view(0, array, 34962), view(array, array, 34962), view(2 * array, indices, 34963)}},
                {"accessors",
                 {positions, accessor(1, floats, mesh.normals.size(), "VEC3"),
                  accessor(2, words, 3 * mesh.triangles.size(), "SCALAR")}}}
        .dump();
}

}  // namespace

void write_ply(OutputFile& file, const Mesh& mesh) {
    const bool float_is_enough = mesh.placement == Placement{};
    file.print(
        "ply\nformat binary_little_endian 1.0\ncomment Camber\nelement vertex {0}\nproperty {1} x\nproperty {1} "
        "y\nproperty {1} z\n"
        "property float nx\nproperty float ny\nproperty float nz\nelement face {2}\nproperty list uchar int "
        "vertex_indices\nend_header\n",
        as_count(mesh.positions.size(), "PLY"), float_is_enough ? "float" : "double", mesh.triangles.size());
    for (std::size_t k = 0; k < mesh.positions.size(); ++k) {
        float_is_enough ? put(file, mesh.positions[k]) : put(file, mesh.placement.to_model(mesh.positions[k]));
        put(file, mesh.normals[k]);
    }
    for (const Triangle& triangle : mesh.triangles) {
        put(file, std::uint8_t{3}, triangle);
    }
}

void write_stl(OutputFile& file, const Mesh& mesh) {
    file.print("{:<80}", "Camber");
    put(file, as_count(mesh.triangles.size(), "STL"));
    for (const Triangle& triangle : mesh.triangles) {
        const auto corner = [&](std::size_t k) { return Float3(mesh.placement.to_model(mesh.positions[triangle[k]])); };
        const Vec3 normal = glm::cross(Vec3(corner(1)) - Vec3(corner(0)), Vec3(corner(2)) - Vec3(corner(0)));
        if (!std::isnormal(glm::length(normal))) {
            fail(
                "STL holds only floats, in which a triangle of this model has no area; .ply, .obj and .glb can hold "
                "it");
        }
        put(file, Float3(glm::normalize(normal)), corner(0), corner(1), corner(2), std::uint16_t{0});
    }
}

void write_glb(OutputFile& file, const Mesh& mesh) {
    std::string json = gltf_json(mesh);
    json.resize((json.size() + 3) / 4 * 4, ' ');
    const std::size_t binary = 2 * mesh.positions.size() * sizeof(Float3) + mesh.triangles.size() * sizeof(Triangle);
    file.write("glTF");
    put(file, std::uint32_t{2}, as_count(28 + json.size() + binary, ".glb"), static_cast<std::uint32_t>(json.size()));
    file.write("JSON" + json);
    put(file, static_cast<std::uint32_t>(binary));
    file.write({"BIN\0", 4});
    put_all(file, mesh.positions);
    put_all(file, mesh.normals);
    put_all(file, mesh.triangles);
}

}  // namespace camber::io
