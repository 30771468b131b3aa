#include <algorithm>
#include <camber/io/write.hpp>

#include "io/input_file.hpp"
#include "io/scene_file.hpp"
#include "io/writers.hpp"

namespace camber::io {
namespace {

std::string lower_case_extension(const std::filesystem::path& path) {
    std::string extension = path.extension().string();
    std::ranges::transform(extension, extension.begin(),
                           [](char c) { return c >= 'A' && c <= 'Z' ? static_cast<char>(c - 'A' + 'a') : c; });
    return extension;
}

template <class Writer>
Result<void> write_with(const std::filesystem::path& path, const Writer& writer) {
    return guarded_for(path, [&] {
        OutputFile file(path);
        writer(file);
        file.commit();
    });
}

}  // namespace

Result<void> write_mesh(const std::filesystem::path& path, const Mesh& mesh) {
    if (lower_case_extension(path) != ".obj") {
        return tl::unexpected(Error{"the name of a mesh file must end in .obj", path.string()});
    }
    return write_with(path, [&](OutputFile& file) { write_obj(file, mesh); });
}

Result<void> write_scene(const std::filesystem::path& path, const Scene& scene) {
    const std::string extension = lower_case_extension(path);
    if (extension != ".json" && extension != ".bpt") {
        return tl::unexpected(Error{"the name of a scene or patch file must end in .json or .bpt", path.string()});
    }
    if (!is_valid(scene.beta)) {
        return tl::unexpected(Error{"the scene's beta must be 0 or more", path.string()});
    }
    return write_with(path,
                      [&](OutputFile& file) { (extension == ".json" ? write_scene_file : write_bpt)(file, scene); });
}

Result<void> write_image(const std::filesystem::path& path, const Image& image) {
    if (lower_case_extension(path) != ".png") {
        return tl::unexpected(Error{"the name of a picture must end in .png", path.string()});
    }
    return write_with(path, [&](OutputFile& file) { write_png(file, image); });
}

Result<void> write_file(const std::filesystem::path& path, std::string_view bytes) {
    return write_with(path, [&](OutputFile& file) { file.write(bytes); });
}

}  // namespace camber::io
