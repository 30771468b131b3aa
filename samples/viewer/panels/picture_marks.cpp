#include "viewer/panels/picture_marks.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "editing/orbit.hpp"
#include "rendering/legend.hpp"
#include "rendering/scale.hpp"
#include "viewer/panels/gizmo.hpp"
#include "viewer/panels/widgets.hpp"

namespace camber::viewer {
namespace {

/// Of the principal curvature k, which is toward the side that `normal` leaves.
Vec3 principal_direction(const SurfacePoint& p, const Vec3& normal, double k) {
    const Vec3 rest = Vec3(glm::dot(p.suu, normal), glm::dot(p.suv, normal), glm::dot(p.svv, normal)) +
                      k * Vec3(glm::dot(p.su, p.su), glm::dot(p.su, p.sv), glm::dot(p.sv, p.sv));
    const Vec3 way =
        std::abs(rest.x) > std::abs(rest.z) ? rest.x * p.sv - rest.y * p.su : rest.z * p.su - rest.y * p.sv;
    return glm::normalize(glm::length(way) > 0 ? way : p.su);
}

}  // namespace

void draw_selection(State& state, const PictureSpace& space, const std::optional<Handle>& hovered) {
    // Of more, only some are drawn.
    constexpr std::size_t most_handles = 3000;
    const Marks& marks = state.marks();
    for (const CurveSegment& line : marks.net.segments) {
        space.lines(line.points, IM_COL32(250, 210, 65, 95), 0.07F);
    }
    std::ranges::for_each(marks.outlines,
                          [&](const Polygon& line) { space.lines(line, IM_COL32(255, 255, 255, 235), 0.14F); });
    for (std::size_t k = 0; k < marks.arrows.size(); ++k) {
        space.arrow(marks.arrows[k][0], marks.arrows[k][1],
                    k == 0 ? IM_COL32(255, 170, 235, 255) : IM_COL32(110, 235, 245, 255), 0.12F, k == 0 ? "u" : "v");
    }
    for (std::size_t k = 0; k < marks.handles.size(); k += 1 + marks.handles.size() / most_handles) {
        const Handle& handle = marks.handles[k];
        const bool is_lit = hovered == handle || state.selection.points.contains(handle.point);
        const ImU32 alpha = state.sight.is_hidden(handle.point) && hovered != handle ? 85 : 255;
        space.dot(handle.position, is_lit ? IM_COL32(255, 255, 255, alpha) : IM_COL32(250, 210, 65, alpha),
                  is_lit ? 0.28F : 0.18F);
    }
}

void draw_names(const State& state, const PictureSpace& space) {
    static std::pair<std::optional<PatchSet>, Beta> made_for;
    static std::vector<samples::Label> labels;
    if (const decltype(made_for) now(state.document.set(), state.document.scene().beta); made_for != now) {
        labels = samples::labels_of(state.document.model());
        made_for = now;
    }
    std::ranges::for_each(labels, [&](const samples::Label& one) { space.text(one.position, one.text.c_str()); });
}

void draw_probe(State& state, const PictureSpace& space) {
    const Pickable* pickable = state.sight.pickable(state.document.model());
    const Ray ray = pickable ? pickable->ray_at(space.camera(), space.mouse()) : Ray{};
    const std::optional<SurfaceHit> hit = pickable ? pickable->tree.first_hit(ray) : std::nullopt;
    if (!hit) {
        return;
    }
    const SurfacePoint p = pickable->surface.evaluate(hit->patch, hit->uv);
    const Vec3 normal = glm::faceforward(p.normal, ray.direction, p.normal);
    const double size = glm::length(move_in_view_plane(space.camera(), p.position, {2.5 * space.em(), 0}));
    const double most = samples::curvature(p, normal, vulkan::Shading::max_principal);
    const double least = samples::curvature(p, normal, vulkan::Shading::min_principal);
    if (const Vec3 way = size * principal_direction(p, normal, most); is_usable(way)) {
        space.line(p.position - way, p.position + way, IM_COL32(255, 110, 100, 255));
        space.line(p.position - glm::cross(normal, way), p.position + glm::cross(normal, way),
                   IM_COL32(110, 170, 255, 255));
    }
    space.arrow(p.position, p.position + size * normal, IM_COL32_WHITE, 0.1F);
    state.probed = fmt::format(
        "Curvatures {:.3g} and {:.3g}, Gaussian {:.3g}, mean {:.3g}, at ({:.4g}, {:.4g}, {:.4g}); patch {} at ({:.2f}, "
        "{:.2f})",
        most, least, most * least, (most + least) / 2, p.position.x, p.position.y, p.position.z, index(hit->patch),
        hit->uv.x, hit->uv.y);
}

void axis_widget(State& state, const PictureSpace& space) {
    const float em = ImGui::GetFontSize();
    const Float2 center = space.area().corner + space.area().size - 2.8F * em;
    const glm::dmat3 turn(view_matrix(space.camera()));
    std::array<int, 6> ends{0, 1, 2, 3, 4, 5};
    const auto way = [](int end) { return (end < 3 ? 1.0 : -1.0) * samples::direction_of(static_cast<Axis>(end % 3)); };
    const auto place = [&](int end) { return center + 1.7F * em * Float2(turn * way(end)) * Float2(1, -1); };
    std::ranges::sort(ends, {}, [&](int end) { return -(turn * way(end)).z; });
    for (const int end : ends) {
        ImGui::SetCursorScreenPos(to_imgui(place(end) - 0.6F * em));
        if (ImGui::InvisibleButton(std::to_string(end).c_str(), {1.2F * em, 1.2F * em})) {
            look_along(state.look.camera, way(end), state.document.scene().up);
        }
        hint(fmt::format("Look from {}{}", end < 3 ? "+" : "-", "xyz"[end % 3]).c_str());
    }
    std::ranges::reverse(ends);
    ImDrawList* list = ImGui::GetWindowDrawList();
    for (const int end : ends) {
        const ImU32 color = axis_colors[static_cast<std::size_t>(end % 3)];
        if (end < 3) {
            list->AddLine(to_imgui(center), to_imgui(place(end)), color, 0.12F * em);
            list->AddCircleFilled(to_imgui(place(end)), 0.6F * em, color);
            const char* name = std::array{"X", "Y", "Z"}[static_cast<std::size_t>(end)];
            list->AddText(to_imgui(place(end) - Float2(ImGui::CalcTextSize(name).x, em) / 2.0F), IM_COL32_BLACK, name);
        } else {
            list->AddCircle(to_imgui(place(end)), 0.35F * em, color, 0, 0.08F * em);
        }
    }
}

void draw_errors(const State& state, const PictureSpace& space) {
    if (state.error.empty() && state.shader_error.empty()) {
        return;
    }
    const float em = ImGui::GetFontSize();
    ImGui::SetNextWindowPos(to_imgui(space.area().corner + 0.6F * em));
    ImGui::Begin("errors", nullptr,
                 ImGuiWindowFlags_NoDecoration | ImGuiWindowFlags_AlwaysAutoResize | ImGuiWindowFlags_NoInputs |
                     ImGuiWindowFlags_NoSavedSettings | ImGuiWindowFlags_NoFocusOnAppearing);
    ImGui::PushTextWrapPos(std::clamp(space.area().size.x - 2 * em, 8 * em, 44 * em));
    if (!state.error.empty()) {
        ImGui::TextColored({1, 0.55F, 0.45F, 1}, "%s", state.error.c_str());
    }
    if (!state.shader_error.empty()) {
        ImGui::TextColored({1, 0.75F, 0.4F, 1}, "The last good shaders are still in use.\n%s",
                           state.shader_error.substr(0, 1500).c_str());
    }
    ImGui::PopTextWrapPos();
    ImGui::End();
}

}  // namespace camber::viewer
