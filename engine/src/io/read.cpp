#include <algorithm>
#include <camber/io/read.hpp>

#include "io/meshes/mesh_formats.hpp"
#include "io/patches/bv_format.hpp"
#include "io/patches/number_formats.hpp"
#include "io/scene/scene_file.hpp"
#include "io/text/input_file.hpp"

namespace camber::io {
namespace {

namespace fs = std::filesystem;

Scene interpolate(const PolygonMesh& mesh, const std::string& name, Axis up) {
    std::vector<PointGrid> grids = value_or_fail(find_grids(mesh));
    Scene scene{.up = up};
    for (PointGrid& grid : grids) {
        scene.objects.push_back({grids.size() == 1 ? name : fmt::format("{} {}", name, scene.objects.size() + 1),
                                 InterpolatedGrid{std::move(grid)}});
    }
    return scene;
}

Scene read_obj_scene(std::string_view text, const std::string& name, std::vector<Error>& warnings) {
    ObjContent content = read_obj(text, name, warnings);
    Scene scene{.objects = std::move(content.surfaces), .up = Axis::y};
    if (scene.objects.empty() || !content.mesh.face_ends.empty()) {
        merge(scene, interpolate(content.mesh, name, Axis::y));
    }
    return scene;
}

Scene read_by_first_word(std::string_view text, const fs::path& path, std::vector<Error>& warnings) {
    const std::string name = path.stem().string();
    Tokenizer tokens(text);
    if (tokens.at_end()) {
        fail("the file is empty");
    }
    const std::string_view word = tokens.word("a word");
    if (word.starts_with('{')) {
        return read_scene_file(text);
    }
    if (word == "ply") {
        return interpolate(read_ply(text), name, Axis::z);
    }
    if (word.ends_with("OFF")) {
        return interpolate(read_off(text), name, Axis::z);
    }
    if (is_bv_group(word)) {
        return {read_bv(text, name)};
    }
    if (is_obj_statement(word)) {
        return read_obj_scene(text, name, warnings);
    }
    if (!to_number(word)) {
        tokens.fail("the file starts with {}; it is no scene, patch or mesh file that Camber reads", in_quotes(word));
    }
    return {read_numbers(text, name, lower_case_extension(path), warnings)};
}

/// Shorter names first, so that "part-2" precedes "part-10".
LoadedScene read_folder(const fs::path& folder) {
    std::vector<fs::path> files;
    std::error_code error;
    for (fs::directory_iterator entry(folder, error); !error && entry != fs::directory_iterator();
         entry.increment(error)) {
        if (std::error_code unknown;
            entry->is_regular_file(unknown) && !entry->path().filename().string().starts_with('.')) {
            files.push_back(entry->path());
        }
    }
    if (error || files.empty()) {
        fail("cannot read the folder: {}", error ? error.message() : "it holds no files");
    }
    std::ranges::sort(files, {}, [](const fs::path& file) { return std::pair(file.native().size(), file.native()); });
    LoadedScene all = value_or_fail(read_scene(files.front()));
    for (const fs::path& file : std::span(files).subspan(1)) {
        merge(all, value_or_fail(read_scene(file)));
    }
    return all;
}

}  // namespace

void merge(LoadedScene& loaded, LoadedScene other) {
    merge(loaded.scene, std::move(other.scene));
    loaded.warnings.insert(loaded.warnings.end(), other.warnings.begin(), other.warnings.end());
}

Result<LoadedScene> parse_scene(std::string_view bytes, const fs::path& name) {
    return guarded_for(name, [&] {
        std::string storage;
        LoadedScene loaded;
        loaded.scene = read_by_first_word(decode_text(bytes, storage), name, loaded.warnings);
        for (const Object& object : loaded.scene.objects) {
            value_or_fail(check(object));
        }
        for (Error& warning : loaded.warnings) {
            warning.file = name.string();
        }
        return loaded;
    });
}

Result<LoadedScene> read_scene(const fs::path& path) {
    return guarded_for(path, [&] {
        std::error_code unknown;
        return fs::is_directory(path, unknown) ? read_folder(path) : value_or_fail(parse_scene(read_bytes(path), path));
    });
}

}  // namespace camber::io
