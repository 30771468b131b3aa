#include "viewer/settings.hpp"

#include <algorithm>
#include <camber/io/write.hpp>
#include <fstream>
#include <nlohmann/json.hpp>

#include "rendering/user_folders.hpp"

namespace camber::viewer {

namespace fs = std::filesystem;

fs::path Settings::folder() {
    fs::path path = samples::config_folder();
    std::error_code ignored;
    fs::create_directories(path, ignored);
    return path;
}

Settings Settings::load() {
    try {
        const auto json = nlohmann::json::parse(std::ifstream(folder() / "viewer.json"));
        const auto side = [&](const char* key) { return std::clamp(json.at(key).get<std::uint32_t>(), 480U, 8192U); };
        return {{side("width"), side("height")},
                json.at("open_panels"),
                json.at("recent_files"),
                json.value("desktop_dialog", true),
                json.value("ground", true)};
    } catch (const nlohmann::json::exception&) {
        return {};
    }
}

void Settings::save() const {
    const nlohmann::json json{{"width", window.width},
                              {"height", window.height},
                              {"open_panels", open_panels},
                              {"recent_files", recent_files},
                              {"desktop_dialog", uses_desktop_dialog},
                              {"ground", shows_ground}};
    static_cast<void>(
        io::write_file(folder() / "viewer.json", json.dump(2, ' ', false, nlohmann::json::error_handler_t::replace)));
}

void Settings::remember(const fs::path& file) {
    constexpr std::size_t most = 10;
    std::error_code ignored;
    const std::string name = fs::absolute(file, ignored).lexically_normal().string();
    std::erase(recent_files, name);
    recent_files.insert(recent_files.begin(), name);
    recent_files.resize(std::min(recent_files.size(), most));
}

}  // namespace camber::viewer
