#include "viewer/panels/corner_figure.hpp"

#include <camber/geometry/edit.hpp>

#include "rendering/require.hpp"
#include "viewer/panels/panels.hpp"
#include "viewer/panels/picture_space.hpp"
#include "viewer/panels/widgets.hpp"

namespace camber::viewer {

std::optional<SelectedCorner> selected_corner(const State& state) {
    const Selection& selection = state.selection;
    if (!selection.point || !selection.piece || !std::holds_alternative<Patches>(state.selected_object().shape) ||
        cage_of(state.selected_object()) != nullptr) {
        return std::nullopt;
    }
    const Net& net = *net_of(state.selected_object(), *selection.piece);
    const Vec3 point = control_points(state.selected_object())[*selection.point];
    for (const Vec2 corner : {Vec2(0, 0), Vec2(0, 1), Vec2(1, 0), Vec2(1, 1)}) {
        if (!net.is_rational() && corner_points(net, corner).s == point) {
            const Beta beta = beta_of(state.document.scene(), *selection.object, *selection.piece);
            return SelectedCorner{corner, corner_points(bezier_equivalent(net, beta), corner)};
        }
    }
    return std::nullopt;
}

void draw_construction(const State& state, const SelectedCorner& corner) {
    const auto figure = construct_corner(corner.points, state.tools.ratios.x, state.tools.ratios.y, state.tools.p);
    if (!figure) {
        return;
    }
    constexpr ImU32 faint = IM_COL32(200, 205, 215, 150);
    constexpr ImU32 trapezoid = IM_COL32(90, 215, 235, 255);
    constexpr ImU32 projected = IM_COL32(250, 130, 200, 255);
    const PictureSpace space(state.look.camera);
    const Vec3 p = corner.p(state.tools);
    for (const Vec3& end : {figure->trapezoid[2], figure->trapezoid[3], figure->g}) {
        space.line(p, end, faint);
    }
    space.line(corner.points.h, figure->f, faint);
    for (std::size_t k = 0; k < 4; ++k) {
        space.line(figure->trapezoid[k], figure->trapezoid[(k + 1) % 4], trapezoid);
        space.line(figure->trapezoid[k], figure->inner[k], faint);
        space.line(figure->inner[k], figure->inner[(k + 1) % 4], projected);
        space.dot(figure->inner[k], projected, 0.22F, std::array{"A", "B", "C", "D"}[k]);
    }
    space.dot(p, trapezoid, 0.4F, "P");
}

void corner_section(State& state) {
    const std::optional<SelectedCorner> corner = selected_corner(state);
    if (!corner) {
        return;
    }
    heading("Corner");
    ratio_slider("Ratio u", state.tools.ratios.x);
    ratio_slider("Ratio v", state.tools.ratios.y);
    note("Drag P: the trapezoid moves, and its projection ABCD stays.");
    if (ImGui::Button("Add the other three patches", {-1, 0})) {
        state.edit("Complete corner",
                   [selection = state.selection, at = corner->corner, ratios = state.tools.ratios](Scene& scene) {
                       samples::require(complete_corner(scene, *selection.object, *selection.piece, at, ratios));
                   });
    }
}

}  // namespace camber::viewer
