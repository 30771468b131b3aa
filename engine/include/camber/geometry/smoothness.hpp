// How smoothly the patches of a model meet.
#pragma once

#include <camber/geometry/surface.hpp>

namespace camber {

enum class Smoothness : std::uint8_t {
    c0,  ///< A crease.
    g1,  ///< The tangent planes agree.
    c1,  ///< So do the derivatives across the seam.
    c2,  ///< So do the second derivatives.
};

/// Files round their numbers, so a crease under this many degrees is none. Derivatives get the same leeway.
inline constexpr double smooth_angle = 0.05;

struct SeamReport {
    SeamId seam{};
    Smoothness smoothness = Smoothness::c2;
    double angle = 0;  ///< The largest between the tangent planes, in degrees.
    /// The second side's derivative across the seam over the first's, if that is one number along the whole seam.
    std::optional<double> ratio{};
};

struct CornerReport {
    Vec3 position{};
    std::size_t seam_count = 0;              ///< The shared seams that end here.
    Smoothness smoothness = Smoothness::c2;  ///< The least of theirs, at this end.
    double angle = 0;
};

struct SmoothnessReport {
    std::vector<SeamReport> seams;  ///< Those that two sides share.
    std::vector<CornerReport> corners;
};

/// Samples every seam. A side of a multi-sided patch has no derivative across it, so it is at most G1.
[[nodiscard]] SmoothnessReport classify(const Surface& surface);

/// One seam, which two sides must share.
[[nodiscard]] SeamReport classify(const Surface& surface, SeamId seam);

}  // namespace camber
