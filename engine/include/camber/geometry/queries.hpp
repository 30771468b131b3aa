// Questions about the true surface, in double precision. No mesh is involved.
#pragma once

#include <camber/geometry/surface.hpp>

namespace camber {

struct Ray {
    Vec3 origin{0};
    Vec3 direction{0, 0, 1};                                 ///< Of any length but 0.
    double reach = std::numeric_limits<double>::infinity();  ///< In model units.
};

struct SurfaceHit {
    PatchId patch{};
    Vec2 uv{};
    Vec3 position{};
    Vec3 normal{};        ///< Su x Sv, normalised.
    double distance = 0;  ///< From the origin of the ray, or from the point.
};

enum class HiddenObjects : bool { skipped, included };

/// The nets of a surface in a tree of boxes. It is immutable: copies share their data, and any thread may use it.
/// A multi-sided patch or a cage counts as its pieces, which is how it is drawn.
class SurfaceIndex {
public:
    explicit SurfaceIndex(const Surface& surface, HiddenObjects hidden = HiddenObjects::included);

    /// From either side. A ray that passes within rounding of a seam or a pole hits.
    [[nodiscard]] std::optional<SurfaceHit> first_hit(const Ray& ray) const;
    /// Nothing if there are no patches.
    [[nodiscard]] std::optional<SurfaceHit> closest_point(const Vec3& point) const;

private:
    struct Data;
    std::shared_ptr<const Data> data_;
};

}  // namespace camber
