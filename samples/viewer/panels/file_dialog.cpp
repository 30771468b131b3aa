#include <algorithm>
#include <utility>

#include "viewer/desktop_dialog.hpp"
#include "viewer/outputs.hpp"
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
                                                  {"Open", "A scene, patch or mesh file, or a folder of them", ""},
                                                  {"Import", "A scene, patch or mesh file, or a folder of them", ""},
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
    bool is_own = true;  ///< Otherwise the desktop's dialog finds the name.
    std::optional<DesktopDialog> desktop;

    void set_name(const std::string& text) {
        name.fill('\0');
        text.copy(name.data(), name.size() - 1);
    }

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
        ImGui::BeginChild("entries", dialog_room({32, 16}, 10), true);
        for (const auto& [is_file, entry] : std::vector(entries)) {
            if (plain_selectable(is_file ? entry : entry + "/", is_file && entry == name.data(),
                                 ImGuiSelectableFlags_DontClosePopups | ImGuiSelectableFlags_AllowDoubleClick)) {
                set_name(is_file ? entry : "");
                if (!is_file) {
                    enter(folder / entry);
                }
                chosen = is_file && ImGui::IsMouseDoubleClicked(ImGuiMouseButton_Left);
            }
        }
        ImGui::EndChild();
        return chosen;
    }
};

enum class Choice : std::uint8_t { open, accepted, cancelled };

bool reads(Dialog dialog) {
    return dialog == Dialog::open || dialog == Dialog::import;
}

void carry_out(State& state, Dialog dialog, const fs::path& path, const Browser& browser) {
    if (dialog == Dialog::open) {
        state.open({{path.string()}});
    } else if (dialog == Dialog::import) {
        state.import(path);
    } else if (dialog == Dialog::save) {
        state.save(path);
    } else if (dialog == Dialog::screenshot) {
        take_screenshot(state, path,
                        {static_cast<std::uint32_t>(std::max(browser.size[0], 1)),
                         static_cast<std::uint32_t>(std::max(browser.size[1], 1))});
    } else {
        (dialog == Dialog::export_mesh ? export_mesh : export_patches)(state, path);
    }
}

/// Tells whether there are any.
bool option_rows(State& state, Browser& browser) {
    if (state.dialog == Dialog::screenshot) {
        label("Size");
        ImGui::InputInt2("##size", browser.size.data());
    } else if (state.dialog == Dialog::export_mesh && std::holds_alternative<Level>(state.look.sampling.density)) {
        note("The mesh takes the uniform level of the Tessellation panel.");
    } else if (state.dialog == Dialog::export_mesh) {
        number_field("Tolerance", state.tools.mesh_tolerance, 1e-7 * state.document.set().bounds().diagonal(),
                     max_coordinate);
        hint("The largest distance from the surface, in the model's units");
    }
    return state.dialog == Dialog::screenshot || state.dialog == Dialog::export_mesh;
}

fs::path chosen_path(Dialog dialog, const Browser& browser) {
    const char* extension = purposes[index(dialog)].extension;
    fs::path path = browser.folder / browser.name.data();
    if (dialog == Dialog::save ? path.extension() != extension : !path.has_extension()) {
        path += extension;
    }
    return path;
}

Choice ask_here(State& state, Browser& browser) {
    const Purpose& purpose = purposes[index(state.dialog)];
    const bool is_new = ImGui::IsWindowAppearing();
    ImGui::PushTextWrapPos(dialog_room({32, 1}, 0).x);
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
    option_rows(state, browser);
    const fs::path path = chosen_path(state.dialog, browser);
    const bool replaces = browser.to_replace == path;
    if (replaces) {
        ImGui::TextColored({1, 0.75F, 0.4F, 1}, "That file exists.");
    }
    accepted = half_button(replaces ? "Replace" : purpose.title) || accepted || (replaces && pressed(enter_key));
    ImGui::SameLine();
    if (std::error_code unknown; accepted && !reads(state.dialog) && !replaces) {
        browser.to_replace = fs::exists(path, unknown) ? path : "";
        accepted = browser.to_replace.empty() && browser.name[0] != '\0';
    }
    return accepted ? Choice::accepted : Choice::open;
}

/// If that dialog fails, or has not asked about the file that would be replaced, the viewer's own takes over.
Choice ask_desktop(State& state, Browser& browser) {
    const Purpose& purpose = purposes[index(state.dialog)];
    ImGui::Dummy({22 * ImGui::GetFontSize(), 0});
    note(purpose.formats);
    const bool has_options = option_rows(state, browser);
    ImGui::BeginDisabled(browser.desktop.has_value());
    if ((half_button("Choose a file...") || !has_options || pressed(enter_key)) && !browser.desktop) {
        browser.desktop.emplace(purpose.title,
                                reads(state.dialog) ? DesktopDialog::Use::open : DesktopDialog::Use::save,
                                browser.folder, state.wake);
    }
    ImGui::EndDisabled();
    ImGui::SameLine();
    const std::optional<DesktopDialog::Answer> answer = browser.desktop ? browser.desktop->take_answer() : std::nullopt;
    if (!answer || (answer->path.empty() && !answer->has_failed)) {
        return answer ? Choice::cancelled : Choice::open;
    }
    browser.desktop.reset();
    browser.enter(answer->has_failed ? browser.folder : answer->path.parent_path());
    browser.set_name(answer->path.filename());
    const fs::path path = chosen_path(state.dialog, browser);
    std::error_code unknown;
    browser.is_own = answer->has_failed || (path.filename() != answer->path.filename() && fs::exists(path, unknown));
    return browser.is_own ? Choice::open : Choice::accepted;
}

}  // namespace

void file_dialog(State& state) {
    static Browser browser;
    if (!begin_dialog(purposes[index(state.dialog)].title)) {
        return;
    }
    if (ImGui::IsWindowAppearing()) {
        browser.enter(browser.folder.empty() ? "." : browser.folder);
        browser.set_name("");
        browser.to_replace.clear();
        browser.is_own = !state.settings.uses_desktop_dialog || !DesktopDialog::exists();
    }
    Choice outcome = (browser.is_own ? ask_here : ask_desktop)(state, browser);
    outcome = half_button("Cancel") || pressed(escape_key) ? Choice::cancelled : outcome;
    end_dialog(outcome != Choice::open);
    if (outcome == Choice::accepted) {
        const Dialog dialog = std::exchange(state.dialog, Dialog::none);
        carry_out(state, dialog, chosen_path(dialog, browser), browser);
    } else if (outcome == Choice::cancelled) {
        browser.desktop.reset();
        state.dialog = Dialog::none;
        state.awaiting_consent = {};
    }
}

}  // namespace camber::viewer
