#include <algorithm>

#include "viewer/panels/panels.hpp"
#include "viewer/panels/widgets.hpp"

namespace camber::viewer {
namespace {

/// A switch between following `inherited` and a beta of one's own, with its sliders.
bool own_beta(const char* owner, std::optional<Beta>& beta, Beta inherited, bool is_curve) {
    ImGui::PushID(owner);
    label(owner);
    bool is_own = beta.has_value();
    bool changed = ImGui::Checkbox("has its own beta", &is_own);
    beta = is_own ? std::optional(beta.value_or(inherited)) : std::nullopt;
    if (beta) {
        changed = beta_slider(is_curve ? "Beta" : "Beta u", beta->u) || changed;
        changed = (!is_curve && beta_slider("Beta v", beta->v)) || changed;
    }
    ImGui::PopID();
    return changed;
}

void choose_object(State& state) {
    const std::vector<Object>& objects = state.document.scene().objects;
    label("Name");
    if (ImGui::BeginCombo("##object", objects[index(state.selected_object)].name.c_str())) {
        for (std::size_t k = 0; k < objects.size(); ++k) {
            ImGui::PushID(static_cast<int>(k));
            if (ImGui::Selectable("")) {
                state.selected_object = static_cast<ObjectId>(k);
                state.selected_piece = 0;
            }
            ImGui::SameLine();
            ImGui::TextUnformatted(objects[k].name.c_str());  // a label would give "##" a meaning
            ImGui::PopID();
        }
        ImGui::EndCombo();
    }
}

}  // namespace

void object_panel(State& state) {
    if (state.document.scene().objects.empty()) {
        return;
    }
    choose_object(state);
    const std::size_t number = index(state.selected_object);
    const PatchRange pieces = state.document.set().parts()[number].patches;
    const bool is_curve = pieces.first >= state.document.set().all().count;
    const auto object = [&]() -> const Object& { return state.document.scene().objects[number]; };
    const Beta shared = state.document.scene().beta;

    if (std::optional<Beta> beta = object().beta; own_beta("Object", beta, shared, is_curve)) {
        state.edit([&](Scene& scene) { scene.objects[number].beta = beta; });
    }
    if (pieces.count == 0) {
        return;
    }
    auto piece = static_cast<int>(state.selected_piece);
    label("Number");
    ImGui::InputInt("##piece", &piece);
    state.selected_piece = std::min(static_cast<std::size_t>(std::max(piece, 0)), pieces.count - 1);
    const Beta inherited = object().beta.value_or(shared);
    if (std::optional<Beta> beta = piece_beta(object(), state.selected_piece);
        own_beta(is_curve ? "Segment" : "Patch", beta, inherited, is_curve)) {
        state.edit([&](Scene& scene) { set_piece_beta(scene.objects[number], state.selected_piece, beta); });
    }
}

}  // namespace camber::viewer
