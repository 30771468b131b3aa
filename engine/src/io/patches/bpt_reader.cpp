// .bpt: a patch count, then for each patch two degrees and its points. The dialects in circulation leave out the
// count, give the degrees only once, or give the numbers of points in their place. The reading that uses up the
// file exactly is the right one.
#include <optional>

#include "io/patches/patch_formats.hpp"

namespace camber::io {
namespace {

struct Dialect {
    bool counts_points = false;  ///< "4 4" is a bicubic.
    bool degrees_once = false;
};

Degrees read_degrees(Tokenizer& tokens, Dialect dialect) {
    const std::size_t excess = dialect.counts_points ? 1 : 0;
    const auto read = [&] { return tokens.count("a degree", 1 + excess, max_degree + excess) - excess; };
    return {read(), read()};
}

/// Where the degrees have a line to themselves, such lines tell a true reading from one that fits by accident.
void read_patches(Tokenizer& tokens, Dialect dialect, Patches& shape) {
    const bool degrees_stand_alone = tokens.words_on_line() == 2;
    Degrees degrees;
    while (!tokens.at_end()) {
        const bool expects_degrees = shape.patches.empty() || !dialect.degrees_once;
        if (degrees_stand_alone && (tokens.words_on_line() == 2) != expects_degrees) {
            tokens.fail("expected {} of patch {}, but the line has {}", expects_degrees ? "the two degrees" : "a point",
                        shape.patches.size(), counted(tokens.words_on_line(), "number"));
        }
        if (expects_degrees) {
            degrees = read_degrees(tokens, dialect);
        }
        shape.patches.push_back({read_net(tokens, degrees, shape.patches.size())});
    }
}

}  // namespace

Patches read_bpt(std::string_view text, std::vector<Error>& warnings) {
    Tokenizer start(text);
    std::optional<std::size_t> stated;
    if (start.words_on_line() != 2) {
        stated = start.count("the patch count", 0, max_patch_count);
    }

    // If no reading fits, the one that made the most patches knows best what is wrong.
    std::optional<Error> best_error;
    std::size_t most_patches = 0;
    for (const Dialect dialect : {Dialect{false, false}, {true, false}, {false, true}, {true, true}}) {
        Tokenizer tokens = start;
        Patches shape;
        const Result<void> outcome = guarded([&] { read_patches(tokens, dialect, shape); });
        const std::size_t found = shape.patches.size();
        // A first patch that is cut short can pass for a smaller one, so other dialects need more evidence.
        const bool confirmed = !dialect.counts_points || (found > 1 && !dialect.degrees_once) ||
                               (found > 0 && stated == found && shape.patches[0].net.degrees() == bicubic);
        if (outcome && confirmed) {
            check_patch_count(stated.value_or(found), found, warnings);
            if (dialect.counts_points && found == 1) {
                warnings.emplace_back().message =
                    R"(reading "4 4" as 4 x 4 points; if it means degree 4, the file is cut short)";
            }
            return shape;
        }
        const bool passed_a_header = !dialect.counts_points || (!dialect.degrees_once && found > 1);
        const bool more_telling = passed_a_header && found > most_patches;
        if (!outcome && (!best_error || more_telling)) {
            best_error = outcome.error();
            most_patches = found;
        }
    }
    throw Failure(best_error.value());
}

}  // namespace camber::io
