#pragma once

#include <camber/geometry/patch_set.hpp>
#include <camber/geometry/result.hpp>
#include <filesystem>
#include <string_view>
#include <vector>

namespace camber::io {

/// A place at which to evaluate.
struct Sample {
    PatchId patch{};
    Vec2 uv{};
};

/// Reads a line "patch u v" for each sample. Fails on a patch that `set` lacks or a point outside its domain.
[[nodiscard]] Result<std::vector<Sample>> read_samples(const std::filesystem::path& path, const PatchSet& set);
[[nodiscard]] Result<std::vector<Sample>> parse_samples(std::string_view bytes, const std::filesystem::path& name,
                                                        const PatchSet& set);

}  // namespace camber::io
