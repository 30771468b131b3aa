#include "gallery/load.hpp"

#include <fmt/core.h>

#include "gallery/gallery.hpp"
#include "rendering/require.hpp"

namespace camber::samples {
namespace {

io::LoadedScene load_one(std::string_view file, const io::ReadOptions& options) {
    if (const Exhibit* exhibit = find_exhibit(file)) {
        return {exhibit->make()};
    }
    if (!file.starts_with(gallery_prefix)) {
        return require(io::read_scene(file, options));
    }
    std::string names;
    for (const Exhibit& exhibit : gallery()) {
        names += fmt::format("{}{}", names.empty() ? "" : ", ", exhibit.name);
    }
    throw std::runtime_error(fmt::format("{}: the gallery has no such scene; it has {}", file, names));
}

}  // namespace

io::LoadedScene load(std::span<const std::string> files, const io::ReadOptions& options) {
    if (files.empty()) {
        return {gallery().front().make()};
    }
    io::LoadedScene all = load_one(files.front(), options);
    for (const std::string& file : files.subspan(1)) {
        merge(all, load_one(file, options));
    }
    return all;
}

}  // namespace camber::samples
