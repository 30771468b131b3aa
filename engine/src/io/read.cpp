#include <algorithm>
#include <camber/io/read.hpp>

#include "io/foreign_formats.hpp"
#include "io/meshes/mesh_formats.hpp"
#include "io/patches/bv_format.hpp"
#include "io/patches/number_formats.hpp"
#include "io/scene/scene_file.hpp"
#include "io/splines/spline_formats.hpp"
#include "io/text/input_file.hpp"

namespace camber::io {
namespace {

namespace fs = std::filesystem;

/// One file that is being read.
struct SceneSource {
    fs::path path;
    ReadOptions options;
    std::vector<Error>& warnings;
};

/// Vertices at one place are meant to be apart, unless this share of them shows that the faces were saved one by one.
/// A PLY file has no other way to give a vertex two normals, so there any share does.
constexpr double loose_share = 0.5;

Scene scene_of(Cage cage, Axis up, const SceneSource& reading, double least_repeats = loose_share) {
    const std::string name = reading.path.stem().string();
    const bool has_tags = !cage.creases.empty() || !cage.corners.empty() || !cage.holes.empty() || cage.rounds_corners;
    Scene scene{.up = up};
    if (!(has_tags || reading.options.grids_as_cages) || cage.mesh.face_ends.empty()) {
        Result<std::vector<PointGrid>> grids = find_grids(cage.mesh);
        if (grids || cage.mesh.face_ends.empty()) {
            const std::size_t count = grids ? grids->size() : 0;
            for (PointGrid& grid : value_or_fail(std::move(grids))) {
                scene.objects.push_back({count == 1 ? name : fmt::format("{} {}", name, scene.objects.size() + 1),
                                         InterpolatedGrid{std::move(grid)}});
            }
            return scene;
        }
    }
    if (!has_tags) {
        weld_repeats(cage.mesh, least_repeats);
    }
    scene.objects = cage_objects(cage, name, reading.warnings);
    return scene;
}

Scene read_obj_scene(std::string_view text, const SceneSource& reading) {
    ObjContent content = read_obj(text, reading.path, reading.options.ignore_trims, reading.warnings);
    Scene scene{.objects = std::move(content.splines), .up = Axis::y};
    if (!content.cage.mesh.face_ends.empty()) {
        merge(scene, scene_of(std::move(content.cage), Axis::y, reading));
    }
    return scene;
}

Scene read_by_content(std::string_view text, const SceneSource& reading) {
    const std::string name = reading.path.stem().string();
    refuse_foreign_format(text);
    for (const auto& [fits, read] : std::array{std::pair(&is_iges, &read_iges), std::pair(&is_xml, &read_gismo),
                                               std::pair(&is_geomdl, &read_geomdl), std::pair(&is_g2, &read_g2)}) {
        if (fits(text)) {
            SplineObjects objects(reading.options.ignore_trims, reading.warnings);
            read(text, name, objects);
            return {objects.finish()};
        }
    }
    if (is_gltf(text)) {
        return {.objects = cage_objects(read_gltf(text, reading.path, reading.warnings), name, reading.warnings),
                .up = Axis::y};
    }
    Tokenizer tokens(text);
    if (tokens.at_end()) {
        fail("the file is empty");
    }
    const std::string_view word = tokens.word("a word");
    if (word.starts_with('{')) {
        return read_scene_file(text);
    }
    if (word == "ply") {
        return scene_of({read_ply(text)}, Axis::z, reading, 0);
    }
    if (is_off_keyword(word)) {
        return scene_of({read_off(text, reading.warnings)}, Axis::z, reading);
    }
    if (is_bv_group(word)) {
        return {read_bv(text, name)};
    }
    if (!to_number(word) && is_obj(text)) {
        return read_obj_scene(text, reading);
    }
    if (!to_number(word)) {
        tokens.fail("the file starts with {}; it is no scene, patch or mesh file that Camber reads", in_quotes(word));
    }
    return {read_numbers(text, name, lower_case_extension(reading.path), reading.warnings)};
}

/// Shorter names first, so that "part-2" precedes "part-10".
LoadedScene read_folder(const fs::path& folder, const ReadOptions& options) {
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
    LoadedScene all = value_or_fail(read_scene(files.front(), options));
    for (const fs::path& file : std::span(files).subspan(1)) {
        merge(all, value_or_fail(read_scene(file, options)));
    }
    return all;
}

}  // namespace

void merge(LoadedScene& loaded, LoadedScene other) {
    merge(loaded.scene, std::move(other.scene));
    loaded.warnings.insert(loaded.warnings.end(), other.warnings.begin(), other.warnings.end());
}

Result<LoadedScene> parse_scene(std::string_view bytes, const fs::path& name, const ReadOptions& options) {
    return guarded_for(name, [&] {
        std::string storage;
        LoadedScene loaded;
        loaded.scene = read_by_content(decode_text(bytes, storage), {name, options, loaded.warnings});
        for (const Object& object : loaded.scene.objects) {
            value_or_fail(check(object));
        }
        for (Error& warning : loaded.warnings) {
            warning.file = name.string();
        }
        return loaded;
    });
}

Result<LoadedScene> read_scene(const fs::path& path, const ReadOptions& options) {
    return guarded_for(path, [&] {
        std::error_code unknown;
        return fs::is_directory(path, unknown) ? read_folder(path, options)
                                               : value_or_fail(parse_scene(read_bytes(path), path, options));
    });
}

}  // namespace camber::io
