#include <camber/geometry/domain.hpp>
#include <camber/io/samples.hpp>

#include "io/text/input_file.hpp"
#include "io/text/tokenizer.hpp"

namespace camber::io {

Result<std::vector<Sample>> parse_samples(std::string_view bytes, const std::filesystem::path& name,
                                          const PatchSet& set) {
    return guarded_for(name, [&] {
        std::string storage;
        Tokenizer tokens(decode_text(bytes, storage));
        std::vector<Sample> samples;
        while (!tokens.at_end()) {
            if (tokens.words_on_line() != 3) {
                tokens.fail("expected \"patch u v\", but the line has {}", counted(tokens.words_on_line(), "word"));
            }
            if (set.patches().empty()) {
                tokens.fail("the model has no patches to evaluate");
            }
            const auto patch = static_cast<PatchId>(tokens.count("a patch number", 0, set.patches().size() - 1));
            const Vec2 uv{tokens.number("u"), tokens.number("v")};
            if (!in_domain(set, patch, uv)) {
                tokens.fail("({}, {}) is outside the patch; {}", uv.x, uv.y,
                            set.multi_sided(patch) ? "it must be a point of its domain" : "u and v run from 0 to 1");
            }
            samples.push_back({patch, uv});
        }
        return samples;
    });
}

Result<std::vector<Sample>> read_samples(const std::filesystem::path& path, const PatchSet& set) {
    return guarded_for(path, [&] { return value_or_fail(parse_samples(read_bytes(path), path, set)); });
}

}  // namespace camber::io
