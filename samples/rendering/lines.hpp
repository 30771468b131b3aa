// Straight lines in space, as curves of two points.
#pragma once

#include <camber/geometry/scene.hpp>

namespace camber::samples {

void add_line(Curves& curves, const Vec3& from, const Vec3& to);
void add_net(Curves& curves, std::span<const Vec3> points, std::size_t columns, bool closed = false);
/// `size` is that of the model.
void add_ribbons(Curves& curves, const MultiSidedPatch& patch, double size);
void add_edges(Curves& curves, const PolygonMesh& mesh);

struct Tooth {
    Vec3 root;
    Vec3 curvature;
    bool follows_last;  ///< It is on the same curve as the tooth before.
};

/// Teeth point away from the centre of curvature. The longest tenth of them are cut to one length.
[[nodiscard]] Curves comb_of(std::span<const Tooth> teeth, double size);

}  // namespace camber::samples
