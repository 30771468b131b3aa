#pragma once

#include <camber/geometry/evaluate.hpp>
#include <glm/mat2x2.hpp>

#include "geometry/internal/cage_setup.hpp"
#include "geometry/internal/face_domain.hpp"
#include "geometry/patch_set/piece_seams.hpp"

namespace camber {

/// The faces and the edges of a cage, as patches and seams that are counted from 0.
struct CageTopology {
    explicit CageTopology(const Cage& of);

    Cage cage;  ///< As it was when it was set up.
    std::vector<Cage::Index> faces;
    std::vector<Seam> seams;
    std::vector<SeamUse> sides;  ///< Like PolygonMesh::corners.
};

/// A cage as a PatchSet holds it. Its patches are counted from 0.
struct CompiledCage {
    /// Gives the seams and `sides` their numbers in the set.
    void append_seams(PatchRange patches, std::vector<Seam>& seams);

    [[nodiscard]] std::span<const SeamUse> sides_of(std::size_t patch) const;
    /// The vertices of a side.
    [[nodiscard]] std::array<Vec3, 2> ends_of(std::size_t patch, std::size_t side) const;

    std::shared_ptr<const CageTopology> topology;
    std::shared_ptr<const CageSetup> setup{};
    CageLimits limits{};
    CageSurface surface{};
    std::vector<SeamUse> sides{};
    Polygon pose{};  ///< See pose_points().
    // By CagePoint.
    Polygon points{};
    Polygon taut_points{};
};

/// By object; null for other families. It takes what it can from BuildOptions::previous.
[[nodiscard]] std::vector<std::shared_ptr<CompiledCage>> compile_cages(const Scene& scene, const BuildOptions& options,
                                                                       Pieces pieces);

/// `face` is any of its patches.
void append_pieces(const CompiledCage& cage, const Patch& face, PieceArrays& arrays);

/// A point of a face, on one of its pieces.
struct CellPlace {
    /// Takes derivatives by the piece's parameters to those by the face's.
    [[nodiscard]] SurfacePoint by_face(SurfacePoint point) const;

    PatchId piece;
    Vec2 uv;
    glm::dmat2 slopes;  ///< Of the face's parameters by the piece's.
    Vec2 twist;
};

[[nodiscard]] CellPlace locate_on_cage(const PatchSet& set, PatchId face, const Vec2& uv);

}  // namespace camber
