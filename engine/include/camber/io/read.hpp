#pragma once

#include <camber/geometry/displacement.hpp>
#include <camber/geometry/image.hpp>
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

struct ReadOptions {
    /// A mesh that is made of regular grids, and has no tags, becomes interpolated grids unless this is set. Any other
    /// mesh becomes a cage.
    bool grids_as_cages = false;
    /// A trimmed surface is read whole, with a warning. Otherwise it is an error.
    bool ignore_trims = false;
};

/// Reads a file of any supported format, or all the files of a folder, telling the format by its content.
/// Safe on any thread. The locale does not matter.
[[nodiscard]] Result<LoadedScene> read_scene(const std::filesystem::path& path, const ReadOptions& options = {});

/// The same from the bytes of a file. `name` appears in messages and names the object. An OBJ's materials and a
/// glTF's buffers are looked for beside it.
[[nodiscard]] Result<LoadedScene> parse_scene(std::string_view bytes, const std::filesystem::path& name,
                                              const ReadOptions& options = {});

/// A PNG or JPEG file.
[[nodiscard]] Result<Image> read_image(const std::filesystem::path& path);
[[nodiscard]] Result<Image> parse_image(std::string_view bytes, const std::filesystem::path& name);

/// The same as grey values, with all 16 bits of a PNG that has them.
[[nodiscard]] Result<HeightMap> read_height_map(const std::filesystem::path& path);

}  // namespace camber::io
