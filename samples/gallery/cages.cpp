#include "gallery/cages.hpp"

#include <fmt/core.h>
#include <algorithm>

#include <map>
#include <numeric>

#include "gallery/ribbon_shapes.hpp"

namespace camber::samples {
namespace {

using Index = Cage::Index;

Cage prism(const Vec3& center, double sharpness) {
    Cage cage;
    for (const Vec2& corner : regular_corners(5)) {
        cage.mesh.positions.push_back(center + Vec3(corner, -0.5));
    }
    std::array<Index, 5> base{};
    std::iota(base.begin(), base.end(), Index{0});
    add_face(cage, base);
    add_face(cage, std::vector(base.rbegin(), base.rend()));
    extrude(cage, 0, {0, 0, 0.9}, 1);
    for (std::size_t k = 0; k < base.size(); ++k) {
        cage.set_sharpness(cage.mesh.face(0)[k], cage.mesh.face(0)[(k + 1) % base.size()], sharpness);
        cage.set_sharpness(base[k], base[(k + 1) % base.size()], sharpness);
    }
    extrude(cage, 0, {0, 0, 0}, 0.6);
    extrude(cage, 0, {0, 0, -0.5}, 0.9);
    return cage;
}

}  // namespace

Object cage_object(std::string name, Cage cage) {
    return {std::move(name), Patches{.patches = {}, .cage = std::move(cage)}};
}

void add_face(Cage& cage, std::span<const Index> face) {
    cage.mesh.corners.insert(cage.mesh.corners.end(), face.begin(), face.end());
    cage.mesh.face_ends.push_back(static_cast<Index>(cage.mesh.corners.size()));
}

Cage turned_cage(std::span<const Vec2> profile, std::size_t sides) {
    Cage cage;
    for (const Vec2& ring : profile) {
        // Every other corner, so that faces look along the axes.
        const std::vector<Vec2> corners = regular_corners(2 * sides, ring.x);
        for (std::size_t k = 1; k < corners.size(); k += 2) {
            cage.mesh.positions.emplace_back(corners[k], ring.y);
        }
    }
    const auto n = static_cast<Index>(sides);
    for (Index k = 0; k + n < cage.mesh.positions.size(); ++k) {
        const Index next = k - k % n + (k + 1) % n;
        add_face(cage, std::array{k, next, next + n, k + n});
    }
    std::vector<Index> cap(sides);
    std::iota(cap.rbegin(), cap.rend(), Index{0});
    add_face(cage, cap);
    std::iota(cap.begin(), cap.end(), static_cast<Index>(cage.mesh.positions.size() - sides));
    add_face(cage, cap);
    return cage;
}

Cage cube_cage(std::size_t count) {
    Cage cage;
    std::map<std::array<std::size_t, 3>, Index> numbers;
    for (std::size_t cell = 0; cell < 6 * count * count; ++cell) {
        const std::size_t axis = cell / count / count / 2;
        const std::size_t far = cell / count / count % 2;
        std::array<Index, 4> face{};
        for (std::size_t k = 0; k < 4; ++k) {
            std::array<std::size_t, 3> place{};
            place[axis] = far * count;
            place[(axis + 2 - far) % 3] = cell / count % count + (k + 1) / 2 % 2;
            place[(axis + 1 + far) % 3] = cell % count + k / 2;
            face[k] = numbers.try_emplace(place, static_cast<Index>(numbers.size())).first->second;
            cage.mesh.positions.resize(numbers.size(),
                                       2.0 * Vec3(place[0], place[1], place[2]) / static_cast<double>(count) - 1.0);
        }
        add_face(cage, face);
    }
    return cage;
}

void extrude(Cage& cage, std::size_t face, const Vec3& offset, double scale) {
    PolygonMesh& mesh = cage.mesh;
    const std::vector old(mesh.face(face).begin(), mesh.face(face).end());
    Vec3 center(0);
    std::ranges::for_each(old,
                          [&](Index vertex) { center += mesh.positions[vertex] / static_cast<double>(old.size()); });
    const auto first = static_cast<Index>(mesh.positions.size());
    for (Index k = 0; k < old.size(); ++k) {
        const Index next = (k + 1) % static_cast<Index>(old.size());
        mesh.positions.push_back(center + offset + scale * (mesh.positions[old[k]] - center));
        mesh.corners[mesh.face_start(face) + k] = first + k;
        add_face(cage, std::array{old[k], old[next], first + next, first + k});
    }
}

Cage studded_box(std::size_t count) {
    Cage cage = cube_cage(count);
    for (std::size_t face = 0; face < 6 * count * count; face += 23) {
        const auto corner = [&](std::size_t k) { return cage.mesh.positions[cage.mesh.face(face)[k]]; };
        extrude(cage, face, glm::cross(corner(1) - corner(0), corner(3) - corner(0)) * static_cast<double>(count) / 2.0,
                0.8);
    }
    return cage;
}

Scene jack() {
    Cage cage = cube_cage();
    for (std::size_t face = 0; face < 6; ++face) {
        Vec3 outward(0);
        outward[static_cast<glm::length_t>(face / 2)] = face % 2 == 0 ? -1 : 1;
        extrude(cage, face, 0.9 * outward, 0.4);
        extrude(cage, face, 0.9 * outward, 1.9);
        extrude(cage, face, 0.9 * outward, 0.9);
    }
    return {{cage_object("jack", std::move(cage))}};
}

Scene creased_prisms() {
    Scene scene;
    for (const double sharpness : {0.0, 1.5, infinite_sharpness}) {
        const Vec3 center = static_cast<double>(scene.objects.size()) * Vec3(1.9, 0.9, 0);
        scene.objects.push_back(
            cage_object(sharpness < infinite_sharpness ? fmt::format("sharpness {}", sharpness) : "infinitely sharp",
                        prism(center, sharpness)));
    }
    return scene;
}

}  // namespace camber::samples
