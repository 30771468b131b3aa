#include <camber/geometry/domain.hpp>
#include <cmath>

#include "viewer/panels/panels.hpp"
#include "viewer/panels/widgets.hpp"

namespace camber::viewer {
namespace {

using Segment = std::array<Vec2, 2>;

struct Drawing {
    DomainMesh mesh;
    std::array<std::vector<Segment>, 2> contours{};  ///< Of s and of h.
};

/// At every tenth. Across the cut of a periodic side, values are continued from the first corner.
void add_contours(const std::array<Vec2, 3>& points, Vec3 values, std::vector<Segment>& contours) {
    values = 10.0 *
             (values - glm::round(values - values.x) * Vec3(glm::greaterThan(glm::abs(values - values.x), Vec3(0.75))));
    const auto first = static_cast<int>(std::floor(std::min({values.x, values.y, values.z}) + 1e-6)) + 1;
    for (int level = first; level + 1e-6 < std::max({values.x, values.y, values.z}); ++level) {
        std::vector<Vec2> crossings;
        for (int a = 0, b = 2; a < 3; b = a++) {
            if ((values[a] < level) != (values[b] < level)) {
                crossings.push_back(glm::mix(points[static_cast<std::size_t>(a)], points[static_cast<std::size_t>(b)],
                                             (level - values[a]) / (values[b] - values[a])));
            }
        }
        contours.push_back({crossings.front(), crossings.back()});
    }
}

Drawing make_drawing(const PatchSet& set, PatchSide side) {
    Drawing drawing{domain_mesh(set, side.patch)};
    const std::vector<Vec2>& points = drawing.mesh.points;
    std::vector<Vec2> values;
    values.reserve(points.size());
    for (const Vec2 point : points) {
        const auto [s, h] = side_parameters(set, side.patch, index(side.side), point);
        values.emplace_back(s, h);
    }
    for (const auto& [a, b, c] : drawing.mesh.triangles) {
        add_contours({points[a], points[b], points[c]}, {values[a].x, values[b].x, values[c].x}, drawing.contours[0]);
        add_contours({points[a], points[b], points[c]}, {values[a].y, values[b].y, values[c].y}, drawing.contours[1]);
    }
    return drawing;
}

}  // namespace

void domain_view(const State& state) {
    static Lagging<std::pair<PatchSet, PatchSide>, Drawing> latest;
    const PatchSet& set = state.document.set();
    const PatchSide side{*set.parts()[index(*state.selection.object)].patches.begin(),
                         static_cast<Side>(state.selection.side.value_or(0))};
    if (!ImGui::IsMouseDown(ImGuiMouseButton_Left)) {
        latest.follow({set, side}, [set, side] { return make_drawing(set, side); }, state.wake);
    }
    const std::optional<Drawing>& drawing = latest.value();
    if (!drawing || latest.made_from()->second.patch != side.patch) {
        return;
    }
    constexpr std::array colors{IM_COL32(240, 160, 70, 255), IM_COL32(90, 170, 240, 255)};
    heading("Domain");
    ImGui::SameLine();
    ImGui::TextColored(ImColor(colors[0]), "  s");
    ImGui::SameLine();
    ImGui::TextColored(ImColor(colors[1]), "h");
    ImGui::SameLine();
    ImGui::TextDisabled("of side %zu", index(side.side));

    Box box;
    for (const Vec2 point : drawing->mesh.points) {
        box.add(Vec3(point, 0));
    }
    const float em = ImGui::GetFontSize();
    const Float2 room(ImGui::GetContentRegionAvail().x, 13 * em);
    const Float2 size = box.max - box.min;
    const float scale = std::min(room.x / size.x, room.y / size.y);
    const ImVec2 corner = ImGui::GetCursorScreenPos();
    const auto shown = [&](Vec2 point) {
        const Float2 offset = scale * Float2(point.x - box.min.x, box.max.y - point.y);
        return ImVec2(corner.x + (room.x - scale * size.x) / 2 + offset.x, corner.y + offset.y);
    };
    ImDrawList* list = ImGui::GetWindowDrawList();
    for (std::size_t k = 0; k < 2; ++k) {
        for (const auto& [from, to] : drawing->contours[k]) {
            list->AddLine(shown(from), shown(to), colors[k]);
        }
    }
    for (std::size_t k = 0; k < drawing->mesh.sides.size(); ++k) {
        for (const VertexIndex node : drawing->mesh.sides[k]) {
            list->PathLineTo(shown(drawing->mesh.points[node]));
        }
        list->PathStroke(k == index(side.side) ? IM_COL32_WHITE : IM_COL32(150, 155, 165, 255), 0,
                         (k == index(side.side) ? 0.22F : 0.1F) * em);
    }
    ImGui::Dummy({room.x, scale * size.y});
}

}  // namespace camber::viewer
