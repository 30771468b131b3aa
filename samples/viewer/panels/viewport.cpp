#include <algorithm>
#include <camber/geometry/edit.hpp>

#include "rendering/require.hpp"
#include "viewer/orbit.hpp"
#include "viewer/panels/corner_figure.hpp"
#include "viewer/panels/keys.hpp"
#include "viewer/panels/panels.hpp"
#include "viewer/panels/picture_space.hpp"

namespace camber::viewer {
namespace {

/// What the left button is doing.
struct Grip {
    enum class Kind : std::uint8_t { camera, point, p };

    Kind kind = Kind::camera;
    Vec2 mouse{};
    Vec3 start{};
    bool has_moved = false;
};

/// The multiple of `direction` from `point` that appears nearest to `drag`.
double along_line(const Camera& camera, const Vec3& point, const Vec3& direction, Vec2 drag) {
    const Vec3 ray = glm::normalize(point + move_in_view_plane(camera, point, drag) - camera.eye);
    const Vec3 across = direction - glm::dot(direction, ray) * ray;
    return glm::length(across) > 0.05 * glm::length(direction)
               ? glm::dot(camera.eye - point, across) / glm::dot(across, across)
               : 0;
}

void drag_point(State& state, const Grip& grip, Vec2 drag) {
    const Camera& camera = state.look.camera;
    Vec3 to = grip.start + move_in_view_plane(camera, grip.start, drag);
    for (int axis = 0; axis < 3; ++axis) {
        if (is_held(letter_key("XYZ"[axis]))) {
            Vec3 direction(0);
            direction[axis] = 1;
            to = grip.start + along_line(camera, grip.start, direction, drag) * direction;
        }
    }
    if (const Vec3 from = control_points(state.selected_object())[*state.selection.point]; from != to) {
        state.adjust("Move point", [&](Scene& scene) { samples::require(move_point(scene, from, to)); });
    }
}

Grip take_hold(State& state, const PictureSpace& space, const std::optional<Handle>& hovered) {
    Grip grip{.mouse = space.mouse()};
    if (!ImGui::IsMouseDown(ImGuiMouseButton_Left) || ImGui::GetIO().KeyShift) {
        grip.has_moved = true;
        return grip;
    }
    const std::optional<SelectedCorner> corner = selected_corner(state);
    if (corner &&
        pick_handle(std::array{Handle{0, corner->p(state.tools)}}, state.look.camera, grip.mouse, space.reach())) {
        return {Grip::Kind::p, grip.mouse, corner->p(state.tools)};
    }
    if (hovered) {
        state.selection.point = hovered->point;
        state.selection.side.reset();
        return {Grip::Kind::point, grip.mouse, hovered->position};
    }
    return grip;
}

void follow_mouse(State& state, const PictureSpace& space, Grip& grip) {
    const ImGuiIO& io = ImGui::GetIO();
    const Vec2 drag = space.mouse() - grip.mouse;
    const bool was_moving = std::exchange(grip.has_moved, grip.has_moved || glm::length(drag) > 0.35 * space.reach());
    if (!grip.has_moved) {
        return;
    }
    if (grip.kind == Grip::Kind::point && state.selection.point) {
        drag_point(state, grip, drag);
    } else if (const std::optional<SelectedCorner> corner =
                   grip.kind == Grip::Kind::p ? selected_corner(state) : std::nullopt) {
        const Vec3 unit = corner->points.e - corner->points.s;
        state.tools.p = static_cast<float>(glm::dot(grip.start - corner->points.s, unit) / glm::dot(unit, unit) +
                                           along_line(state.look.camera, grip.start, unit, drag));
    } else if (const Vec2 step = was_moving ? Vec2(Float2(io.MouseDelta.x, io.MouseDelta.y) / space.size().y) : drag;
               step != Vec2(0)) {
        (ImGui::IsMouseDown(ImGuiMouseButton_Left) && !io.KeyShift ? orbit : pan)(state.look.camera, step);
    }
}

void draw_handles(const State& state, std::span<const Handle> handles, const std::optional<Handle>& hovered) {
    const PictureSpace space(state.look.camera);
    for (const Handle& handle : handles) {
        space.dot(handle.position, IM_COL32(250, 210, 65, 255), 0.2F);
    }
    if (const std::optional<SelectedCorner> corner = selected_corner(state)) {
        draw_construction(state, *corner);
    }
    for (const Handle& handle : handles) {
        if (handle.point == state.selection.point || (hovered && hovered->point == handle.point)) {
            space.dot(handle.position, IM_COL32_WHITE, 0.33F);
        }
    }
}

}  // namespace

void viewport(State& state) {
    static Grip grip;
    const PictureSpace space(state.look.camera);
    ImGui::SetNextWindowPos({sidebar_width(), 0});
    ImGui::SetNextWindowSize(space.size());
    ImGui::Begin("viewport", nullptr,
                 ImGuiWindowFlags_NoDecoration | ImGuiWindowFlags_NoMove | ImGuiWindowFlags_NoBackground |
                     ImGuiWindowFlags_NoScrollWithMouse | ImGuiWindowFlags_NoBringToFrontOnFocus |
                     ImGuiWindowFlags_NoSavedSettings);
    ImGui::SetCursorPos({0, 0});
    ImGui::InvisibleButton(
        "picture", space.size(),
        ImGuiButtonFlags_MouseButtonLeft | ImGuiButtonFlags_MouseButtonRight | ImGuiButtonFlags_MouseButtonMiddle);
    std::optional<Handle> hovered;
    if (ImGui::IsItemHovered() && (!ImGui::IsItemActive() || ImGui::IsItemActivated())) {
        hovered = pick_handle(handles_of(state.document.model(), state.selection), state.look.camera, space.mouse(),
                              space.reach());
    }
    if (ImGui::IsItemActivated()) {
        state.error.clear();
        state.notice.clear();
        grip = take_hold(state, space, hovered);
    } else if (ImGui::IsItemActive()) {
        follow_mouse(state, space, grip);
    } else if (ImGui::IsItemDeactivated() && grip.kind == Grip::Kind::camera && !grip.has_moved) {
        state.attempt(
            [&] { state.selection = pick(state.document.model(), state.look.camera, grip.mouse, space.reach()); });
    }
    if (ImGui::IsItemHovered() && ImGui::GetIO().MouseWheel != 0) {
        zoom(state.look.camera, ImGui::GetIO().MouseWheel, space.mouse(), state.document.set().bounds().diagonal());
    }
    draw_handles(state, handles_of(state.document.model(), state.selection), hovered);
    ImGui::SetCursorPos({0.8F * ImGui::GetFontSize(), space.size().y - 1.6F * ImGui::GetFontSize()});
    ImGui::TextDisabled("Drag: orbit    Click: select    Wheel: zoom    H: help");
    ImGui::End();
    legend(state);
    messages(state);
}

}  // namespace camber::viewer
