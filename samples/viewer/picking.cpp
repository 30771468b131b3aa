#include "viewer/picking.hpp"

#include <algorithm>
#include <camber/geometry/edit.hpp>
#include <camber/geometry/queries.hpp>
#include <cmath>
#include <glm/trigonometric.hpp>

#include "rendering/overlay.hpp"
#include "viewer/orbit.hpp"

namespace camber::viewer {
namespace {

constexpr double nowhere = std::numeric_limits<double>::infinity();

bool is_shown(const Model& model, PatchId id) {
    return model.scene.objects[index(model.set.patch(id).object)].visible;
}

/// How near a curve comes to a place in the picture, and how far from the eye it is there.
template <class PointAt>
Vec2 approach(const Camera& camera, Vec2 at, const PointAt& point_at) {
    constexpr int steps = 32;
    Vec2 best(nowhere);
    std::optional<Vec2> last;
    for (int k = 0; k <= steps; ++k) {
        const Vec3 point = point_at(1.0 * k / steps);
        const std::optional<Vec2> next = project(camera, point);
        if (last && next && *last != *next) {
            const Vec2 along = *next - *last;
            const double gap = glm::distance(
                at, *last + along * std::clamp(glm::dot(at - *last, along) / glm::dot(along, along), 0.0, 1.0));
            best = gap < best.x ? Vec2(gap, glm::distance(camera.eye, point)) : best;
        }
        last = next;
    }
    return best;
}

Selection selection_of(const Model& model, PatchId id) {
    const ObjectId object = model.set.patch(id).object;
    return {object, index(id) - model.set.parts()[index(object)].patches.first};
}

}  // namespace

Selection kept_in(const Model& model, Selection selection) {
    if (!selection.object || index(*selection.object) >= model.scene.objects.size()) {
        return {};
    }
    const Object& object = model.scene.objects[index(*selection.object)];
    if (selection.piece >= model.set.parts()[index(*selection.object)].patches.count) {
        selection.piece.reset();
    }
    if (!selection.piece || is_curve(object) || selection.side >= model.set.sides(patch_of(model, selection)).size()) {
        selection.side.reset();
    }
    if (selection.point && *selection.point >= control_points(object).size()) {
        selection.point.reset();
    }
    return selection;
}

PatchId patch_of(const Model& model, const Selection& selection) {
    return static_cast<PatchId>(model.set.parts()[index(*selection.object)].patches.first + *selection.piece);
}

std::vector<PatchSide> outline_of(const Model& model, const Selection& selection) {
    std::vector<PatchSide> sides;
    if (selection.piece && !is_curve(model.scene.objects[index(*selection.object)])) {
        const PatchId id = patch_of(model, selection);
        for (std::size_t side = 0; side < model.set.sides(id).size(); ++side) {
            if (selection.side.value_or(side) == side) {
                sides.push_back({id, static_cast<Side>(side)});
            }
        }
    }
    return sides;
}

std::optional<Vec2> project(const Camera& camera, const Vec3& point) {
    const Vec4 seen = view_matrix(camera) * Vec4(point, 1);
    const double height = -2 * seen.z * std::tan(glm::radians(camera.fov_degrees) / 2);
    return height > 0 ? std::optional(Vec2(seen.x, -seen.y) / height) : std::nullopt;
}

std::vector<Handle> handles_of(const Model& model, const Selection& selection) {
    if (!selection.object || !model.scene.objects[index(*selection.object)].visible) {
        return {};
    }
    constexpr std::size_t few = 400;
    const Object& object = model.scene.objects[index(*selection.object)];
    const std::vector<Vec3> points = control_points(object);
    const bool takes_all = points.size() <= few || std::holds_alternative<MultiSidedPatch>(object.shape);
    std::span<const Vec3> near;
    Polygon corners;
    if (const Cage* cage = cage_of(object); cage != nullptr && selection.piece) {
        for (const Cage::Index vertex : cage->mesh.face(cage->drawn_faces()[*selection.piece])) {
            corners.push_back(points[vertex]);
        }
        near = corners;
    } else if (selection.piece && !takes_all) {
        const Net* own = net_of(object, *selection.piece);
        near = own ? own->points() : model.set.net(patch_of(model, selection)).points;
    }
    std::vector<Handle> handles;
    for (std::size_t k = 0; k < points.size(); ++k) {
        if (takes_all || selection.point == k || std::ranges::count(near, points[k]) > 0) {
            handles.push_back({k, points[k]});
        }
    }
    return handles;
}

std::optional<Handle> pick_handle(std::span<const Handle> handles, const Camera& camera, Vec2 at, double reach) {
    std::optional<Handle> best;
    for (const Handle& handle : handles) {
        const std::optional<Vec2> seen = project(camera, handle.position);
        if (seen && glm::distance(*seen, at) <= reach &&
            (!best || glm::distance(camera.eye, handle.position) < glm::distance(camera.eye, best->position))) {
            best = handle;
        }
    }
    return best;
}

Selection pick(const Model& model, const Camera& camera, Vec2 at, double reach) {
    const Surface surface(model.set, model.scene.beta);
    const Vec3 ray = glm::normalize(camera.target + move_in_view_plane(camera, camera.target, at) - camera.eye);
    const SurfaceHit hit = SurfaceIndex(surface, HiddenObjects::skipped)
                               .first_hit({camera.eye, ray})
                               .value_or(SurfaceHit{.distance = nowhere});
    Selection selection = hit.distance < nowhere ? selection_of(model, hit.patch) : Selection{};
    for (std::size_t side = 0; selection.object && side < model.set.sides(hit.patch).size(); ++side) {
        const auto point_at = [&](double t) {
            return samples::side_point(model.scene, surface, {hit.patch, static_cast<Side>(side)}, t);
        };
        if (const Vec2 near = approach(camera, at, point_at); near.x < reach) {
            selection.side = side;
            reach = near.x;
        }
    }
    for (const PatchId id : model.set.curves()) {
        const Net bezier = surface.bezier_net(id);
        const Vec2 near = approach(camera, at, [&](double t) { return evaluate(bezier, {t, 0}).position; });
        if (near.x < reach && near.y < 1.01 * hit.distance && is_shown(model, id)) {
            selection = selection_of(model, id);
            reach = near.x;
        }
    }
    return selection;
}

}  // namespace camber::viewer
