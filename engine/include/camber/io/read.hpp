#pragma once

#include <camber/geometry/result.hpp>
#include <camber/geometry/scene.hpp>
#include <filesystem>
#include <string_view>
#include <vector>

namespace camber::io {

struct LoadedScene {
    Scene scene;
    std::vector<Error> warnings{};  ///< What was odd about a file that could still be read.
};

/// Adds the objects and the warnings of `other`.
void merge(LoadedScene& loaded, LoadedScene other);

/// Reads a file of any supported format, or all the files of a folder, telling the format by its content.
/// Safe on any thread. The locale does not matter.
[[nodiscard]] Result<LoadedScene> read_scene(const std::filesystem::path& path);

/// The same from the bytes of a file. `name` appears in messages and names the object.
[[nodiscard]] Result<LoadedScene> parse_scene(std::string_view bytes, const std::filesystem::path& name);

}  // namespace camber::io
