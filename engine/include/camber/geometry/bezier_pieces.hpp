// Multi-sided patches as tensor-product Bezier patches, for programs that know no others.
#pragma once

#include <camber/geometry/ids.hpp>
#include <camber/geometry/mesh_stream.hpp>
#include <camber/geometry/result.hpp>
#include <camber/geometry/scene.hpp>

namespace camber {

/// How well the pieces follow one multi-sided patch, at the places where they were fitted.
struct PieceReport {
    ObjectId object{};
    std::size_t piece_count = 0;
    double distance = 0;        ///< From the blend, as a share of the diagonal of the boundary's box.
    double largest_crease = 0;  ///< Between two pieces, in degrees.
};

struct PieceOptions {
    double tolerance = 2e-4;  ///< For PieceReport::distance. A patch that cannot meet it still gets its pieces.
    RunJobs run_jobs{};       ///< A job is a patch.
};

struct PieceConversion {
    Scene scene;  ///< Every surface in it is Bezier patches without tension, in the shape that it had.
    std::vector<PieceReport> reports;
};

/// Boundaries stay exact. Neighbours may cut one in different places, which makes T-junctions.
[[nodiscard]] Result<PieceConversion> convert_to_pieces(const Scene& scene, const PieceOptions& options = {});

}  // namespace camber
