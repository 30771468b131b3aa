// The first pass of a streamed weld: all that must be known before anything is written.
#pragma once

#include "cpu/evaluator.hpp"
#include "cpu/patch_topology.hpp"

namespace camber::cpu {

struct PatchFindings {
    double volume = 0;  ///< Six times that of the cone from the origin.
    std::uint32_t inner_count = 0;
    std::uint32_t triangle_count = 0;  ///< Without those that a pole collapses.
    std::uint32_t rim_count = 0;
    bool needs_repair = false;
};

struct RimSample {
    VertexIndex point;
    Float3 position;
    Float3 normal;
};

/// An edge of a triangle between two seam points, which more than two triangles might share.
struct Chord {
    std::array<VertexIndex, 2> ends;
    PatchId patch;
};

/// Of consecutive patches.
struct Findings {
    std::vector<PatchFindings> patches;
    std::vector<RimSample> rims;
    std::vector<Chord> chords;
};

/// The vertices of consecutive patches.
class EvaluatedRange {
public:
    EvaluatedRange(const Surface& surface, const Layout& layout, PatchRange range);

    [[nodiscard]] Vertices of(PatchId id);

private:
    const Layout* layout_;
    Slice all_;
    std::unique_ptr<Float3[]> floats_;  // NOLINT(*-avoid-c-arrays): a vector would clear it first
};

[[nodiscard]] Findings survey(const Surface& surface, const Layout& layout, const SeamPoints& seam_points,
                              PatchRange range);

}  // namespace camber::cpu
