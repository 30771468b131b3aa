#include <camber/io/read.hpp>

#include "io/input_file.hpp"
#include "io/patch_formats.hpp"

namespace camber::io {
namespace {

/// The three plain formats start with a number, and differ in the shape of their second line.
Patches read_plain_patches(std::string_view text, std::vector<Error>& warnings) {
    Tokenizer tokens(text);
    const std::size_t first_line = tokens.words_on_line();
    if (tokens.at_end()) {
        fail("the file is empty");
    }
    if (const std::string_view word = Tokenizer(tokens).word("a word"); !to_number(word)) {
        tokens.fail("the file starts with {}; it is not a Newell, .bpt or .bez file", quoted(word));
    }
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

}  // namespace

Result<LoadedScene> parse_scene(std::string_view bytes, const std::filesystem::path& name) {
    return guarded_for(name, [&] {
        std::string storage;
        const std::string_view text = decode_text(bytes, storage);
        LoadedScene loaded;
        loaded.scene.objects.push_back({name.stem().string(), read_plain_patches(text, loaded.warnings)});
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
