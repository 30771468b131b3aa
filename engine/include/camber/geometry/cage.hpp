// Any polygon mesh as a smooth surface. Building a PatchSet with one needs camber/cages/set_up.hpp.
#pragma once

#include <camber/geometry/quad_mesh.hpp>
#include <optional>
#include <string>

namespace camber {

enum class CageSurface : std::uint8_t {
    limit,        ///< The Catmull-Clark surface.
    interpolate,  ///< The one of that kind that passes through the vertices.
};

/// From here on a sharpness counts as infinite.
inline constexpr double infinite_sharpness = 6;

/// The most corners of a face, and faces around a vertex.
inline constexpr std::size_t max_valence = 256;

/// A patch for each face that is no hole, in their order. Beta draws the surface toward the faces themselves; only its
/// u counts. The domain of a quad is the unit square, with u along its first edge. That of any other face is the
/// regular polygon in the circle that fits the square, with its first edge at the bottom.
struct Cage {
    using Index = PolygonMesh::Index;

    /// It stays sharp for this many rounds of subdivision.
    struct SharpEdge {
        std::array<Index, 2> ends{};
        double sharpness = infinite_sharpness;

        friend bool operator==(const SharpEdge&, const SharpEdge&) = default;
    };

    struct SharpVertex {
        Index vertex = 0;
        double sharpness = infinite_sharpness;

        friend bool operator==(const SharpVertex&, const SharpVertex&) = default;
    };

    /// Faces with a name and a colour of their own.
    struct Group {
        std::string name;
        Color color;

        friend bool operator==(const Group&, const Group&) = default;
    };

    PolygonMesh mesh;
    CageSurface surface = CageSurface::limit;
    std::vector<SharpEdge> creases{};
    std::vector<SharpVertex> corners{};
    std::vector<Index> holes{};   ///< Faces that shape their neighbours and are not drawn.
    bool rounds_corners = false;  ///< Otherwise a vertex with one face is sharp.
    std::vector<Vec2> texture_coordinates{};
    std::vector<Index> texture_corners{};  ///< Empty, or like PolygonMesh::corners.
    std::vector<Group> groups{};
    std::vector<Index> face_groups{};  ///< Empty, or by face.

    /// The face of each patch.
    [[nodiscard]] std::vector<Index> drawn_faces() const;

    /// Of an edge, in either direction. Setting 0 makes it smooth.
    [[nodiscard]] double sharpness(Index a, Index b) const;
    void set_sharpness(Index a, Index b, double value);

    friend bool operator==(const Cage&, const Cage&) = default;
};

/// In the domain of a face with this many corners.
[[nodiscard]] Vec2 face_corner(std::size_t count, std::size_t corner);

struct CageSetup;

/// What a set-up is asked for.
struct CageLimits {
    /// How far the pieces at irregular points may be from the limit surface, as a share of the cage's diagonal.
    double tolerance = 7e-4;
    /// A corner of a face is irregular unless that face is a quad and its vertex has the usual number of faces. Each
    /// takes about 0.2 ms and 12 kB, so a cage with more is refused.
    std::size_t most_irregular_corners = 300'000;

    friend bool operator==(const CageLimits&, const CageLimits&) = default;
};

}  // namespace camber
