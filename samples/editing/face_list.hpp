#pragma once

#include <camber/geometry/cage.hpp>
#include <map>

namespace camber::viewer {

/// The faces of a cage in a form that is easy to change.
struct FaceList {
    using Index = Cage::Index;
    using Edge = std::pair<Index, Index>;

    struct Corner {
        Index vertex = 0;
        Index texture = 0;
    };

    struct Face {
        std::vector<Corner> corners{};  ///< Empty if it is deleted.
        Index group = 0;
        bool is_hole = false;

        [[nodiscard]] const Corner& operator[](std::size_t k) const { return corners[k % corners.size()]; }
        [[nodiscard]] Edge edge(std::size_t k) const { return {(*this)[k].vertex, (*this)[k + 1].vertex}; }
    };

    explicit FaceList(const Cage& cage);

    /// The face and the side that run along each edge, in their direction.
    [[nodiscard]] std::map<Edge, std::pair<std::size_t, std::size_t>> sides() const;
    /// Replaces those of the cage, and drops the vertices and creases that are then on none.
    void write_to(Cage& cage) const;

    std::vector<Face> faces;
};

}  // namespace camber::viewer
