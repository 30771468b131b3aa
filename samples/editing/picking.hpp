// What is under the mouse. Places in the picture are those of rendering/projection.hpp.
#pragma once

#include "editing/selection.hpp"
#include "rendering/projection.hpp"

namespace camber::viewer {

using samples::move_in_view_plane;
using samples::project;

/// A model at its beta, ready for rays.
struct Pickable {
    Pickable(const PatchSet& set, Beta beta) : surface(set, beta), tree(surface, HiddenObjects::skipped) {}

    [[nodiscard]] Ray ray_at(const Camera& camera, Vec2 at) const;
    /// Whether a surface lies between the eye and the point.
    [[nodiscard]] bool hides(const Camera& camera, const Vec3& point) const;

    Surface surface;
    SurfaceIndex tree;
};

struct Handle {
    PointOf point;
    Vec3 position;

    friend bool operator==(const Handle&, const Handle&) = default;
};

/// How near a line comes to a place in the picture, and how far along the sight it is there.
[[nodiscard]] Vec2 approach(const Camera& camera, Vec2 at, std::span<const Vec3> line);

/// Some points along a side of a patch, or along a segment of a curve.
[[nodiscard]] Polygon trace(const Scene& scene, const Surface& surface, PatchSide side);

/// Of those within `reach`, the one nearest the eye.
[[nodiscard]] std::optional<Handle> pick_handle(std::span<const Handle> handles, const Camera& camera, Vec2 at,
                                                double reach);

/// The curve or the patch there, and its side if one is within `reach`.
[[nodiscard]] Selection pick(const Model& model, const Pickable& pickable, const Camera& camera, Vec2 at, double reach);

/// The control points of these objects, or of all if there are none. Of those that coincide, one.
[[nodiscard]] std::vector<Handle> all_handles(const Model& model, const std::set<ObjectId>& objects = {});

/// Adds the points within a rectangle: those of the selected objects, or of all if there are none.
void select_in_box(const Model& model, const Camera& camera, Vec2 corner, Vec2 opposite, Selection& selection);

}  // namespace camber::viewer
