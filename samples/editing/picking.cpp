#include "editing/picking.hpp"

#include <algorithm>
#include <camber/geometry/edit.hpp>

#include "rendering/overlay.hpp"

namespace camber::viewer {
namespace {

constexpr double nowhere = std::numeric_limits<double>::infinity();

Selection selection_of(const Model& model, PatchId id) {
    const ObjectId object = model.set.patch(id).object;
    return {object, index(id) - model.set.parts()[index(object)].patches.first};
}

double depth_of(const Camera& camera, const Vec3& point) {
    return glm::dot(point - camera.eye, glm::normalize(camera.target - camera.eye));
}

}  // namespace

Ray Pickable::ray_at(const Camera& camera, Vec2 at) const {
    return samples::sight_line(camera, camera.target + move_in_view_plane(camera, camera.target, at),
                               surface.set().bounds());
}

bool Pickable::hides(const Camera& camera, const Vec3& point) const {
    Ray ray = samples::sight_line(camera, point, surface.set().bounds());
    ray.reach = glm::distance(ray.origin, point) - 0.01 * surface.set().bounds().diagonal();
    return ray.reach > 0 && tree.first_hit(ray);
}

Vec2 approach(const Camera& camera, Vec2 at, std::span<const Vec3> line) {
    Vec2 best(nowhere);
    std::optional<Vec2> last;
    for (const Vec3& point : line) {
        const std::optional<Vec2> next = project(camera, point);
        if (last && next && *last != *next) {
            const Vec2 along = *next - *last;
            const double gap = glm::distance(
                at, *last + along * std::clamp(glm::dot(at - *last, along) / glm::dot(along, along), 0.0, 1.0));
            best = gap < best.x ? Vec2(gap, depth_of(camera, point)) : best;
        }
        last = next;
    }
    return best;
}

Polygon trace(const Scene& scene, const Surface& surface, PatchSide side) {
    const Patch& patch = surface.set().patch(side.patch);
    const int steps = patch.family == Family::cage ? 12 : 32;
    const std::optional<Net> net = patch.has_net() ? std::optional(surface.bezier_net(side.patch)) : std::nullopt;
    const double across = side.side == Side::u1 || side.side == Side::v1 ? 1 : 0;
    Polygon points;
    for (int k = 0; k <= steps; ++k) {
        const double t = 1.0 * k / steps;
        points.push_back(net ? evaluate(*net, runs_along_u(side.side) ? Vec2(t, across) : Vec2(across, t)).position
                             : samples::side_point(scene, surface, side, t));
    }
    return points;
}

std::optional<Handle> pick_handle(std::span<const Handle> handles, const Camera& camera, Vec2 at, double reach) {
    std::optional<Handle> best;
    for (const Handle& handle : handles) {
        const std::optional<Vec2> seen = project(camera, handle.position);
        if (seen && glm::distance(*seen, at) <= reach &&
            (!best || depth_of(camera, handle.position) < depth_of(camera, best->position))) {
            best = handle;
        }
    }
    return best;
}

Selection pick(const Model& model, const Pickable& pickable, const Camera& camera, Vec2 at, double reach) {
    const std::optional<SurfaceHit> hit = pickable.tree.first_hit(pickable.ray_at(camera, at));
    Selection selection = hit ? selection_of(model, hit->patch) : Selection{};
    for (std::size_t side = 0; hit && side < model.set.sides(hit->patch).size(); ++side) {
        if (const Vec2 near =
                approach(camera, at, trace(model.scene, pickable.surface, {hit->patch, static_cast<Side>(side)}));
            near.x < reach) {
            selection.side = side;
            reach = near.x;
        }
    }
    const double depth = hit ? depth_of(camera, hit->position) + 0.02 * model.set.bounds().diagonal() : nowhere;
    for (const PatchId id : model.set.curves()) {
        const Vec2 near = approach(camera, at, trace(model.scene, pickable.surface, {id}));
        if (near.x < reach && near.y < depth && samples::is_shown(model.set, id)) {
            selection = selection_of(model, id);
            reach = near.x;
        }
    }
    return selection;
}

std::vector<Handle> all_handles(const Model& model, const std::set<ObjectId>& objects) {
    std::vector<Handle> handles;
    std::set<std::array<double, 3>> seen;
    for (std::size_t k = 0; k < model.scene.objects.size(); ++k) {
        const auto id = static_cast<ObjectId>(k);
        if (model.scene.objects[k].visible && (objects.empty() || objects.contains(id))) {
            for (std::size_t number = 0; const Vec3& point : control_points(model.scene.objects[k])) {
                if (seen.insert({point.x, point.y, point.z}).second) {
                    handles.push_back({{id, number}, point});
                }
                ++number;
            }
        }
    }
    return handles;
}

void select_in_box(const Model& model, const Camera& camera, Vec2 corner, Vec2 opposite, Selection& selection) {
    for (const Handle& handle : all_handles(model, selection.objects())) {
        if (const std::optional<Vec2> seen = project(camera, handle.position);
            seen && glm::clamp(*seen, glm::min(corner, opposite), glm::max(corner, opposite)) == *seen) {
            selection.add(handle.point);
        }
    }
}

}  // namespace camber::viewer
