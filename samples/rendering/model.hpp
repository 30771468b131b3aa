#pragma once

#include <camber/geometry/surface.hpp>
#include <string>

namespace camber::samples {

/// What a conversion to BS-patches did.
struct BsReport {
    PatchSet before;  ///< The same patches as they were drawn.
    double largest_move;
    double largest_crease;
    Beta beta;  ///< At which those two hold.
};

/// A scene with its PatchSet.
struct Model {
    Scene scene;
    PatchSet set;
    std::optional<BsReport> bs{};
};

/// Each of these throws if the scene is not valid.
[[nodiscard]] Model compile(Scene scene, BuildOptions options = {});
[[nodiscard]] Model compile_as_bs(const Scene& scene, std::size_t rounds);

[[nodiscard]] inline bool is_shown(const PatchSet& set, PatchId id) {
    return set.parts()[index(set.patch(id).object)].visible;
}

/// The unit vector along an axis.
[[nodiscard]] inline Vec3 direction_of(Axis axis) {
    return {axis == Axis::x, axis == Axis::y, axis == Axis::z};
}

/// Points of the shown surfaces, about `count` of them, each with the area that it stands for.
[[nodiscard]] std::vector<std::pair<SurfacePoint, double>> scatter(const Surface& surface, std::size_t count);

/// One for each multi-sided patch or cage whose pieces miss their tolerance.
[[nodiscard]] std::vector<std::string> piece_warnings(const Model& model);

/// Whether some BS-patch has different betas in u and v, under which it is none.
[[nodiscard]] bool tension_breaks_bs(const Model& model);
inline constexpr const char* broken_bs_note =
    "with different betas in u and v, BS-patches do not keep their cubic diagonals";

}  // namespace camber::samples
