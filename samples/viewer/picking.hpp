// What is under the mouse. Places in the picture are measured from its centre, in heights of the picture, with y down.
#pragma once

#include <camber/geometry/mesh.hpp>
#include <camber/geometry/surface.hpp>

#include "viewer/document.hpp"

namespace camber::viewer {

/// Each member narrows the one before, except `point`, which needs only the object.
struct Selection {
    std::optional<ObjectId> object{};
    std::optional<std::size_t> piece{};  ///< A patch or a segment, counted within the object.
    std::optional<std::size_t> side{};
    std::optional<std::size_t> point{};  ///< Among control_points().

    friend bool operator==(const Selection&, const Selection&) = default;
};

/// Drops what the model no longer has.
[[nodiscard]] Selection kept_in(const Model& model, Selection selection);

/// There must be a piece.
[[nodiscard]] PatchId patch_of(const Model& model, const Selection& selection);

/// The sides to draw a line on.
[[nodiscard]] std::vector<PatchSide> outline_of(const Model& model, const Selection& selection);

/// Empty behind the eye.
[[nodiscard]] std::optional<Vec2> project(const Camera& camera, const Vec3& point);

struct Handle {
    std::size_t point;
    Vec3 position;
};

/// The control points that can be dragged: all those of a small object, and of a large one those near the piece.
[[nodiscard]] std::vector<Handle> handles_of(const Model& model, const Selection& selection);

/// Of those within `reach`, the one nearest the eye.
[[nodiscard]] std::optional<Handle> pick_handle(std::span<const Handle> handles, const Camera& camera, Vec2 at,
                                                double reach);

/// The curve or the patch there, and its side if one is within `reach`.
[[nodiscard]] Selection pick(const Model& model, const Camera& camera, Vec2 at, double reach);

}  // namespace camber::viewer
