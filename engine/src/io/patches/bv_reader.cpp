#include <algorithm>
#include <map>
#include <set>

#include "geometry/internal/spline.hpp"
#include "io/meshes/mesh_formats.hpp"
#include "io/patches/bv_format.hpp"
#include "io/patches/patch_formats.hpp"

namespace camber::io {
namespace {

enum class RecordKind : std::uint8_t {
    polyhedron = 1,
    triangle = 3,
    square = 4,
    tensor = 5,
    rational_tensor = 8,
    rational_triangle = 11
};

struct Group {
    std::string name;
    Color color = default_color;
    Patches patches{};
    Curves cage{};
};

Degree read_degree(Tokenizer& tokens) {
    return tokens.count("a degree", 1, max_degree);
}

std::vector<Vec4> read_points(Tokenizer& tokens, std::size_t count, bool rational) {
    std::vector<Vec4> points;
    while (points.size() < count) {
        const Vec3 xyz = tokens.point();
        points.emplace_back(xyz, rational ? read_weight(tokens) : 1);
    }
    return points;
}

/// A Bezier triangle is exactly a tensor-product patch whose last row is its apex.
Net read_triangle(Tokenizer& tokens, bool rational) {
    const Degree d = read_degree(tokens);
    std::vector<Vec4> points;
    for (Degree row = d + 1; row-- > 0;) {
        const std::vector<Vec4> own = read_points(tokens, row + 1, rational);
        const std::vector<Vec4> raised =
            row == 0 ? std::vector(d + 1, own[0]) : Spline{row, bezier_knots(row), own}.bezier(0, 1, d);
        points.insert(points.end(), raised.begin(), raised.end());
    }
    return homogeneous_net({d, d}, points, rational);
}

Net read_tensor(Tokenizer& tokens, RecordKind kind) {
    const Degree u = read_degree(tokens);
    const Degrees degrees{u, kind == RecordKind::square ? u : read_degree(tokens)};
    const bool rational = kind == RecordKind::rational_tensor;
    return homogeneous_net(degrees, read_points(tokens, degrees.point_count(), rational), rational);
}

void read_polyhedron(Tokenizer& tokens, Curves& cage) {
    const std::size_t vertex_count = tokens.count("the vertex count", 1, max_mesh_size);
    const std::size_t face_count = tokens.count("the face count", 0, max_mesh_size);
    const std::vector<Vec4> vertices = read_points(tokens, vertex_count, false);
    std::set<std::pair<std::size_t, std::size_t>> edges;
    for (std::size_t face = 0; face < face_count; ++face) {
        const std::size_t corners = tokens.count("the size of a face", 2, vertex_count);
        const std::size_t first = tokens.count("a vertex number", 0, vertex_count - 1);
        for (std::size_t k = 1, from = first; k <= corners; ++k) {
            const std::size_t to = k == corners ? first : tokens.count("a vertex number", 0, vertex_count - 1);
            if (edges.insert(std::minmax(from, to)).second) {
                cage.segments.push_back({{vertices[from], vertices[to]}});
            }
            from = to;
        }
    }
}

void read_record(Tokenizer& tokens, Group& group) {
    const std::size_t number = tokens.count("the kind of a record", 0, 255);
    switch (const auto kind = static_cast<RecordKind>(number); kind) {
    case RecordKind::polyhedron:
        read_polyhedron(tokens, group.cage);
        return;
    case RecordKind::triangle:
    case RecordKind::rational_triangle:
        group.patches.patches.push_back({read_triangle(tokens, kind == RecordKind::rational_triangle)});
        return;
    case RecordKind::square:
    case RecordKind::tensor:
    case RecordKind::rational_tensor:
        group.patches.patches.push_back({read_tensor(tokens, kind)});
        return;
    }
    tokens.fail("records of kind {}{} are not read; kinds 1, 3, 4, 5, 8 and 11 are", number,
                number == 9 || number == 10 ? " (patches with separate normals)" : "");
}

}  // namespace

bool is_bv_group(std::string_view word) {
    return word == "group" || word == "Group" || word == "GROUP";
}

std::vector<Object> read_bv(std::string_view text, const std::string& name) {
    std::vector<Group> groups{{name}};
    std::map<std::string, std::size_t> by_name;
    std::size_t current = 0;
    for (Tokenizer tokens(text); !tokens.at_end();) {
        if (Tokenizer ahead = tokens; is_bv_group(ahead.word("a record"))) {
            tokens = ahead;
            const Color color =
                bv_palette[tokens.count("the colour of a group", 0, max_patch_count) % bv_palette.size()];
            const auto [entry, is_new] = by_name.emplace(tokens.rest_of_line(), groups.size());
            if (is_new) {
                groups.push_back({entry->first, color});
            }
            current = entry->second;
        } else {
            read_record(tokens, groups[current]);
        }
    }
    std::vector<Object> objects;
    for (Group& group : groups) {
        if (!group.patches.patches.empty()) {
            objects.push_back({group.name, std::move(group.patches), group.color});
        }
        if (!group.cage.segments.empty()) {
            objects.push_back({group.name + " cage", std::move(group.cage), group.color});
        }
    }
    if (objects.empty()) {
        fail("the file holds no patches");
    }
    return objects;
}

}  // namespace camber::io
