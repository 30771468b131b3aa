// What the mouse does in the picture.
#include <algorithm>
#include <glm/ext/matrix_transform.hpp>
#include <utility>

#include "editing/orbit.hpp"
#include "viewer/actions.hpp"
#include "viewer/panels/corner_figure.hpp"
#include "viewer/panels/gizmo.hpp"
#include "viewer/panels/keys.hpp"
#include "viewer/panels/panels.hpp"
#include "viewer/panels/picture_marks.hpp"

namespace camber::viewer {
namespace {

/// What a button is doing. Until it has moved it may still be a click.
struct Grip {
    enum class Kind : std::uint8_t { orbit, pan, box, point, gizmo, p };

    Kind kind = Kind::pan;
    Vec2 mouse{};
    Vec3 start{};
    GizmoFigure::Part part = GizmoFigure::Part::middle;
    std::optional<Handle> handle{};
    bool adds = false;
    bool can_click = false;
    bool has_moved = false;
};

/// What the pointer is on. A point goes before the gizmo.
struct Hover {
    std::optional<Handle> handle{};
    std::optional<GizmoFigure::Part> part{};
};

Hover hover_of(State& state, const PictureSpace& space) {
    const Marks& marks = state.marks();
    Hover hover{pick_handle(marks.handles, space.camera(), space.mouse(), space.reach())};
    // A hidden point must be hit more exactly, so that it does not take the clicks meant for the surface.
    if (hover.handle && state.sight.is_hidden(hover.handle->point)) {
        hover.handle = pick_handle({&*hover.handle, 1}, space.camera(), space.mouse(), space.reach() / 2);
    }
    if (marks.pivot && !hover.handle) {
        hover.part = GizmoFigure(space, state.tools.gizmo, *marks.pivot).part_at(space.mouse());
    }
    return hover;
}

Grip take_hold(State& state, const PictureSpace& space, const Hover& hover) {
    const ImGuiIO& io = ImGui::GetIO();
    Grip grip{.mouse = space.mouse(),
              .handle = hover.handle,
              .adds = io.KeyShift || io.KeyCtrl,
              .can_click = ImGui::IsMouseDown(ImGuiMouseButton_Left)};
    const std::optional<SelectedCorner> corner = selected_corner(state);
    if (!grip.can_click || grip.adds) {
        grip.kind = grip.can_click && io.KeyCtrl ? Grip::Kind::box : Grip::Kind::pan;
    } else if (corner &&
               pick_handle(std::array{Handle{{}, corner->p(state.tools)}}, space.camera(), grip.mouse, space.reach())) {
        return {Grip::Kind::p, grip.mouse, corner->p(state.tools)};
    } else if (hover.handle) {
        if (!state.selection.points.contains(hover.handle->point)) {
            state.selection.points.clear();
            state.selection.add(hover.handle->point);
        }
        grip.kind = Grip::Kind::point;
        grip.start = hover.handle->position;
    } else if (hover.part) {
        grip.kind = Grip::Kind::gizmo;
        grip.start = *state.marks().pivot;
        grip.part = *hover.part;
    } else {
        grip.kind = Grip::Kind::orbit;
    }
    return grip;
}

/// A point of another object under the pointer, which a dragged point snaps to.
std::optional<Handle> snap_target(const State& state, const PictureSpace& space, ObjectId dragged) {
    std::vector<Handle> others = all_handles(state.document.model());
    std::erase_if(others, [&](const Handle& handle) { return handle.point.object == dragged; });
    return pick_handle(others, space.camera(), space.mouse(), space.reach());
}

void drag_selection(State& state, const PictureSpace& space, const Grip& grip) {
    GizmoFigure::Part part = grip.part;
    for (const Axis axis : {Axis::x, Axis::y, Axis::z}) {
        part = is_held(letter_key("XYZ"[index(axis)])) ? static_cast<GizmoFigure::Part>(axis) : part;
    }
    const bool is_point = grip.kind == Grip::Kind::point;
    Mat4 map = GizmoFigure(space, is_point ? Gizmo::move : state.tools.gizmo, grip.start)
                   .map(part, grip.mouse, space.mouse(),
                        state.tools.snaps ? std::optional(state.tools.snap_step) : std::nullopt);
    if (const auto target =
            is_point && state.tools.snaps ? snap_target(state, space, grip.handle->point.object) : std::nullopt) {
        map = glm::translate(Mat4(1), target->position - grip.start);
    }
    transform_selection(state, map, !is_held(letter_key('C')));
}

void follow_mouse(State& state, const PictureSpace& space, Grip& grip) {
    const ImGuiIO& io = ImGui::GetIO();
    const Vec2 drag = space.mouse() - grip.mouse;
    const bool was_moving = std::exchange(grip.has_moved, grip.has_moved || glm::length(drag) > 0.35 * space.reach());
    const Vec2 step = was_moving ? Vec2(Float2(io.MouseDelta.x, io.MouseDelta.y) / space.area().size.y) : drag;
    if (!grip.has_moved || step == Vec2(0)) {
        return;
    }
    if (grip.kind == Grip::Kind::orbit) {
        leave_axis(state.look.camera, state.document.scene().up);
        orbit(state.look.camera, step);
    } else if (grip.kind == Grip::Kind::pan) {
        pan(state.look.camera, step);
    } else if (const auto corner = grip.kind == Grip::Kind::p ? selected_corner(state) : std::nullopt) {
        const Vec3 unit = corner->points.e - corner->points.s;
        state.tools.p = static_cast<float>(glm::dot(grip.start - corner->points.s, unit) / glm::dot(unit, unit) +
                                           along_line(space.camera(), grip.start, unit, drag));
    } else if ((grip.kind == Grip::Kind::point || grip.kind == Grip::Kind::gizmo) && state.selection.object) {
        drag_selection(state, space, grip);
    }
}

void click(State& state, const PictureSpace& space, const Grip& grip) {
    Selection& selection = state.selection;
    if (grip.handle) {
        if (!grip.adds) {
            selection.points.clear();
        }
        if (selection.points.erase(grip.handle->point) == 0) {
            selection.add(grip.handle->point);
        }
        return;
    }
    const Model& model = state.document.model();
    const Selection picked =
        pick(model, state.sight.wait_for_pickable(model, state.wake), space.camera(), grip.mouse, space.reach());
    if (grip.adds) {
        selection.toggle(picked);
    } else {
        selection = picked;
    }
}

void let_go(State& state, const PictureSpace& space, const Grip& grip) {
    if (grip.can_click && !grip.has_moved) {
        state.attempt([&] { click(state, space, grip); });
    } else if (grip.kind == Grip::Kind::box) {
        if (!ImGui::GetIO().KeyShift) {
            state.selection.points.clear();
        }
        select_in_box(state.document.model(), space.camera(), grip.mouse, space.mouse(), state.selection);
    }
}

void draw_over(State& state, const PictureSpace& space, const Hover& hover, const Grip* held) {
    if (state.look.labels) {
        draw_names(state, space);
    }
    draw_selection(state, space, hover.handle);
    if (const std::optional<SelectedCorner> corner = selected_corner(state)) {
        draw_construction(state, *corner);
    } else if (const std::optional<Vec3> pivot = state.marks().pivot) {
        GizmoFigure(space, state.tools.gizmo, *pivot)
            .draw(held && held->kind == Grip::Kind::gizmo ? held->part : hover.part);
    }
    if (held && held->kind == Grip::Kind::box) {
        const ImVec2 low = space.in_window(glm::min(held->mouse, space.mouse()));
        const ImVec2 high = space.in_window(glm::max(held->mouse, space.mouse()));
        ImGui::GetWindowDrawList()->AddRectFilled(low, high, IM_COL32(255, 255, 255, 24));
        ImGui::GetWindowDrawList()->AddRect(low, high, IM_COL32(255, 255, 255, 170));
    }
}

}  // namespace

void viewport(State& state) {
    static Grip grip;
    const PictureSpace space(state.look.camera);
    ImGui::PushStyleVar(ImGuiStyleVar_WindowPadding, {0, 0});
    begin_area("viewport", space.area(),
               ImGuiWindowFlags_NoScrollbar | ImGuiWindowFlags_NoBackground | ImGuiWindowFlags_NoScrollWithMouse);
    ImGui::PopStyleVar();
    axis_widget(state, space);
    ImGui::SetCursorPos({0, 0});
    ImGui::InvisibleButton(
        "picture", to_imgui(space.area().size),
        ImGuiButtonFlags_MouseButtonLeft | ImGuiButtonFlags_MouseButtonRight | ImGuiButtonFlags_MouseButtonMiddle);
    const bool is_free = ImGui::IsItemHovered() && (!ImGui::IsItemActive() || ImGui::IsItemActivated());
    Hover hover = is_free ? hover_of(state, space) : Hover{};
    hover.part = selected_corner(state) ? std::nullopt : hover.part;
    if (ImGui::IsItemActivated()) {
        state.error.clear();
        state.notice.clear();
        state.settle_gesture();
        grip = take_hold(state, space, hover);
    } else if (ImGui::IsItemActive()) {
        follow_mouse(state, space, grip);
    } else if (ImGui::IsItemDeactivated()) {
        let_go(state, space, grip);
    }
    if (ImGui::IsItemHovered() && ImGui::GetIO().MouseWheel != 0) {
        zoom(state.look.camera, ImGui::GetIO().MouseWheel, space.mouse(), state.document.set().bounds().diagonal());
    }
    state.probed.clear();
    if (is_free && state.tools.probes) {
        draw_probe(state, space);
    }
    draw_over(state, PictureSpace(state.look.camera), hover, ImGui::IsItemActive() ? &grip : nullptr);
    ImGui::End();
    draw_errors(state, space);
}

}  // namespace camber::viewer
