// Cages as parts of a scene.
#include <algorithm>

#include "geometry/internal/families.hpp"
#include "geometry/patch_set/patch_writer.hpp"
#include "geometry/scene/check_part.hpp"

namespace camber {
namespace {

using Index = Cage::Index;

void check_numbers(std::span<const Index> numbers, std::size_t count, const char* what) {
    if (const auto wrong = std::ranges::find_if(numbers, [&](Index k) { return k >= count; }); wrong != numbers.end()) {
        fail("there is no {} {}; the cage has {}, counted from 0", what, *wrong, count);
    }
}

void check_faces(const PolygonMesh& mesh) {
    if (mesh.face_ends.empty() || mesh.face_ends.back() != mesh.corners.size() ||
        !std::ranges::is_sorted(mesh.face_ends)) {
        fail("a cage needs faces, whose ends rise to the number of its corners");
    }
    check_numbers(mesh.corners, mesh.positions.size(), "vertex");
    std::vector<std::size_t> last_face(mesh.positions.size(), mesh.face_ends.size());
    std::vector<Index> valences(mesh.positions.size());
    for (std::size_t number = 0; number < mesh.face_ends.size(); ++number) {
        const std::span face = mesh.face(number);
        if (face.size() < 3 || face.size() > max_valence) {
            fail("face {} has {}; a face has from 3 to {}", number, counted(face.size(), "corner"), max_valence);
        }
        for (const Index vertex : face) {
            if (std::exchange(last_face[vertex], number) == number) {
                fail("face {} has vertex {} twice", number, vertex);
            }
            if (++valences[vertex] > max_valence) {
                fail("vertex {} has more than {} faces", vertex, max_valence);
            }
        }
    }
}

void check_tags(const Cage& cage) {
    const auto check_tag = [&](std::span<const Index> vertices, double sharpness) {
        check_numbers(vertices, cage.mesh.positions.size(), "vertex");
        if (!std::isfinite(sharpness) || sharpness < 0) {
            fail("a sharpness at vertex {} is {}; it must be a number from 0 up", vertices[0], sharpness);
        }
    };
    std::ranges::for_each(cage.creases, [&](const Cage::SharpEdge& edge) { check_tag(edge.ends, edge.sharpness); });
    std::ranges::for_each(cage.corners,
                          [&](const Cage::SharpVertex& tag) { check_tag({&tag.vertex, 1}, tag.sharpness); });
    check_numbers(cage.holes, cage.mesh.face_ends.size(), "face");
    if (!cage.holes.empty() && cage.drawn_faces().empty()) {
        fail("all its faces are holes");
    }
}

const Cage& cage_in(const Patches& shape) {
    if (!shape.cage || !shape.patches.empty() || !shape.joins.empty()) {
        fail("an object with a cage has no other patches");
    }
    return *shape.cage;
}

void check_cage(const Patches& shape) {
    const Cage& cage = cage_in(shape);
    check_part(cage.mesh.positions, {}, [] { return "a vertex"; });
    check_faces(cage.mesh);
    check_tags(cage);
    if ((!cage.texture_corners.empty() && cage.texture_corners.size() != cage.mesh.corners.size()) ||
        (!cage.face_groups.empty() && cage.face_groups.size() != cage.mesh.face_ends.size())) {
        fail("texture coordinates must be given for all corners or none, and groups for all faces or none");
    }
    check_numbers(cage.texture_corners, cage.texture_coordinates.size(), "texture coordinate");
    check_numbers(cage.face_groups, cage.groups.size(), "group");
    if (!std::ranges::all_of(cage.texture_coordinates, [](const Vec2& uv) { return is_usable(Vec3(uv, 0)); })) {
        fail("a texture coordinate is not a number from -{} to {}", max_coordinate, max_coordinate);
    }
}

/// The last face carries all the vertices.
void write_faces(const Patches& shape, PatchWriter& writer) {
    const Cage& cage = cage_in(shape);
    const std::size_t count = cage.holes.empty() ? cage.mesh.face_ends.size() : cage.drawn_faces().size();
    writer.reserve(count, {0, 0});
    for (std::size_t k = 1; k <= count; ++k) {
        writer.add({{0, 0}, std::span(cage.mesh.positions).first(k == count ? cage.mesh.positions.size() : 0)},
                   std::nullopt, Family::cage);
    }
}

}  // namespace

FamilyRules<Patches> rules_of_cage() {
    const auto vertices = [](auto& shape, const auto& visit) {
        if (shape.cage) {
            visit(shape.cage->mesh.positions);
        }
    };
    return {.check = check_cage,
            .write_patches = write_faces,
            .read_points = vertices,
            .change_points = vertices,
            .own_beta = [](const Patches&, std::size_t) { return std::optional<Beta>(); },
            .set_own_beta = [](Patches&, std::size_t, std::optional<Beta>) {}};
}

}  // namespace camber
