// .mgbs, .cgb and .gbs: lists of ribbons, which differ in their headers.
#include <algorithm>

#include "io/patches/multi_sided_formats.hpp"
#include "io/text/tokenizer.hpp"

namespace camber::io {
namespace {

constexpr std::size_t max_knots = 4096;

/// They fill one line, and may span any range.
std::vector<double> read_knots(Tokenizer& tokens, Degree degree) {
    const std::size_t count = tokens.words_on_line();
    std::vector<double> knots{tokens.number("a knot")};
    if (count < 2 * degree + 2 || count > max_knots) {
        tokens.fail("the line has {}; degree {} needs from {} to {}", counted(count, "knot"), degree, 2 * degree + 2,
                    max_knots);
    }
    while (knots.size() < count) {
        knots.push_back(tokens.number("a knot"));
    }
    const double first = knots.front();
    const double range = knots.back() > first ? knots.back() - first : 1;
    std::ranges::transform(knots, knots.begin(), [&](double knot) { return (knot - first) / range; });
    return knots;
}

enum class RibbonFormat : std::uint8_t { mgbs, gbs, cgb };

Ribbon take_ribbon(Tokenizer& tokens, RibbonFormat header) {
    Ribbon ribbon;
    if (header != RibbonFormat::cgb) {
        tokens.number("the first number of a side");
    }
    ribbon.degree = tokens.count("a degree", 1, max_degree);
    ribbon.rows = tokens.count("a number of rows", 2, 3);
    if (header == RibbonFormat::mgbs) {
        tokens.count("the fourth number of a side", 0, 0);
    }
    ribbon.knots = header == RibbonFormat::cgb ? bezier_knots(ribbon.degree) : read_knots(tokens, ribbon.degree);
    const Tokenizer after_knots = tokens;
    ribbon.points.resize(ribbon.rows * (ribbon.knots.size() - ribbon.degree - 1));
    if (const Result<void> checked = check(ribbon); !checked) {
        after_knots.fail("{}", checked.error().message);
    }
    std::ranges::generate(ribbon.points, [&] { return tokens.point(); });
    ribbon.base = natural_base(ribbon);
    return ribbon;
}

std::vector<Ribbon> read_loop(Tokenizer& tokens, RibbonFormat header, std::size_t loop, std::size_t count) {
    std::vector<Ribbon> ribbons;
    while (ribbons.size() < count) {
        Result<Ribbon> ribbon = guarded([&] { return take_ribbon(tokens, header); });
        if (!ribbon) {
            ribbon.error().message = fmt::format("loop {}, side {}: {}", loop, ribbons.size(), ribbon.error().message);
            throw Failure(ribbon.error());
        }
        ribbons.push_back(std::move(*ribbon));
    }
    return ribbons;
}

/// The authors' library ignores the settings, the central point and the trailer, and so does this.
MultiSidedPatch read_one_loop(std::string_view text, RibbonFormat header) {
    Tokenizer tokens(text);
    for (int k = 0; k < 4; ++k) {
        tokens.number("one of the four settings");
    }
    const std::size_t count = tokens.count("the side count", 2, max_sides);
    tokens.point();
    return {{read_loop(tokens, header, 0, count)}};
}

}  // namespace

MultiSidedPatch read_mgbs(std::string_view text) {
    Tokenizer tokens(text);
    MultiSidedPatch patch;
    const std::size_t loops = tokens.count("the loop count", 1, max_sides / 2);
    while (patch.loops.size() < loops) {
        const std::size_t sides = tokens.count("a side count", 2, max_sides);
        patch.loops.push_back(read_loop(tokens, RibbonFormat::mgbs, patch.loops.size(), sides));
    }
    for (int closing = 0; closing < 2 && !tokens.at_end(); ++closing) {
        tokens.number("a closing number");
    }
    if (!tokens.at_end()) {
        tokens.fail("the file goes on after its {}", counted(loops, "loop"));
    }
    return patch;
}

MultiSidedPatch read_cgb(std::string_view text) {
    return read_one_loop(text, RibbonFormat::cgb);
}

MultiSidedPatch read_gbs(std::string_view text) {
    return read_one_loop(text, RibbonFormat::gbs);
}

}  // namespace camber::io
