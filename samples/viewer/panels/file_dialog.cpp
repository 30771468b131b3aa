#include <algorithm>

#include "viewer/panels/keys.hpp"
#include "viewer/panels/panels.hpp"
#include "viewer/panels/widgets.hpp"

namespace camber::viewer {
namespace {

namespace fs = std::filesystem;

struct Purpose {
    const char* title;
    const char* formats;
    const char* extension;  ///< For a name that has none.
};

/// By Dialog.
constexpr auto purposes = std::to_array<Purpose>({{"", "", ""},
                                                  {"Open", "A scene, patch or quad-mesh file, or a folder of them", ""},
                                                  {"Save as", "A scene file, .json", ".json"},
                                                  {"Export mesh", ".obj, .ply, .stl or .glb", ".obj"},
                                                  {"Export patches", ".bv, .bpt, .obj or .mgbs", ".bv"},
                                                  {"Screenshot", ".png", ".png"}});

struct Browser {
    fs::path folder;
    std::vector<std::pair<bool, std::string>> entries;  ///< Folders, marked false, come first.
    std::array<char, 1024> name{};
    std::array<int, 2> size{1920, 1080};
    fs::path to_replace;

    void enter(const fs::path& path) {
        std::error_code error;
        folder = fs::weakly_canonical(path, error);
        entries = {{false, ".."}};
        for (fs::directory_iterator entry(folder, error); !error && entry != fs::directory_iterator();
             entry.increment(error)) {
            if (std::error_code unknown; !entry->path().filename().string().starts_with('.')) {
                entries.emplace_back(!entry->is_directory(unknown), entry->path().filename().string());
            }
        }
        std::ranges::sort(std::span(entries).subspan(1));
    }

    /// Tells whether a file was clicked twice.
    bool show_entries() {
        bool chosen = false;
        ImGui::BeginChild("entries", {32 * ImGui::GetFontSize(), 16 * ImGui::GetFontSize()}, true);
        for (const auto& [is_file, entry] : std::vector(entries)) {
            if (plain_selectable(is_file ? entry : entry + "/", is_file && entry == name.data(),
                                 ImGuiSelectableFlags_DontClosePopups | ImGuiSelectableFlags_AllowDoubleClick)) {
                name.fill('\0');
                is_file ? static_cast<void>(entry.copy(name.data(), name.size() - 1)) : enter(folder / entry);
                chosen = is_file && ImGui::IsMouseDoubleClicked(ImGuiMouseButton_Left);
            }
        }
        ImGui::EndChild();
        return chosen;
    }
};

void carry_out(State& state, Dialog dialog, const fs::path& path, const Browser& browser) {
    if (dialog == Dialog::open) {
        state.open({{path.string()}});
    } else if (dialog == Dialog::save) {
        state.save(path);
    } else if (dialog == Dialog::screenshot) {
        state.screenshot = {path,
                            {static_cast<std::uint32_t>(std::max(browser.size[0], 1)),
                             static_cast<std::uint32_t>(std::max(browser.size[1], 1))}};
    } else {
        state.export_file(path, dialog == Dialog::export_mesh);
    }
}

}  // namespace

void file_dialog(State& state) {
    static Browser browser;
    const Purpose& purpose = purposes[index(state.dialog)];
    if (!begin_dialog(purpose.title)) {
        return;
    }
    const bool is_new = ImGui::IsWindowAppearing();
    if (is_new) {
        browser.enter(browser.folder.empty() ? "." : browser.folder);
        browser.name.fill('\0');
        browser.to_replace.clear();
    }
    ImGui::PushTextWrapPos(32 * ImGui::GetFontSize());
    ImGui::TextDisabled("%s", browser.folder.c_str());
    ImGui::PopTextWrapPos();
    bool accepted = browser.show_entries();
    label("Name");
    if (is_new) {
        ImGui::SetKeyboardFocusHere();
    }
    accepted = ImGui::InputTextWithHint("##name", purpose.formats, browser.name.data(), browser.name.size(),
                                        ImGuiInputTextFlags_EnterReturnsTrue) ||
               accepted;
    if (state.dialog == Dialog::screenshot) {
        label("Size");
        ImGui::InputInt2("##size", browser.size.data());
    }
    fs::path path = browser.folder / browser.name.data();
    if (state.dialog == Dialog::save ? path.extension() != purpose.extension : !path.has_extension()) {
        path += purpose.extension;
    }
    const bool replaces = browser.to_replace == path;
    if (replaces) {
        ImGui::TextColored({1, 0.75F, 0.4F, 1}, "That file exists.");
    }
    accepted = half_button(replaces ? "Replace" : purpose.title) || accepted || (replaces && pressed(enter_key));
    ImGui::SameLine();
    const bool cancelled = half_button("Cancel") || pressed(escape_key);
    if (std::error_code unknown; accepted && state.dialog != Dialog::open && !replaces) {
        browser.to_replace = fs::exists(path, unknown) ? path : "";
        accepted = browser.to_replace.empty() && browser.name[0] != '\0';
    }
    if (accepted || cancelled) {
        ImGui::CloseCurrentPopup();
    }
    ImGui::EndPopup();
    if (accepted) {
        carry_out(state, std::exchange(state.dialog, Dialog::none), path, browser);
    } else if (cancelled) {
        state.dialog = Dialog::none;
        state.awaiting_consent = {};
    }
}

}  // namespace camber::viewer
