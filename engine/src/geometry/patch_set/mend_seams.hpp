#pragma once

#include <camber/geometry/patch_set.hpp>

namespace camber {

/// Finds open sides that are one curve, but for their degree, the scale of their weights or a gap within `tolerance`.
/// Returns nets for the tensor-product patches in which such sides are equal; or nothing, if there are none.
///
/// Degree elevation is the same at every beta, so raising the lower degree changes no shape. A gap is closed only if
/// it is small against both patches and they lie on opposite sides of it, which keeps the walls of a thin part apart.
[[nodiscard]] std::vector<Net> mend_seams(const PatchSet& set, double tolerance);

}  // namespace camber
