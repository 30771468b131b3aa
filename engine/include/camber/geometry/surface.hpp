#pragma once

#include <camber/geometry/evaluate.hpp>
#include <camber/geometry/patch_set.hpp>

namespace camber {

/// A PatchSet at one shared beta. Any number of threads may use it at once.
class Surface {
public:
    /// `beta` must be valid.
    Surface(PatchSet set, Beta beta);

    [[nodiscard]] const PatchSet& set() const { return set_; }

    /// The Bezier-equivalent net of a patch, with each boundary row taken from its seam.
    [[nodiscard]] Net bezier_net(PatchId id) const;
    /// The same in the caller's storage, which has room for the net. max_net_size is always enough.
    NetView bezier_net(PatchId id, std::span<Vec3> storage) const;

    [[nodiscard]] SurfacePoint evaluate(PatchId id, Vec2 uv) const;

private:
    PatchSet set_;
    Beta beta_;
};

}  // namespace camber
