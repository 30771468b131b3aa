#include <algorithm>
#include <map>

#include "base/disjoint_sets.hpp"
#include "base/failure.hpp"
#include "geometry/internal/point_welder.hpp"
#include "io/meshes/mesh_formats.hpp"

namespace camber::io {
namespace {

using Index = Cage::Index;
constexpr Index unused = ~Index{0};

bool is_usable_face(std::span<const Index> face, std::vector<Index>& sorted) {
    sorted.assign(face.begin(), face.end());
    std::ranges::sort(sorted);
    return face.size() >= 3 && std::ranges::adjacent_find(sorted) == sorted.end();
}

/// Deals the faces of a cage, and all that they use, out to several.
class Dealer {
public:
    explicit Dealer(const Cage& whole)
        : whole_(&whole),
          joined_(std::max<std::size_t>(whole.groups.size(), 1)),
          owners_(whole.mesh.positions.size(), unused),
          is_hole_(whole.mesh.face_ends.size()) {
        std::ranges::for_each(whole.holes, [&](Index face) { is_hole_[face] = true; });
        std::vector<Index> scratch;
        for (Index face = 0; face < whole.mesh.face_ends.size(); ++face) {
            if (is_usable_face(whole.mesh.face(face), scratch)) {
                faces.push_back(face);
                for (const Index vertex : whole.mesh.face(face)) {
                    owners_[vertex] = std::min(owners_[vertex], group_of(face));
                    joined_.join(owners_[vertex], group_of(face));
                }
            }
        }
    }

    /// By their first groups.
    std::map<Index, Cage> deal() {
        // A single cage keeps its unused vertices, so that its numbers stay those of the file.
        const bool is_whole = std::ranges::all_of(
            faces, [&](Index face) { return joined_.find(group_of(face)) == joined_.find(group_of(faces[0])); });
        for (Index vertex = 0; vertex < owners_.size(); ++vertex) {
            owners_[vertex] = is_whole ? group_of(faces[0]) : owners_[vertex];
            vertices_.push_back(owners_[vertex] == unused
                                    ? unused
                                    : append(part(owners_[vertex]).mesh.positions, whole_->mesh.positions[vertex]));
        }
        std::ranges::for_each(faces, [&](Index face) { add_face(face); });
        for (const auto& [ends, sharpness] : whole_->creases) {
            if (owners_[ends[0]] == unused || owners_[ends[1]] == unused ||
                joined_.find(owners_[ends[0]]) != joined_.find(owners_[ends[1]])) {
                fail("a crease joins the vertices {} and {}, counted from 0, but no edge does", ends[0], ends[1]);
            }
            part(owners_[ends[0]]).creases.push_back({{vertices_[ends[0]], vertices_[ends[1]]}, sharpness});
        }
        for (const auto& [vertex, sharpness] : whole_->corners) {
            if (owners_[vertex] != unused) {
                part(owners_[vertex]).corners.push_back({vertices_[vertex], sharpness});
            }
        }
        return std::move(parts_);
    }

    std::vector<Index> faces;  ///< Those that are kept.

private:
    [[nodiscard]] Index group_of(Index face) const {
        return whole_->face_groups.empty() ? 0 : whole_->face_groups[face];
    }
    Cage& part(Index group) {
        return parts_.try_emplace(joined_.find(group), Cage{.mesh = {}, .rounds_corners = whole_->rounds_corners})
            .first->second;
    }

    template <class Value>
    static Index append(std::vector<Value>& all, const Value& value) {
        all.push_back(value);
        return static_cast<Index>(all.size() - 1);
    }

    void add_face(Index face) {
        Cage& cage = part(group_of(face));
        for (Index corner = whole_->mesh.face_start(face); corner < whole_->mesh.face_ends[face]; ++corner) {
            cage.mesh.corners.push_back(vertices_[whole_->mesh.corners[corner]]);
            if (!whole_->texture_corners.empty()) {
                const Index old = whole_->texture_corners[corner];
                const auto [entry, is_new] = coordinates_.try_emplace({joined_.find(group_of(face)), old});
                entry->second =
                    is_new ? append(cage.texture_coordinates, whole_->texture_coordinates[old]) : entry->second;
                cage.texture_corners.push_back(entry->second);
            }
        }
        if (is_hole_[face]) {
            cage.holes.push_back(static_cast<Index>(cage.mesh.face_ends.size()));
        }
        end_face(cage.mesh);
        if (!whole_->groups.empty()) {
            const auto [entry, is_new] = groups_.try_emplace(group_of(face));
            entry->second = is_new ? append(cage.groups, whole_->groups[group_of(face)]) : entry->second;
            cage.face_groups.push_back(entry->second);
        }
    }

    const Cage* whole_;
    DisjointSets joined_;        ///< The groups that share vertices.
    std::vector<Index> owners_;  ///< By vertex: a group that has it.
    std::vector<bool> is_hole_;
    std::map<Index, Cage> parts_;
    // The new numbers.
    std::vector<Index> vertices_;
    std::map<Index, Index> groups_;
    std::map<std::pair<Index, Index>, Index> coordinates_;
};

}  // namespace

void weld_repeats(PolygonMesh& mesh, double least_share) {
    PointWelder places(0);
    std::vector<Index> numbers(mesh.positions.size());
    std::ranges::transform(mesh.positions, numbers.begin(), [&](const Vec3& point) { return places.add(point); });
    if (static_cast<double>(numbers.size() - places.size()) >= least_share * static_cast<double>(numbers.size())) {
        std::ranges::for_each(mesh.corners, [&](Index& vertex) { vertex = numbers[vertex]; });
        mesh.positions.resize(places.size());
        for (Index vertex = 0; vertex < places.size(); ++vertex) {
            mesh.positions[vertex] = places.point(vertex);
        }
    }
}

std::vector<Object> cage_objects(const Cage& cage, const std::string& name, std::vector<Error>& warnings) {
    Dealer dealer(cage);
    if (dealer.faces.empty()) {
        fail("it has no face with three different vertices");
    }
    if (const std::size_t dropped = cage.mesh.face_ends.size() - dealer.faces.size(); dropped > 0) {
        warnings.push_back({fmt::format("faces that repeat a vertex or have fewer than three are left out: {} of {}",
                                        dropped, cage.mesh.face_ends.size())});
    }
    std::vector<Object> objects;
    for (auto& [first, part] : dealer.deal()) {
        Cage::Group own{name, default_color};
        if (part.groups.size() == 1) {
            own = std::exchange(part.groups, {})[0];
            part.face_groups.clear();
        }
        objects.push_back({own.name, Patches{.patches = {}, .cage = std::move(part)}, own.color});
    }
    return objects;
}

}  // namespace camber::io
