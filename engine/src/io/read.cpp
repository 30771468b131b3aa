#include <camber/io/read.hpp>

#include "io/input_file.hpp"
#include "io/mesh_formats.hpp"
#include "io/patch_formats.hpp"
#include "io/scene_file.hpp"

namespace camber::io {
namespace {

/// The three plain formats start with a number, and differ in the shape of their second line.
Patches read_plain_patches(std::string_view text, std::vector<Error>& warnings) {
    Tokenizer tokens(text);
    const std::size_t first_line = tokens.words_on_line();
    tokens.word("a number");
    tokens.skip_line();
    const std::size_t second_line = tokens.words_on_line();
    const std::size_t fields = Tokenizer(tokens.rest(), Tokenizer::Commas::separate_words).words_on_line();
    if (first_line == 1 && (fields == bicubic.point_count() || second_line == 1) && fields > 1 &&
        second_line % 3 != 0) {
        return read_newell(text);
    }
    const std::size_t after_count = first_line == 1 ? second_line : first_line - 1;
    return after_count % 3 == 0 && after_count > 0 ? read_bez(text, warnings) : read_bpt(text, warnings);
}

Scene interpolate(const PolygonMesh& mesh, const std::string& name, Axis up) {
    std::vector<PointGrid> grids = value_or_fail(find_grids(mesh));
    Scene scene{.up = up};
    for (PointGrid& grid : grids) {
        scene.objects.push_back({grids.size() == 1 ? name : fmt::format("{} {}", name, scene.objects.size() + 1),
                                 InterpolatedGrid{std::move(grid)}});
    }
    return scene;
}

Scene read_by_first_word(std::string_view text, const std::string& name, std::vector<Error>& warnings) {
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
    if (is_obj_statement(word)) {
        return interpolate(read_obj(text, warnings), name, Axis::y);
    }
    if (!to_number(word)) {
        tokens.fail("the file starts with {}; it is not a scene, Newell, .bpt, .bez, OBJ, OFF or PLY file",
                    in_quotes(word));
    }
    return {{{name, read_plain_patches(text, warnings)}}};
}

}  // namespace

Result<LoadedScene> parse_scene(std::string_view bytes, const std::filesystem::path& name) {
    return guarded_for(name, [&] {
        std::string storage;
        const std::string_view text = decode_text(bytes, storage);
        LoadedScene loaded;
        loaded.scene = read_by_first_word(text, name.stem().string(), loaded.warnings);
        for (Error& warning : loaded.warnings) {
            warning.file = name.string();
        }
        return loaded;
    });
}

Result<LoadedScene> read_scene(const std::filesystem::path& path) {
    return guarded_for(path, [&] { return value_or_fail(parse_scene(read_bytes(path), path)); });
}

}  // namespace camber::io
