// The meshes of a glTF scene as one cage. They come as triangles, split wherever a normal or a texture coordinate
// jumps, so each mesh is welded and its triangles are paired again.
#include <glm/ext/matrix_transform.hpp>
#include <glm/gtc/color_space.hpp>
#include <glm/gtc/quaternion.hpp>
#include <numeric>

#include "base/failure.hpp"
#include "geometry/internal/point_welder.hpp"
#include "io/meshes/gltf_file.hpp"
#include "io/meshes/mesh_formats.hpp"
#include "io/meshes/pair_triangles.hpp"

namespace camber::io {
namespace {

using Index = Cage::Index;

/// Over all nodes, which may share their meshes.
constexpr std::size_t most_corners = 30'000'000;

template <glm::length_t Size>
glm::vec<Size, double> vector_of(const JsonValue& owner, std::string_view key, glm::vec<Size, double> values) {
    const std::optional<JsonValue> list = owner.find(key);
    for (glm::length_t k = 0; k < Size && list; ++k) {
        values[k] = list->element(static_cast<std::size_t>(k), Size).number();
    }
    return values;
}

Mat4 transform_of(const JsonValue& node) {
    Mat4 matrix(1);
    if (const std::optional<JsonValue> given = node.find("matrix")) {
        for (glm::length_t k = 0; k < 16; ++k) {
            matrix[k / 4][k % 4] = given->element(static_cast<std::size_t>(k), 16).number();
        }
        return matrix;
    }
    const Vec4 q = vector_of<4>(node, "rotation", {0, 0, 0, 1});
    matrix = glm::translate(matrix, vector_of<3>(node, "translation", {0, 0, 0})) *
             glm::mat4_cast(glm::dquat(q.w, q.x, q.y, q.z));
    return glm::scale(matrix, vector_of<3>(node, "scale", {1, 1, 1}));
}

class GltfReader {
public:
    GltfReader(std::string_view bytes, const std::filesystem::path& path)
        : file_(bytes, path), root_(file_.json()), name_(path.stem().string()) {
        const JsonValue scenes = root_.member("scenes");
        const JsonValue scene = root_.find("scene") ? named_element(scenes, root_.member("scene"))
                                                    : scenes.element(0, std::max<std::size_t>(scenes.size(), 1));
        add_nodes(scene.member("nodes"), Mat4(1), 0);
        if (!has_texture_) {
            cage.texture_corners.clear();
        }
        for (std::size_t k = 0; k < coordinates_.size(); ++k) {
            cage.texture_coordinates.emplace_back(coordinates_.point(static_cast<Index>(k)));
        }
    }

    Cage cage;
    bool has_other_modes = false;

private:
    void add_nodes(const JsonValue& numbers, const Mat4& parent, std::size_t depth) {
        constexpr std::size_t deepest = 200;
        const JsonValue nodes = root_.member("nodes");
        for (std::size_t k = 0; k < numbers.size(); ++k) {
            const JsonValue node = named_element(nodes, numbers.element(k, numbers.size()));
            if (++nodes_seen_ > nodes.size() || depth > deepest) {
                node.fail(fmt::format("the nodes must be a tree, at most {} deep", deepest));
            }
            const Mat4 transform = parent * transform_of(node);
            if (const std::optional<JsonValue> number = node.find("mesh")) {
                const JsonValue meshes = root_.member("meshes");
                const JsonValue mesh = named_element(meshes, *number);
                add_mesh(mesh, transform,
                         node.optional("name", mesh.optional("name", name_, &JsonValue::text), &JsonValue::text));
            }
            if (const std::optional<JsonValue> children = node.find("children")) {
                add_nodes(*children, transform, depth + 1);
            }
        }
    }

