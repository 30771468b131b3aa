#include "io/patches/number_formats.hpp"

#include <algorithm>

#include "io/patches/bv_format.hpp"
#include "io/patches/multi_sided_formats.hpp"
#include "io/patches/patch_formats.hpp"

namespace camber::io {
namespace {

enum class Format : std::uint8_t { newell, bez, bpt, bv, mgbs, cgb, gbs, gbp };

constexpr auto extensions =
    std::to_array<std::string_view>({"", ".bez", ".bpt", ".bv", ".mgbs", ".cgb", ".gbs", ".gbp"});

/// The likeliest first.
std::vector<Format> possible_formats(std::string_view text) {
    using enum Format;
    Tokenizer tokens(text);
    std::array<std::size_t, 3> words{};
    std::size_t second_fields = 0;
    for (std::size_t line = 0; line < words.size() && !tokens.at_end(); ++line, tokens.skip_line()) {
        words[line] = tokens.words_on_line();
        second_fields = line == 1 ? Tokenizer(tokens.rest(), Tokenizer::Syntax::commas).words_on_line() : second_fields;
    }
    if (words[0] == 1 && (second_fields == bicubic.point_count() || words[1] == 1) && second_fields > 2 &&
        words[1] % 3 != 0) {
        return {newell};
    }
    if (words[0] == 1 && words[1] == 1) {
        if (words[2] == 1) {
            return {cgb, gbs};
        }
        return words[2] == 4 && Tokenizer(text).word("a number") != "11" ? std::vector{mgbs, bv}
                                                                         : std::vector{bv, mgbs};
    }
    const std::size_t after_count = words[0] == 1 ? words[1] : words[0] - 1;
    if (after_count % 3 == 0 && after_count > 0) {
        return {bez, cgb, gbs, bv};
    }
    return words[0] == 1 ? std::vector{bpt, bv} : std::vector{bpt, gbp, bv, mgbs};
}

Shape read_shape(Format format, std::string_view text, std::vector<Error>& warnings) {
    switch (format) {
    case Format::newell:
        return read_newell(text);
    case Format::bez:
        return read_bez(text, warnings);
    case Format::mgbs:
        return read_mgbs(text);
    case Format::cgb:
        return read_cgb(text);
    case Format::gbs:
        return read_gbs(text);
    case Format::gbp:
        return read_gbp(text);
    default:
        return read_bpt(text, warnings);
    }
}

struct Reading {
    std::vector<Object> objects;
    std::vector<Error> warnings;
};

Result<Reading> try_format(Format format, std::string_view text, const std::string& name) {
    return guarded([&] {
        Reading reading;
        if (format == Format::bv) {
            reading.objects = read_bv(text, name);
        } else {
            reading.objects.push_back({name, read_shape(format, text, reading.warnings)});
        }
        return reading;
    });
}

/// A clean reading, then one with warnings, then the failure that got furthest.
std::pair<int, std::size_t> merit(const Result<Reading>& reading) {
    if (!reading) {
        return {0, reading.error().line};
    }
    return {reading->warnings.empty() ? 2 : 1, 0};
}

}  // namespace

std::vector<Object> read_numbers(std::string_view text, const std::string& name, std::string_view extension,
                                 std::vector<Error>& warnings) {
    std::vector<Format> formats = possible_formats(text);
    if (const auto named =
            std::ranges::find(formats, extension, [](Format format) { return extensions[index(format)]; });
        named != formats.end()) {
        formats = {*named};
    }
    Result<Reading> best = try_format(formats[0], text, name);
    for (std::size_t k = 1; k < formats.size() && merit(best).first < 2; ++k) {
        Result<Reading> other = try_format(formats[k], text, name);
        if (merit(other) > merit(best)) {
            best = std::move(other);
        }
    }
    Reading reading = value_or_fail(std::move(best));
    warnings.insert(warnings.end(), reading.warnings.begin(), reading.warnings.end());
    return std::move(reading.objects);
}

}  // namespace camber::io
