#include "viewer/actions.hpp"

#include <algorithm>

namespace camber::viewer {
namespace {

constexpr const char* move_gesture = "Move";

/// The edit also gets the model and the selection that it started from.
void edit_selection(State& state, const char* name,
                    const std::function<void(Scene&, const Model&, const Selection&)>& change,
                    const std::function<void()>& then = {}) {
    state.replace(
        name,
        [change, selection = state.selection](const Model& before, const BuildOptions& options) {
            return edited(before, [&](Scene& scene) { change(scene, before, selection); }, options);
        },
        then);
}

/// For after an edit: selects the objects that it has added, if there are any.
std::function<void()> selecting_new(State& state, bool fits_camera) {
    return [&state, fits_camera, first = state.document.scene().objects.size()] {
        for (std::size_t k = first; k < state.document.scene().objects.size(); ++k) {
            state.selection = {
                static_cast<ObjectId>(k), {}, {}, k > first ? state.selection.all() : std::vector<Picked>{}};
        }
        if (fits_camera) {
            state.fit_camera();
        }
    };
}

/// For after an edit that numbers the faces anew.
std::function<void()> selecting_nothing(State& state) {
    return [&state] { state.selection = {}; };
}

Cage& selected_cage(Scene& scene, const Selection& selection) {
    return *cage_of(scene.objects[index(*selection.object)]);
}

}  // namespace

void add_object(State& state, NewKind kind, std::size_t sides) {
    state.edit(
        "Add",
        [object = new_object(kind, state.document.set().bounds(), sides, state.document.scene().up)](Scene& scene) {
            scene.objects.push_back(object);
        },
        selecting_new(state, true));
}

void select_all_points(State& state) {
    for (const Handle& handle : all_handles(state.document.model(), state.selection.objects())) {
        state.selection.add(handle.point);
    }
}

void transform_selection(State& state, const Mat4& map, bool keeps_smoothness) {
    state.adjust(move_gesture, [map, start = state.gesture_start(move_gesture), selection = state.selection,
                                rules = MoveRules{state.tools.symmetry, keeps_smoothness}](Scene& scene) {
        move_selection(scene, *start, selection, map, rules);
    });
}

Vec3 pivot_at_start(State& state) {
    return bounding_box(moved_points(*state.gesture_start(move_gesture), state.selection)).center();
}

bool has_selection(const State& state) {
    return state.selection.object.has_value();
}

void duplicate(State& state) {
    state.edit(
        "Duplicate", [objects = state.selection.objects()](Scene& scene) { duplicate_objects(scene, objects); },
        selecting_new(state, true));
}

void mirror(State& state, Axis axis) {
    state.edit(
        "Mirror", [axis, objects = state.selection.objects()](Scene& scene) { mirror_objects(scene, objects, axis); },
        [&state, axis] {
            state.selection = {};
            state.tools.symmetry = axis;
            state.notice = "Symmetry is on: edits reach both halves";
            state.fit_camera();
        });
}

void delete_whole(State& state) {
    state.edit(
        "Delete", [objects = state.selection.objects()](Scene& scene) { delete_objects(scene, objects); },
        selecting_nothing(state));
}

void delete_selected(State& state) {
    if (state.selection.side || !state.selection.points.empty()) {
        state.notice = "A side or a point cannot be deleted. Click within a patch to select that.";
        return;
    }
    edit_selection(
        state, "Delete",
        [symmetry = state.tools.symmetry](Scene& scene, const Model& model, const Selection& selection) {
            delete_pieces(scene, model, selection, symmetry);
        },
        selecting_nothing(state));
}

bool can_extrude(const State& state) {
    return state.selection.piece && cage_of(state.selected_object()) != nullptr;
}

void extrude(State& state, double distance, double scale) {
    edit_selection(
        state, "Extrude",
        [=, symmetry = state.tools.symmetry](Scene& scene, const Model&, const Selection& selection) {
            extrude_faces(selected_cage(scene, selection),
                          selected_faces(scene, selection, *selection.object, symmetry), distance, scale);
        },
        [&state] { state.selection.points.clear(); });
}

bool can_insert_loop(const State& state) {
    return can_extrude(state) && state.selection.side;
}

void insert_loop(State& state) {
    edit_selection(
        state, "Insert edge loop",
        [](Scene& scene, const Model&, const Selection& selection) {
            Cage& cage = selected_cage(scene, selection);
            insert_edge_loop(cage, cage.drawn_faces()[*selection.piece], *selection.side);
        },
        selecting_nothing(state));
}

bool can_bridge(const State& state) {
    return can_extrude(state) && state.selection.pieces_of(*state.selection.object).size() == 2;
}

void bridge(State& state) {
    edit_selection(
        state, "Bridge",
        [](Scene& scene, const Model&, const Selection& selection) {
            const Faces faces = selected_faces(scene, selection, *selection.object);
            bridge_faces(selected_cage(scene, selection), *faces.begin(), *faces.rbegin());
        },
        selecting_nothing(state));
}

bool can_fill(const State& state) {
    return open_side(state.document.model(), state.selection).has_value();
}

void fill(State& state, std::size_t rows) {
    edit_selection(
        state, "Fill hole",
        [rows](Scene& scene, const Model& model, const Selection& selection) {
            fill_open_side(scene, model, selection, rows);
        },
        selecting_new(state, false));
}

bool can_revolve(const State& state) {
    return has_selection(state) && is_curve(state.selected_object());
}

void revolve(State& state) {
    edit_selection(
        state, "Revolve",
        [degrees = state.tools.revolution](Scene& scene, const Model& model, const Selection& selection) {
            revolve_curve(scene, model, *selection.object, scene.up, degrees);
        },
        selecting_new(state, true));
}

bool can_join(const State& state) {
    const std::set<ObjectId> objects = state.selection.objects();
    return objects.size() == 2 && std::ranges::all_of(objects, [&](ObjectId id) {
               return is_curve(state.document.scene().objects[index(id)]);
           });
}

void join_selected(State& state) {
    edit_selection(
        state, "Join curves",
        [continuity = state.tools.continuity](Scene& scene, const Model& model, const Selection& selection) {
            std::set<ObjectId> others = selection.objects();
            others.erase(*selection.object);
            join_curves(scene, model, *others.begin(), *selection.object, continuity);
        },
        selecting_nothing(state));
}

}  // namespace camber::viewer