    [[nodiscard]] Color color_of(const JsonValue& primitive) const {
        if (!primitive.find("material")) {
            return default_color;
        }
        const JsonValue materials = root_.member("materials");
        const JsonValue material = named_element(materials, primitive.member("material"));
        const std::optional<JsonValue> surface = material.find("pbrMetallicRoughness");
        if (!surface || !surface->find("baseColorFactor")) {
            return default_color;
        }
        const Float3 color = glm::convertLinearToSRGB(Vec3(vector_of<4>(*surface, "baseColorFactor", Vec4(1))), 2.4);
        return {color.x, color.y, color.z};
    }

    void add_mesh(const JsonValue& mesh, const Mat4& transform, const std::string& name) {
        PointWelder vertices(0);
        const JsonValue primitives = mesh.member("primitives");
        for (std::size_t k = 0; k < primitives.size(); ++k) {
            const JsonValue primitive = primitives.element(k, primitives.size());
            constexpr std::size_t triangles = 4;
            if (primitive.optional("mode", triangles, [](const JsonValue& mode) { return mode.count(0, 6); }) !=
                triangles) {
                has_other_modes = true;
                continue;
            }
            cage.groups.push_back({name, color_of(primitive)});
            add_faces(pair_triangles(read_corners(primitive, transform, vertices)));
        }
        for (Index k = 0; k < vertices.size(); ++k) {
            cage.mesh.positions.push_back(vertices.point(k));
        }
    }

    std::vector<FaceCorner> read_corners(const JsonValue& primitive, const Mat4& transform, PointWelder& vertices) {
        const JsonValue attributes = primitive.member("attributes");
        const std::vector<double> positions = file_.read(attributes.member("POSITION"), 3);
        const std::size_t count = positions.size() / 3;
        const std::optional<JsonValue> texture = attributes.find("TEXCOORD_0");
        const std::vector<double> uvs = texture ? file_.read(*texture, 2) : std::vector<double>(2 * count);
        has_texture_ = has_texture_ || texture;
        std::vector<double> indices(count);
        std::iota(indices.begin(), indices.end(), 0.0);
        indices = primitive.find("indices") ? file_.read(primitive.member("indices"), 1) : indices;
        corners_seen_ += indices.size();
        if (uvs.size() != 2 * count || indices.size() % 3 != 0 || corners_seen_ > most_corners ||
            !std::ranges::all_of(indices, [&](double k) { return k >= 0 && k < static_cast<double>(count); })) {
            primitive.fail(fmt::format("it needs whole triangles of its own vertices, and a file may have {} triangles",
                                       most_corners / 3));
        }
        std::vector<FaceCorner> corners;
        for (const double number : indices) {
            const auto k = static_cast<std::size_t>(number);
            const Vec3 position = transform * Vec4(positions[3 * k], positions[3 * k + 1], positions[3 * k + 2], 1);
            const Vec3 uv(uvs[2 * k], 1 - uvs[2 * k + 1], 0);
            if (!is_usable(position) || !is_usable(uv)) {
                primitive.fail(fmt::format("vertex {} has a coordinate that is no usable number", k));
            }
            corners.push_back({vertices.add(position), coordinates_.add(uv), position});
        }
        return corners;
    }

    void add_faces(const std::vector<std::vector<FaceCorner>>& faces) {
        for (const std::vector<FaceCorner>& face : faces) {
            for (const FaceCorner& corner : face) {
                cage.mesh.corners.push_back(static_cast<Index>(cage.mesh.positions.size()) + corner.vertex);
                cage.texture_corners.push_back(corner.coordinate);
            }
            end_face(cage.mesh);
            cage.face_groups.push_back(static_cast<Index>(cage.groups.size() - 1));
        }
    }

    GltfFile file_;
    JsonValue root_;
    std::string name_;
    PointWelder coordinates_{0};
    bool has_texture_ = false;
    std::size_t nodes_seen_ = 0;
    std::size_t corners_seen_ = 0;
};

}  // namespace

Cage read_gltf(std::string_view bytes, const std::filesystem::path& path, std::vector<Error>& warnings) {
    GltfReader reader(bytes, path);
    if (reader.has_other_modes) {
        warnings.push_back({"points, lines, strips and fans are left out"});
    }
    return std::move(reader.cage);
}

}  // namespace camber::io
