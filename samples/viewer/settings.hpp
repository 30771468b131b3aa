#pragma once

#include <vulkan/vulkan_core.h>

#include <filesystem>
#include <map>
#include <string>
#include <vector>

namespace camber::viewer {

/// What the viewer remembers from one start to the next. A file that cannot be read or written is done without.
struct Settings {
    [[nodiscard]] static std::filesystem::path folder();
    [[nodiscard]] static Settings load();
    void save() const;

    void remember(const std::filesystem::path& file);

    VkExtent2D window{1280, 720};
    std::map<std::string, bool> open_panels;
    std::vector<std::string> recent_files;
    bool uses_desktop_dialog = true;
    bool shows_ground = true;
};

}  // namespace camber::viewer
