#include "editing/face_list.hpp"

#include <algorithm>

namespace camber::viewer {

FaceList::FaceList(const Cage& cage) : faces(cage.mesh.face_ends.size()) {
    for (std::size_t k = 0; k < faces.size(); ++k) {
        for (Index corner = cage.mesh.face_start(k); corner < cage.mesh.face_ends[k]; ++corner) {
            faces[k].corners.push_back(
                {cage.mesh.corners[corner], cage.texture_corners.empty() ? 0 : cage.texture_corners[corner]});
        }
        faces[k].group = cage.face_groups.empty() ? 0 : cage.face_groups[k];
    }
    std::ranges::for_each(cage.holes, [&](Index face) { faces[face].is_hole = true; });
}

std::map<FaceList::Edge, std::pair<std::size_t, std::size_t>> FaceList::sides() const {
    std::map<Edge, std::pair<std::size_t, std::size_t>> all;
    for (std::size_t face = 0; face < faces.size(); ++face) {
        for (std::size_t side = 0; side < faces[face].corners.size(); ++side) {
            all[faces[face].edge(side)] = {face, side};
        }
    }
    return all;
}

void FaceList::write_to(Cage& cage) const {
    const auto edges = sides();
    std::map<Index, Index> numbers;
    std::ranges::for_each(edges, [&](const auto& entry) { numbers[entry.first.first]; });
    Cage made{.surface = cage.surface,
              .rounds_corners = cage.rounds_corners,
              .texture_coordinates = cage.texture_coordinates,
              .groups = cage.groups};
    for (auto& [old, number] : numbers) {
        number = static_cast<Index>(made.mesh.positions.size());
        made.mesh.positions.push_back(cage.mesh.positions[old]);
    }
    for (const Face& face : faces) {
        if (face.corners.empty()) {
            continue;
        }
        for (const Corner& corner : face.corners) {
            made.mesh.corners.push_back(numbers.at(corner.vertex));
            made.texture_corners.push_back(corner.texture);
        }
        if (face.is_hole) {
            made.holes.push_back(static_cast<Index>(made.face_groups.size()));
        }
        made.face_groups.push_back(face.group);
        made.mesh.face_ends.push_back(static_cast<Index>(made.mesh.corners.size()));
    }
    made.texture_corners.resize(cage.texture_corners.empty() ? 0 : made.texture_corners.size());
    made.face_groups.resize(cage.face_groups.empty() ? 0 : made.face_groups.size());
    for (const auto& [ends, sharpness] : cage.creases) {
        if (edges.contains({ends[0], ends[1]}) || edges.contains({ends[1], ends[0]})) {
            made.creases.push_back({{numbers.at(ends[0]), numbers.at(ends[1])}, sharpness});
        }
    }
    for (const auto& [vertex, sharpness] : cage.corners) {
        if (numbers.contains(vertex)) {
            made.corners.push_back({numbers.at(vertex), sharpness});
        }
    }
    cage = std::move(made);
}

}  // namespace camber::viewer
