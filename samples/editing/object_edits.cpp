#include "editing/object_edits.hpp"

#include <algorithm>
#include <camber/geometry/edit.hpp>
#include <glm/ext/matrix_transform.hpp>

#include "gallery/shapes.hpp"
#include "rendering/require.hpp"

namespace camber::viewer {
namespace {

using samples::direction_of;
using samples::require;

/// Where both a point and its image are dragged, the one on the side of the plane that has more of them leads.
std::vector<Drag> with_symmetry(std::vector<Drag> drags, const Vec3& normal, double tolerance) {
    double lean = tolerance;
    std::ranges::for_each(drags, [&](const Drag& drag) { lean += glm::dot(drag.from, normal); });
    std::ranges::stable_sort(drags, {}, [&](const Drag& drag) { return lean * glm::dot(drag.from, normal) > 0; });
    std::vector<Drag> all;
    for (auto [from, to] : drags) {
        to -= std::abs(glm::dot(from, normal)) <= tolerance ? glm::dot(to - from, normal) * normal : Vec3(0);
        all.insert(all.end(), {{glm::reflect(from, normal), glm::reflect(to, normal)}, {from, to}});
    }
    return all;
}

/// An interpolating object as plain segments or patches, in the shape that it has.
void make_plain(Object& object, const Model& model, ObjectId id) {
    if (tension_of(object) == nullptr) {
        return;
    }
    const Surface surface(model.set, model.scene.beta);
    Curves curves;
    Patches patches;
    for (const PatchId piece : model.set.parts()[index(id)].patches) {
        if (is_curve(object)) {
            curves.segments.push_back({surface.bezier_polygon(piece)});
        } else {
            patches.patches.push_back({surface.bezier_net(piece)});
        }
    }
    object.beta = object.beta.value_or(model.scene.beta) == Beta{} ? object.beta : Beta{};
    object.shape = is_curve(object) ? Shape(curves) : Shape(patches);
}

/// Tells whether any is left.
template <class Element>
bool erase_numbered(std::vector<Element>& all, const std::set<std::size_t>& numbers) {
    std::vector<Element> kept;
    for (std::size_t k = 0; k < all.size(); ++k) {
        if (!numbers.contains(k)) {
            kept.push_back(std::move(all[k]));
        }
    }
    all = std::move(kept);
    return !all.empty();
}

bool erase_pieces(Object& object, const std::set<std::size_t>& pieces) {
    if (auto* shape = std::get_if<Patches>(&object.shape)) {
        std::erase_if(shape->joins, [&](const Join& join) {
            return pieces.contains(join.first.patch) || pieces.contains(join.second.patch);
        });
        for (Join& join : shape->joins) {
            for (std::size_t* patch : {&join.first.patch, &join.second.patch}) {
                *patch -= static_cast<std::size_t>(std::distance(pieces.begin(), pieces.lower_bound(*patch)));
            }
        }
        return erase_numbered(shape->patches, pieces);
    }
    if (auto* shape = std::get_if<BsPatches>(&object.shape)) {
        return erase_numbered(shape->patches, pieces);
    }
    auto* curves = std::get_if<Curves>(&object.shape);
    return curves != nullptr && erase_numbered(curves->segments, pieces);
}

void reverse_curve(std::vector<CurveSegment>& segments) {
    std::ranges::reverse(segments);
    for (CurveSegment& segment : segments) {
        std::ranges::reverse(segment.points);
        std::ranges::reverse(segment.weights);
    }
}

}  // namespace

void move_selection(Scene& scene, const Model& model, const Selection& selection, const Mat4& map, MoveRules rules) {
    if (moves_whole(model, selection) && !rules.symmetry) {
        std::ranges::for_each(selection.objects(),
                              [&](ObjectId id) { require(apply_transform(scene.objects[index(id)], map)); });
        return;
    }
    std::vector<Drag> drags;
    std::ranges::for_each(moved_points(model, selection),
                          [&](const Vec3& point) { drags.push_back({point, map * Vec4(point, 1)}); });
    if (rules.symmetry) {
        drags = with_symmetry(std::move(drags), direction_of(*rules.symmetry), 1e-9 * model.set.bounds().diagonal());
    }
    require(drag_points(scene, model.set, drags, rules.keeps_smoothness ? Smoothness::c2 : Smoothness::c0));
}

void duplicate_objects(Scene& scene, const std::set<ObjectId>& objects) {
    Box box;
    for (const ObjectId id : objects) {
        std::ranges::for_each(control_points(scene.objects[index(id)]), [&](const Vec3& point) { box.add(point); });
    }
    const Vec3 way = direction_of(scene.up == Axis::x ? Axis::y : Axis::x);
    for (const ObjectId id : objects) {
        Object copy = scene.objects[index(id)];
        copy.name += " copy";
        require(apply_transform(copy, glm::translate(Mat4(1), way * (box.max - box.min + 0.1 * box.diagonal()))));
        scene.objects.push_back(std::move(copy));
    }
}

void mirror_objects(Scene& scene, const std::set<ObjectId>& objects, Axis axis) {
    for (const ObjectId id : objects) {
        Object image = scene.objects[index(id)];
        const Polygon points = control_points(image);
        if (const Box box = bounding_box(points);
            glm::dot(box.min * box.max, direction_of(axis)) < -1e-6 * box.diagonal() * box.diagonal()) {
            throw std::runtime_error('"' + image.name + "\" lies on both sides of that plane; move it to one");
        }
        if (Cage* cage = cage_of(scene.objects[index(id)])) {
            mirror_cage(*cage, direction_of(axis));
        } else {
            image.name += " mirrored";
            require(apply_transform(image, glm::scale(Mat4(1), 1.0 - 2.0 * direction_of(axis))));
            scene.objects.push_back(std::move(image));
        }
    }
}

void delete_objects(Scene& scene, const std::set<ObjectId>& objects) {
    std::set<std::size_t> numbers;
    std::ranges::for_each(objects, [&](ObjectId id) { numbers.insert(index(id)); });
    erase_numbered(scene.objects, numbers);
}

Faces selected_faces(const Scene& scene, const Selection& selection, ObjectId cage, Symmetry symmetry) {
    const Cage& own = *cage_of(scene.objects[index(cage)]);
    const std::vector<Cage::Index> drawn = own.drawn_faces();
    Faces faces;
    std::ranges::for_each(selection.pieces_of(cage), [&](std::size_t piece) { faces.insert(drawn[piece]); });
    return symmetry ? with_mirror_images(own, faces, direction_of(*symmetry)) : faces;
}

void delete_pieces(Scene& scene, const Model& model, const Selection& selection, Symmetry symmetry) {
    std::set<ObjectId> emptied;
    for (const ObjectId id : selection.objects()) {
        Object& object = scene.objects[index(id)];
        bool is_left = !selection.pieces_of(id).empty();
        if (Cage* cage = cage_of(object); cage != nullptr && is_left) {
            delete_faces(*cage, selected_faces(scene, selection, id, symmetry));
            is_left = !cage->drawn_faces().empty();
        } else if (is_left) {
            make_plain(object, model, id);
            is_left = erase_pieces(object, selection.pieces_of(id));
        }
        if (!is_left) {
            emptied.insert(id);
        }
    }
    delete_objects(scene, emptied);
}

void revolve_curve(Scene& scene, const Model& model, ObjectId curve, Axis axis, double degrees) {
    Object& own = scene.objects[index(curve)];
    const Surface surface(model.set, model.scene.beta);
    Patches shape;
    for (const PatchId id : model.set.parts()[index(curve)].patches) {
        samples::add_revolved(shape, surface.bezier_net(id), direction_of(axis), degrees);
    }
    own.visible = false;
    scene.objects.push_back({own.name + " revolved", std::move(shape), own.color,
                             scene.beta == Beta{} ? std::nullopt : std::optional(Beta{})});
}

void join_curves(Scene& scene, const Model& model, ObjectId first, ObjectId second, Continuity continuity) {
    const auto segments_of = [&](ObjectId id) -> std::vector<CurveSegment>& {
        make_plain(scene.objects[index(id)], model, id);
        return std::get<Curves>(scene.objects[index(id)].shape).segments;
    };
    std::vector<CurveSegment>& a = segments_of(first);
    std::vector<CurveSegment>& b = segments_of(second);
    for (std::size_t k = 0; k < b.size() && scene.objects[index(first)].beta != scene.objects[index(second)].beta;
         ++k) {
        b[k].beta = beta_of(scene, second, k).u;
    }
    const auto gap = [&](const Vec3& end) {
        return std::min(glm::distance(end, b.front().points.front()), glm::distance(end, b.back().points.back()));
    };
    if (gap(a.front().points.front()) < gap(a.back().points.back())) {
        reverse_curve(a);
    }
    if (glm::distance(a.back().points.back(), b.front().points.front()) > gap(a.back().points.back())) {
        reverse_curve(b);
    }
    if (continuity != Continuity::c0 && a.back().weights.size() + b.front().weights.size() > 0) {
        throw std::runtime_error("rational curves can only be joined C0");
    }
    b.front().points = require(join(a.back().points, beta_of(scene, first, a.size() - 1).u, b.front().points,
                                    beta_of(scene, second, 0).u, continuity));
    b.front().points.front() = a.back().points.back();
    a.insert(a.end(), b.begin(), b.end());
    delete_objects(scene, {second});
}

std::optional<std::size_t> open_side(const Model& model, const Selection& selection) {
    if (!selection.piece || is_curve(model.scene.objects[index(*selection.object)])) {
        return std::nullopt;
    }
    const std::span sides = model.set.sides(patch_of(model, selection));
    for (std::size_t side = 0; side < sides.size(); ++side) {
        const Seam& seam = model.set.seams()[index(sides[side].seam)];
        if (selection.side.value_or(side) == side && seam.side_count == 1 && !seam.collapsed) {
            return side;
        }
    }
    return std::nullopt;
}

void fill_open_side(Scene& scene, const Model& model, const Selection& selection, std::size_t rows) {
    const std::size_t side = open_side(model, selection).value();
    Object& object = scene.objects[index(*selection.object)];
    if (Cage* cage = cage_of(object)) {
        fill_cage_hole(*cage, cage->drawn_faces()[*selection.piece], side);
    } else {
        scene.objects.push_back(
            {"fill", require(fill_hole(scene, model.set, {patch_of(model, selection), static_cast<Side>(side)}, rows)),
             object.color});
    }
}

}  // namespace camber::viewer
