// T-junctions, as the back ends see them.
//
// The corners on a ranged seam cut it into segments. A segment is a Bezier curve with a level of its own, and every
// side along it takes its boundary vertices from that curve, so they cannot come apart.
//
// Tension moves the control points of the seam's own curve. Stencils pass those moves on to the segments and to the
// nets: a ranged side follows the seam, and the rest of a net follows its corners.
#pragma once

#include <camber/geometry/surface.hpp>
#include <unordered_map>

namespace camber {

enum class CurveId : std::uint32_t {};

struct StencilTerm {
    CurveId curve{};  ///< That of a seam.
    std::uint32_t point = 0;
    double factor = 0;
};

/// The sum of its terms is a homogeneous move, for each unit of its target's weight.
using Stencil = std::vector<StencilTerm>;

/// The curve of a whole seam, or of a segment.
struct JunctionCurve {
    Polygon points;
    std::vector<double> weights{};    ///< Empty unless it is rational.
    BetaSource beta{};                ///< 0 for a segment.
    std::vector<Stencil> stencils{};  ///< By point; or none, if nothing moves it.
    std::vector<PatchSide> sides{};   ///< Those along a segment.
    Polygon taut_points{};            ///< For a segment of a cage, where an infinite beta takes its points.

    [[nodiscard]] NetView net() const { return {{points.size() - 1, 0}, points, weights}; }
};

/// The part of a side that lies on one segment.
struct SegmentUse {
    CurveId curve{};
    Side side{};
    float from = 0;  ///< In the side's parameter, so it is below `to`.
    float to = 1;
    bool reversed = false;  ///< The side runs against the segment.

    friend bool operator==(const SegmentUse&, const SegmentUse&) = default;
};

/// A patch that has a ranged side, or a corner that tension moves.
struct JunctionPatch {
    std::vector<SegmentUse> uses;   ///< Those of one side follow each other, in the order of its parameter.
    std::vector<Stencil> stencils;  ///< By point; or none.
    std::array<Vec2, 4> ranges{};   ///< By Side: see PatchSet::seam_range().
};

struct Junctions {
    std::vector<JunctionCurve> curves;
    std::unordered_map<PatchId, JunctionPatch> patches;
    std::unordered_map<SeamId, std::vector<CurveId>> segments;
    std::size_t vertex_count = 0;

    [[nodiscard]] const JunctionCurve& curve(CurveId id) const { return curves[index(id)]; }
};

/// Null for a patch that no junction touches.
[[nodiscard]] inline const JunctionPatch* junctions_of(const PatchSet& set, PatchId id) {
    if (set.junctions() == nullptr) {
        return nullptr;
    }
    const auto found = set.junctions()->patches.find(id);
    return found == set.junctions()->patches.end() ? nullptr : &found->second;
}

[[nodiscard]] inline std::span<const SegmentUse> segment_uses(const PatchSet& set, PatchId id) {
    const JunctionPatch* patch = junctions_of(set, id);
    return patch ? patch->uses : std::span<const SegmentUse>{};
}

/// How far one beta moves the control points of the ranged seams. shaders/nets/stencils.comp is the same for the
/// device.
class JunctionMoves {
public:
    JunctionMoves(const PatchSet& set, Beta shared);

    /// `weights` may be empty.
    void apply(std::span<const Stencil> stencils, std::span<Vec3> points, std::span<double> weights) const;
    /// The Bezier curve of a segment, in the caller's storage if it moves. Its ends are exactly the corners of the
    /// nets.
    [[nodiscard]] NetView moved(const JunctionCurve& segment, Polygon& points, std::vector<double>& weights) const;

private:
    Vec3 origin_;
    Beta shared_;
    std::vector<std::vector<Vec4>> moves_;  ///< By curve and point, homogeneous about the origin.
};

}  // namespace camber
