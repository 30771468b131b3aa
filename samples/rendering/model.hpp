#pragma once

#include <camber/geometry/patch_set.hpp>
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

/// One for each multi-sided patch or cage whose pieces miss their tolerance.
[[nodiscard]] std::vector<std::string> piece_warnings(const Model& model);

/// Whether some BS-patch has different betas in u and v, under which it is none.
[[nodiscard]] bool tension_breaks_bs(const Model& model);
inline constexpr const char* broken_bs_note =
    "with different betas in u and v, BS-patches do not keep their cubic diagonals";

}  // namespace camber::samples
