#pragma once

#include <camber/io/read.hpp>
#include <span>
#include <string>

namespace camber::samples {

/// Reads files and gallery scenes as one scene. With none, it is the first of the gallery.
[[nodiscard]] io::LoadedScene load(std::span<const std::string> files, const io::ReadOptions& options = {});

}  // namespace camber::samples
