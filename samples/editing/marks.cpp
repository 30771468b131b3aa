#include "editing/marks.hpp"

#include <algorithm>
#include <camber/geometry/edit.hpp>

#include "rendering/lines.hpp"

namespace camber::viewer {
namespace {

constexpr std::size_t few_points = 400;

/// Returns the points of the piece.
Polygon add_piece_net(Marks& marks, const Model& model, ObjectId id, std::size_t piece) {
    const Object& object = model.scene.objects[index(id)];
    if (const Cage* cage = cage_of(object)) {
        Polygon corners;
        for (const Cage::Index vertex : cage->mesh.face(cage->drawn_faces()[piece])) {
            corners.push_back(cage->mesh.positions[vertex]);
        }
        samples::add_net(marks.net, corners, corners.size(), true);
        return corners;
    }
    const Net* own = net_of(object, piece);
    const NetView net = own ? *own : model.set.net(patch_of(model, id, piece));
    if (own) {
        samples::add_net(marks.net, net.points, net.degrees.v + 1);
    }
    return {net.points.begin(), net.points.end()};
}

void add_object_net(Marks& marks, const Object& object, double size) {
    if (const Cage* cage = cage_of(object)) {
        samples::add_edges(marks.net, cage->mesh);
    } else if (const auto* patch = std::get_if<MultiSidedPatch>(&object.shape)) {
        samples::add_ribbons(marks.net, *patch, size);
    } else if (const auto* shape = std::get_if<InterpolatedGrid>(&object.shape)) {
        samples::add_net(marks.net, shape->grid.points, shape->grid.columns, shape->grid.closed_v);
    }
}

void add_box(Marks& marks, const Box& box) {
    const auto corner = [&](int k) { return glm::mix(box.min, box.max, Vec3(k % 2, k / 2 % 2, k / 4 % 2)); };
    for (int k = 0; k < 8; ++k) {
        for (const int step : {1, 2, 4}) {
            if ((k & step) == 0) {
                samples::add_line(marks.net, corner(k), corner(k + step));
            }
        }
    }
}

void add_object(Marks& marks, const Model& model, const Selection& selection, ObjectId id) {
    const Object& object = model.scene.objects[index(id)];
    const Polygon points = control_points(object);
    const bool takes_all = points.size() <= few_points || std::holds_alternative<MultiSidedPatch>(object.shape);
    Polygon near;
    for (const std::size_t piece : selection.pieces_of(id)) {
        std::ranges::copy(add_piece_net(marks, model, id, piece), std::back_inserter(near));
    }
    if (takes_all) {
        add_object_net(marks, object, model.set.bounds().diagonal());
    }
    if (near.empty() && selection.points.empty()) {
        add_box(marks, bounding_box(points));
    }
    for (std::size_t k = 0; k < points.size(); ++k) {
        if (takes_all || selection.points.contains({id, k}) || std::ranges::count(near, points[k]) > 0) {
            marks.handles.push_back({{id, k}, points[k]});
        }
    }
}

}  // namespace

Marks marks_of(const Model& model, const Selection& selection) {
    Marks marks;
    if (!selection.object) {
        return marks;
    }
    for (const ObjectId id : selection.objects()) {
        if (model.scene.objects[index(id)].visible) {
            add_object(marks, model, selection, id);
        }
    }
    const Surface surface(model.set, model.scene.beta);
    for (const auto& [object, piece] : selection.all()) {
        if (!piece) {
            continue;
        }
        const PatchId id = patch_of(model, object, *piece);
        const std::size_t sides = is_curve(model.scene.objects[index(object)]) ? 1 : model.set.sides(id).size();
        for (std::size_t side = 0; side < sides; ++side) {
            if (selection.side.value_or(side) == side) {
                marks.outlines.push_back(trace(model.scene, surface, {id, static_cast<Side>(side)}));
            }
        }
    }
    if (selection.piece && selection.points.empty() && model.set.patch(patch_of(model, selection)).degrees.v > 0) {
        const Net net = surface.bezier_net(patch_of(model, selection));
        const SurfacePoint at = evaluate(net, Vec2(0.12));
        marks.arrows = {{at.position, at.position + 0.3 * at.su}, {at.position, at.position + 0.3 * at.sv}};
    }
    const Polygon moved = moved_points(model, selection);
    marks.pivot = moved.empty() ? Vec3(0) : bounding_box(moved).center();
    return marks;
}

}  // namespace camber::viewer
