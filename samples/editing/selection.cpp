#include "editing/selection.hpp"

#include <algorithm>
#include <camber/geometry/edit.hpp>

namespace camber::viewer {
namespace {

std::size_t piece_count(const Model& model, ObjectId object) {
    return model.set.parts()[index(object)].patches.count;
}

/// An object that is not where it was has lost others before it, or is gone itself.
std::optional<ObjectId> same_object(const Model& before, const Model& after, ObjectId id) {
    const std::vector<Object>& objects = after.scene.objects;
    if (objects.size() == before.scene.objects.size() ||
        (index(id) < objects.size() && objects[index(id)].name == before.scene.objects[index(id)].name)) {
        return id;
    }
    const auto found = std::ranges::find(objects, before.scene.objects[index(id)]);
    return found == objects.end() ? std::nullopt : std::optional(static_cast<ObjectId>(found - objects.begin()));
}

std::optional<Picked> carried_part(const Model& before, const Model& after, const Picked& picked) {
    const std::optional<ObjectId> object = same_object(before, after, picked.object);
    if (!object || !picked.piece || piece_count(before, picked.object) == piece_count(after, *object)) {
        return object ? std::optional(Picked{*object, picked.piece}) : std::nullopt;
    }
    const PatchId old = patch_of(before, picked.object, *picked.piece);
    if (piece_count(after, *object) == 0 || !before.set.patch(old).has_net() ||
        !after.set.patch(patch_of(after, *object, 0)).has_net()) {
        return Picked{*object, *picked.piece < piece_count(after, *object) ? picked.piece : std::nullopt};
    }
    const Vec3 place = evaluate(before.set.net(old), Vec2(0.45)).position;
    std::vector<double> distances;
    for (const PatchId id : after.set.parts()[index(*object)].patches) {
        distances.push_back(glm::distance(place, evaluate(after.set.net(id), Vec2(0.5)).position));
    }
    return Picked{*object, static_cast<std::size_t>(std::ranges::min_element(distances) - distances.begin())};
}

}  // namespace

std::vector<Picked> Selection::all() const {
    std::vector<Picked> picks = others;
    if (object) {
        picks.push_back({*object, piece});
    }
    return picks;
}

std::set<ObjectId> Selection::objects() const {
    std::set<ObjectId> ids;
    std::ranges::for_each(all(), [&](const Picked& picked) { ids.insert(picked.object); });
    return ids;
}

std::set<std::size_t> Selection::pieces_of(ObjectId id) const {
    std::set<std::size_t> pieces;
    for (const Picked& picked : all()) {
        if (picked.object == id && picked.piece) {
            pieces.insert(*picked.piece);
        }
    }
    return pieces;
}

void Selection::toggle(const Selection& more) {
    if (!more.object) {
        return;
    }
    std::vector<Picked> picks = all();
    if (const Picked picked{*more.object, more.piece}; std::erase(picks, picked) == 0) {
        picks.push_back(picked);
    }
    *this = picks.empty() ? Selection{}
                          : Selection{picks.back().object, picks.back().piece, {}, {picks.begin(), picks.end() - 1}};
}

void Selection::add(PointOf point) {
    if (!object) {
        object = point.object;
    } else if (object != point.object && std::ranges::count(others, point.object, &Picked::object) == 0) {
        others.push_back({point.object});
    }
    side.reset();
    points.insert(point);
}

Selection carried_over(const Model& before, const Model& after, const Selection& selection) {
    Selection kept;
    for (const Picked& picked : selection.all()) {
        if (const std::optional<Picked> same = carried_part(before, after, picked)) {
            kept = {same->object, same->piece, {}, kept.all()};
        }
    }
    if (selection.side && kept.piece && kept.object == selection.object &&
        piece_count(before, *kept.object) == piece_count(after, *kept.object) &&
        *selection.side < after.set.sides(patch_of(after, kept)).size()) {
        kept.side = selection.side;
    }
    for (const ObjectId id : selection.points.empty() ? std::set<ObjectId>{} : selection.objects()) {
        const std::optional<ObjectId> object = same_object(before, after, id);
        const Polygon old = control_points(before.scene.objects[index(id)]);
        const Polygon now = object ? control_points(after.scene.objects[index(*object)]) : Polygon{};
        for (auto point = selection.points.lower_bound({id}); point != selection.points.end() && point->object == id;
             ++point) {
            const std::size_t number =
                old.size() == now.size()
                    ? point->number
                    : static_cast<std::size_t>(std::ranges::find(now, old[point->number]) - now.begin());
            if (number < now.size()) {
                kept.points.insert({*object, number});
            }
        }
    }
    return kept;
}

PatchId patch_of(const Model& model, ObjectId object, std::size_t piece) {
    return static_cast<PatchId>(model.set.parts()[index(object)].patches.first + piece);
}

PatchId patch_of(const Model& model, const Selection& selection) {
    return patch_of(model, *selection.object, *selection.piece);
}

bool moves_whole(const Model& model, const Selection& selection) {
    return selection.points.empty() && std::ranges::none_of(selection.all(), [&](const Picked& picked) {
               return picked.piece && cage_of(model.scene.objects[index(picked.object)]) != nullptr;
           });
}

Polygon moved_points(const Model& model, const Selection& selection) {
    Polygon moved;
    for (const ObjectId id : selection.objects()) {
        const Object& object = model.scene.objects[index(id)];
        const Polygon points = control_points(object);
        const std::set<std::size_t> faces = cage_of(object) ? selection.pieces_of(id) : std::set<std::size_t>{};
        if (!selection.points.empty()) {
            for (const PointOf& point : selection.points) {
                if (point.object == id) {
                    moved.push_back(points[point.number]);
                }
            }
        } else if (faces.empty()) {
            moved.insert(moved.end(), points.begin(), points.end());
        } else {
            const std::vector<Cage::Index> drawn = cage_of(object)->drawn_faces();
            for (const std::size_t piece : faces) {
                const std::span face = cage_of(object)->mesh.face(drawn[piece]);
                for (std::size_t k = 0; k < (selection.side ? 2 : face.size()); ++k) {
                    moved.push_back(points[face[(selection.side.value_or(0) + k) % face.size()]]);
                }
            }
        }
    }
    std::ranges::sort(moved, {}, [](const Vec3& p) { return std::tuple(p.x, p.y, p.z); });
    moved.erase(std::ranges::unique(moved).begin(), moved.end());
    return moved;
}

}  // namespace camber::viewer
