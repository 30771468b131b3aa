#include "viewer/panels/corner_figure.hpp"

#include <camber/geometry/edit.hpp>

#include "rendering/require.hpp"
#include "viewer/panels/panels.hpp"
#include "viewer/panels/picture_space.hpp"
#include "viewer/panels/widgets.hpp"

namespace camber::viewer {

std::optional<SelectedCorner> selected_corner(const State& state) {
    const Selection& selection = state.selection;
    if (selection.points.size() != 1 || selection.points.begin()->object != selection.object || !selection.piece ||
        !std::holds_alternative<Patches>(state.selected_object().shape) ||
        cage_of(state.selected_object()) != nullptr) {
        return std::nullopt;
    }
    const Net& net = *net_of(state.selected_object(), *selection.piece);
    const Vec3 point = control_points(state.selected_object())[selection.points.begin()->number];
    for (const Vec2 corner : {Vec2(0, 0), Vec2(0, 1), Vec2(1, 0), Vec2(1, 1)}) {
        const auto is_open = [&](Side side) {
            return state.document.set()
                       .seam(state.document.set().patch(patch_of(state.document.model(), selection)), side)
                       .side_count == 1;
        };
        if (!net.is_rational() && corner_points(net, corner).s == point &&
            is_open(corner.x == 0 ? Side::u0 : Side::u1) && is_open(corner.y == 0 ? Side::v0 : Side::v1)) {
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
    const auto& [s, h, e, a] = corner.points;
    const int step = state.tools.step;
    for (const auto& [point, name] : {std::pair{s, "S"}, {h, "H"}, {e, "E"}, {a, "A"}}) {
        space.dot(point, IM_COL32_WHITE, 0.22F, name);
    }
    if (step >= 2) {
        space.line(h, figure->f, faint);
        space.line(e, figure->g, faint);
        space.dot(figure->f, IM_COL32_WHITE, 0.22F, "F");
        space.dot(figure->g, IM_COL32_WHITE, 0.22F, "G");
    }
    if (const Vec3 p = corner.p(state.tools); step >= 3) {
        for (const Vec3& end : {figure->trapezoid[2], figure->trapezoid[3], figure->g}) {
            space.line(p, end, faint);
        }
        space.dot(p, trapezoid, 0.4F, "P");
    }
    for (std::size_t k = 0; k < 4 && step >= 4; ++k) {
        space.line(figure->trapezoid[k], figure->trapezoid[(k + 1) % 4], trapezoid);
        if (step >= 5) {
            space.line(figure->trapezoid[k], figure->inner[k], faint);
            space.line(figure->inner[k], figure->inner[(k + 1) % 4], projected);
            space.dot(figure->inner[k], projected, 0.22F, std::array{"", "B", "C", "D"}[k]);
        }
    }
}

void corner_section(State& state) {
    const std::optional<SelectedCorner> corner = selected_corner(state);
    if (!corner) {
        return;
    }
    heading("Corner");
    ratio_slider("Ratio u", state.tools.ratios.x);
    ratio_slider("Ratio v", state.tools.ratios.y);
    constexpr std::array steps{"The corner S has the neighbours H and E, and the inner point A.",
                               "F and G continue the two sides, at these ratios.",
                               "P is any point of the line EG. Lines run from it through H and F.",
                               "They cut a trapezoid from the parallels to HF through E and G.",
                               "Projected toward A, it gives the inner points B, C and D. Drag P: they stay."};
    label("Step");
    ImGui::SliderInt("##step", &state.tools.step, 1, steps.size(), "%d", ImGuiSliderFlags_AlwaysClamp);
    note(steps[static_cast<std::size_t>(state.tools.step - 1)]);
    if (ImGui::Button("Add the other three patches", {-1, 0})) {
        state.edit("Complete corner",
                   [selection = state.selection, at = corner->corner, ratios = state.tools.ratios](Scene& scene) {
                       samples::require(complete_corner(scene, *selection.object, *selection.piece, at, ratios));
                   });
    }
}

}  // namespace camber::viewer
