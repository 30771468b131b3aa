#include "io/scene/cage_json.hpp"

#include <fmt/ranges.h>

#include <camber/geometry/ids.hpp>

namespace camber::io {
namespace {

using Index = Cage::Index;

constexpr auto surface_words = std::to_array<std::string_view>({"limit", "interpolate"});

Index read_index(const JsonValue& value) {
    return static_cast<Index>(value.count(0, std::numeric_limits<Index>::max()));
}

template <class Read>
auto read_list(const JsonValue& object, std::string_view key, const Read& read) {
    const std::optional<JsonValue> list = object.find(key);
    return list ? list->each(read) : decltype(list->each(read)){};
}

/// Lists of numbers, as one list and the ends of its parts.
PolygonMesh read_faces(const JsonValue& object, std::string_view key) {
    PolygonMesh mesh;
    for (const std::vector<Index>& face :
         read_list(object, key, [](const JsonValue& list) { return list.each(read_index); })) {
        mesh.corners.insert(mesh.corners.end(), face.begin(), face.end());
        mesh.face_ends.push_back(static_cast<Index>(mesh.corners.size()));
    }
    return mesh;
}

/// Nothing, if it is empty.
template <class Text>
void write_list(OutputFile& file, std::string_view key, std::size_t count, std::size_t per_line, const Text& text) {
    for (std::size_t k = 0; k < count; ++k) {
        file.print("{}{}{}{}", k == 0 ? fmt::format(",\n      \"{}\": [", key) : ",",
                   k % per_line == 0 ? "\n        " : " ", text(k), k + 1 == count ? "]" : "");
    }
}

}  // namespace

Cage read_cage(const JsonValue& object, std::span<const std::string_view> other_keys) {
    object.allow_only({"surface", "vertices", "faces", "creases", "corners", "holes", "rounds_corners",
                       "texture_coordinates", "texture_faces", "groups", "face_groups"},
                      other_keys);
    Cage cage{read_faces(object, "faces")};
    cage.mesh.positions = object.member("vertices").each(read_point);
    cage.surface = object.optional("surface", CageSurface::limit,
                                   [](const JsonValue& value) { return value.choice(surface_words); });
    cage.creases = read_list(object, "creases", [](const JsonValue& tag) {
        return Cage::SharpEdge{{read_index(tag.element(0, 3)), read_index(tag.element(1, 3))},
                               tag.element(2, 3).number()};
    });
    cage.corners = read_list(object, "corners", [](const JsonValue& tag) {
        return Cage::SharpVertex{read_index(tag.element(0, 2)), tag.element(1, 2).number()};
    });
    cage.holes = read_list(object, "holes", read_index);
    cage.rounds_corners = object.optional("rounds_corners", false, &JsonValue::flag);
    cage.texture_coordinates =
        read_list(object, "texture_coordinates", [](const JsonValue& uv) { return Vec2(read_point(uv)); });
    PolygonMesh texture = read_faces(object, "texture_faces");
    if (!texture.face_ends.empty() && texture.face_ends != cage.mesh.face_ends) {
        object.fail(R"("texture_faces" must have the shape of "faces")");
    }
    cage.texture_corners = std::move(texture.corners);
    cage.groups = read_list(object, "groups", [](const JsonValue& group) {
        group.allow_only({"name", "color"});
        return Cage::Group{group.member("name").text(), group.optional("color", default_color, read_color)};
    });
    cage.face_groups = read_list(object, "face_groups", read_index);
    return cage;
}

void write_cage(OutputFile& file, const Cage& cage) {
    const PolygonMesh& mesh = cage.mesh;
    const auto write_faces = [&](std::string_view key, std::span<const Index> corners) {
        write_list(file, key, corners.empty() ? 0 : mesh.face_ends.size(), 4, [&](std::size_t k) {
            return fmt::format("[{}]", fmt::join(corners.first(mesh.face_ends[k]).subspan(mesh.face_start(k)), ", "));
        });
    };
    file.print(R"("surface": "{}", "rounds_corners": {})", surface_words[index(cage.surface)], cage.rounds_corners);
    write_list(file, "vertices", mesh.positions.size(), 1, [&](std::size_t k) {
        return fmt::format("[{}, {}, {}]", mesh.positions[k].x + 0.0, mesh.positions[k].y + 0.0,
                           mesh.positions[k].z + 0.0);
    });
    write_faces("faces", mesh.corners);
    write_list(file, "creases", cage.creases.size(), 4, [&](std::size_t k) {
        return fmt::format("[{}, {}]", fmt::join(cage.creases[k].ends, ", "), cage.creases[k].sharpness);
    });
    write_list(file, "corners", cage.corners.size(), 4, [&](std::size_t k) {
        return fmt::format("[{}, {}]", cage.corners[k].vertex, cage.corners[k].sharpness);
    });
    write_list(file, "holes", cage.holes.size(), 16, [&](std::size_t k) { return cage.holes[k]; });
    write_list(file, "texture_coordinates", cage.texture_coordinates.size(), 2, [&](std::size_t k) {
        return fmt::format("[{}, {}]", cage.texture_coordinates[k].x + 0.0, cage.texture_coordinates[k].y + 0.0);
    });
    write_faces("texture_faces", cage.texture_corners);
    write_list(file, "groups", cage.groups.size(), 1, [&](std::size_t k) {
        const auto& [name, color] = cage.groups[k];
        const Float3 levels = glm::clamp(Float3(color.red, color.green, color.blue), 0.0F, 1.0F);
        return fmt::format(R"({{"name": {}, "color": [{}, {}, {}]}})",
                           nlohmann::json(name).dump(-1, ' ', false, nlohmann::json::error_handler_t::replace),
                           levels.x, levels.y, levels.z);
    });
    write_list(file, "face_groups", cage.face_groups.size(), 32, [&](std::size_t k) { return cage.face_groups[k]; });
}

}  // namespace camber::io
