#include "editing/cage_edits.hpp"

#include <algorithm>
#include <stdexcept>
#include <utility>

#include "editing/face_list.hpp"

namespace camber::viewer {
namespace {

using Corner = FaceList::Corner;
using Edge = FaceList::Edge;
using Face = FaceList::Face;

Edge backward(Edge edge) {
    return {edge.second, edge.first};
}

Cage::Index add_vertex(Cage& cage, Vec3 position) {
    cage.mesh.positions.push_back(position);
    return static_cast<Cage::Index>(cage.mesh.positions.size() - 1);
}

Vec3 center_of(const Cage& cage, std::size_t face) {
    Vec3 sum(0);
    std::ranges::for_each(cage.mesh.face(face), [&](Cage::Index vertex) { sum += cage.mesh.positions[vertex]; });
    return sum / static_cast<double>(cage.mesh.face(face).size());
}

/// Takes from `faces` all that share vertices with its first, directly or not.
Faces take_region(const FaceList& list, Faces& faces) {
    Faces region;
    std::set<Cage::Index> vertices{list.faces[*faces.begin()][0].vertex};
    const auto joins = [&](std::size_t face) {
        const std::vector<Corner>& corners = list.faces[face].corners;
        if (std::ranges::none_of(corners, [&](Corner corner) { return vertices.contains(corner.vertex); })) {
            return false;
        }
        std::ranges::for_each(corners, [&](Corner corner) { vertices.insert(corner.vertex); });
        return region.insert(face).second;
    };
    while (std::erase_if(faces, joins) > 0) {
    }
    return region;
}

void extrude_region(Cage& cage, FaceList& list, const Faces& region, double distance, double scale) {
    std::map<Cage::Index, Vec3> normals;
    std::set<Edge> edges;
    Vec3 center(0);
    for (const std::size_t number : region) {
        const Face& face = list.faces[number];
        const Vec3 middle = center_of(cage, number);
        Vec3 area(0);
        for (std::size_t k = 0; k < face.corners.size(); ++k) {
            area += glm::cross(cage.mesh.positions[face[k].vertex] - middle,
                               cage.mesh.positions[face[k + 1].vertex] - middle);
            edges.insert(face.edge(k));
        }
        std::ranges::for_each(face.corners,
                              [&](Corner corner) { normals.try_emplace(corner.vertex, 0).first->second += area; });
        center += middle / static_cast<double>(region.size());
    }
    std::map<Cage::Index, Cage::Index> copies;
    for (const auto& [vertex, normal] : normals) {
        copies[vertex] =
            add_vertex(cage, glm::mix(center, cage.mesh.positions[vertex], scale) + distance * glm::normalize(normal));
    }
    const auto lifted = [&](Corner corner) { return Corner{copies.at(corner.vertex), corner.texture}; };
    for (const std::size_t number : region) {
        const Face face = list.faces[number];
        for (std::size_t k = 0; k < face.corners.size(); ++k) {
            const auto [from, to] = face.edge(k);
            if (!edges.contains({to, from})) {
                list.faces.push_back({{face[k], face[k + 1], lifted(face[k + 1]), lifted(face[k])}, face.group});
            } else {
                cage.set_sharpness(copies[from], copies[to], cage.sharpness(from, to));
            }
        }
        std::ranges::transform(face.corners, list.faces[number].corners.begin(), lifted);
    }
}

/// Each edge of the ring, in both directions, with a new vertex in its middle.
std::map<Edge, Cage::Index> split_ring(Cage& cage, const FaceList& list, Edge first) {
    const auto sides = list.sides();
    std::map<Edge, Cage::Index> middles;
    for (std::vector open{first}; !open.empty();) {
        const Edge edge = open.back();
        open.pop_back();
        if (middles.contains(edge)) {
            continue;
        }
        const Cage::Index middle =
            add_vertex(cage, (cage.mesh.positions[edge.first] + cage.mesh.positions[edge.second]) / 2.0);
        for (const Edge& way : {edge, backward(edge)}) {
            middles[way] = middle;
            cage.set_sharpness(way.first, middle, cage.sharpness(way.first, way.second));
            if (const auto side = sides.find(way);
                side != sides.end() && list.faces[side->second.first].corners.size() == 4) {
                open.push_back(list.faces[side->second.first].edge(side->second.second + 2));
            }
        }
    }
    return middles;
}

}  // namespace

void extrude_faces(Cage& cage, const Faces& faces, double distance, double scale) {
    FaceList list(cage);
    for (Faces rest = faces; !rest.empty();) {
        extrude_region(cage, list, take_region(list, rest), distance, scale);
    }
    list.write_to(cage);
}

void insert_edge_loop(Cage& cage, std::size_t face, std::size_t side) {
    FaceList list(cage);
    const std::map<Edge, Cage::Index> middles = split_ring(cage, list, list.faces[face].edge(side));
    for (std::size_t number = 0; number < cage.mesh.face_ends.size(); ++number) {
        const Face old = list.faces[number];
        Face split{{}, old.group, old.is_hole};
        std::size_t cut = 0;
        for (std::size_t k = 0; k < old.corners.size(); ++k) {
            split.corners.push_back(old[k]);
            if (const auto middle = middles.find(old.edge(k)); middle != middles.end()) {
                std::vector<Vec2>& uvs = cage.texture_coordinates;
                cut = split.corners.size();
                split.corners.push_back({middle->second, static_cast<Cage::Index>(uvs.size())});
                if (!cage.texture_corners.empty()) {
                    uvs.push_back((uvs[old[k].texture] + uvs[old[k + 1].texture]) / 2.0);
                }
            }
        }
        list.faces[number] = split;
        if (old.corners.size() == 4 && split.corners.size() == 6) {
            list.faces[number].corners = {split[cut], split[cut + 1], split[cut + 2], split[cut + 3]};
            list.faces.push_back(
                {{split[cut + 3], split[cut + 4], split[cut + 5], split[cut]}, old.group, old.is_hole});
        }
    }
    list.write_to(cage);
}

void delete_faces(Cage& cage, const Faces& faces) {
    FaceList list(cage);
    std::ranges::for_each(faces, [&](std::size_t face) { list.faces[face].corners.clear(); });
    list.write_to(cage);
}

void bridge_faces(Cage& cage, std::size_t first, std::size_t second) {
    FaceList list(cage);
    const Face a = list.faces[first];
    const Face b = list.faces[second];
    const std::size_t count = a.corners.size();
    if (Faces both{first, second}; b.corners.size() != count || take_region(list, both).size() > 1) {
        throw std::runtime_error("a bridge needs two faces with as many corners, and none in common");
    }
    // The two run against each other. The turn with the shortest edges does not twist.
    std::vector<double> lengths(count);
    for (std::size_t k = 0; k < count * count; ++k) {
        lengths[k / count] += glm::distance(cage.mesh.positions[a[k].vertex],
                                            cage.mesh.positions[b[k / count + count - k % count].vertex]);
    }
    const std::size_t turn = count + static_cast<std::size_t>(std::ranges::min_element(lengths) - lengths.begin());
    for (std::size_t k = 0; k < count; ++k) {
        list.faces.push_back({{a[k], a[k + 1], b[turn - k - 1], b[turn - k]}, a.group});
    }
    list.faces[first].corners.clear();
    list.faces[second].corners.clear();
    list.write_to(cage);
}

void fill_cage_hole(Cage& cage, std::size_t face, std::size_t side) {
    FaceList list(cage);
    const auto sides = list.sides();
    const Edge first = list.faces[face].edge(side);
    if (const auto other = sides.find(backward(first)); other != sides.end()) {
        if (!std::exchange(list.faces[other->second.first].is_hole, false)) {
            throw std::runtime_error("that is no open side");
        }
    } else {
        Face made{{}, list.faces[face].group};
        for (Edge edge = first; made.corners.empty() || edge != first;) {
            made.corners.insert(made.corners.begin(), list.faces[sides.at(edge).first][sides.at(edge).second]);
            const auto next = std::find_if(sides.lower_bound({edge.second, 0}), sides.end(),
                                           [&](const auto& entry) { return !sides.contains(backward(entry.first)); });
            if (next == sides.end() || next->first.first != edge.second || made.corners.size() > max_valence) {
                throw std::runtime_error("the open sides do not close into a loop that one face can fill");
            }
            edge = next->first;
        }
        list.faces.push_back(made);
    }
    list.write_to(cage);
}

void mirror_cage(Cage& cage, const Vec3& normal) {
    FaceList list(cage);
    const double tolerance = 1e-6 * bounding_box(cage.mesh.positions).diagonal();
    std::vector<Cage::Index> images;
    for (const Vec3& point : std::vector(cage.mesh.positions)) {
        const bool is_in_plane = std::abs(glm::dot(point, normal)) <= tolerance;
        images.push_back(is_in_plane ? static_cast<Cage::Index>(images.size())
                                     : add_vertex(cage, glm::reflect(point, normal)));
    }
    for (std::size_t number = 0; number < cage.mesh.face_ends.size(); ++number) {
        Face image = list.faces[number];
        if (std::ranges::all_of(image.corners, [&](Corner corner) { return images[corner.vertex] == corner.vertex; })) {
            list.faces[number].corners.clear();
            continue;
        }
        std::ranges::reverse(image.corners);
        std::ranges::for_each(image.corners, [&](Corner& corner) { corner.vertex = images[corner.vertex]; });
        list.faces.push_back(image);
    }
    for (const auto& [ends, sharpness] : std::vector(cage.creases)) {
        cage.set_sharpness(images[ends[0]], images[ends[1]], sharpness);
    }
    for (const auto& [vertex, sharpness] : std::vector(cage.corners)) {
        cage.corners.insert(cage.corners.end(), images[vertex] == vertex ? 0 : 1, {images[vertex], sharpness});
    }
    list.write_to(cage);
}

Faces with_mirror_images(const Cage& cage, const Faces& faces, const Vec3& normal) {
    const double tolerance = 1e-6 * bounding_box(cage.mesh.positions).diagonal();
    Faces all = faces;
    for (const std::size_t face : faces) {
        const Vec3 image = glm::reflect(center_of(cage, face), normal);
        for (std::size_t other = 0; other < cage.mesh.face_ends.size(); ++other) {
            if (glm::distance(center_of(cage, other), image) <= tolerance) {
                all.insert(other);
            }
        }
    }
    return all;
}

}  // namespace camber::viewer
