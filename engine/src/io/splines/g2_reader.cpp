// GoTools' .g2. A record has no length, so one of an unknown class ends the reading.
#include <algorithm>

#include "io/patches/patch_formats.hpp"
#include "io/splines/spline_formats.hpp"

namespace camber::io {
namespace {

constexpr std::size_t curve_class = 100;
constexpr std::size_t surface_class = 200;
constexpr std::size_t trimmed_class = 210;

[[noreturn]] void refuse_class(const Tokenizer& tokens, std::size_t number) {
    const std::map<std::size_t, std::string_view> names{{110, "a curve on a surface"},
                                                        {120, "a line"},
                                                        {130, "a circle"},
                                                        {140, "an ellipse"},
                                                        {150, "a bounded curve"},
                                                        {250, "a plane"},
                                                        {260, "a cylinder"},
                                                        {270, "a sphere"},
                                                        {280, "a cone"},
                                                        {290, "a torus"},
                                                        {291, "a surface of revolution"},
                                                        {292, "a disc"},
                                                        {293, "an LR spline"},
                                                        {400, "a point cloud"},
                                                        {410, "a line cloud"},
                                                        {700, "a spline volume"}};
    tokens.fail("GoTools class {} is {}; only spline curves (100) and surfaces (200) are read, so convert it to those",
                number, names.contains(number) ? names.at(number) : "not known");
}

SplineForm read_g2_spline(Tokenizer& tokens, std::size_t kind) {
    if (kind != curve_class && kind != surface_class) {
        refuse_class(tokens, kind);
    }
    const std::size_t dimension = tokens.count("a dimension", 2, 3);
    const bool rational = tokens.count("a flag for weights", 0, 1) == 1;
    SplineForm form{std::vector<SplineAxis>(kind == surface_class ? 2 : 1)};
    std::size_t point_count = 1;
    for (SplineAxis& axis : form.axes) {
        const std::size_t count = tokens.count("a number of points", 2, max_spline_points);
        axis.degree = tokens.count("an order", 2, max_degree + 1) - 1;
        while (axis.knots.size() <= count + axis.degree) {
            axis.knots.push_back(tokens.number("a knot"));
        }
        point_count *= count;
    }
    while (form.points.size() < point_count) {
        Vec3 point(0);
        for (int k = 0; std::cmp_less(k, dimension); ++k) {
            point[k] = tokens.number("a coordinate");
        }
        const double weight = rational ? read_weight(tokens) : 1;
        form.points.emplace_back(point / weight, weight);
    }
    return form;
}

std::size_t read_class(Tokenizer& tokens) {
    return tokens.count("a GoTools class", 0, 9999);
}

/// Tells whether they are only the border of the surface.
bool read_g2_loops(Tokenizer& tokens, const SplineForm& surface) {
    const std::size_t loop_count = tokens.count("a number of loops", 1, max_patch_count);
    std::vector<Net> curves;
    for (std::size_t loop = 0; loop < loop_count; ++loop) {
        std::size_t left = tokens.count("a number of curves", 1, max_patch_count);
        for (tokens.number("a tolerance"); left > 0; --left) {
            tokens.count("a flag", 0, 1);
            const std::array kinds{read_class(tokens), read_class(tokens)};
            if (kinds[0] != 0) {
                std::ranges::move(bezier_nets(read_g2_spline(tokens, kinds[0])), std::back_inserter(curves));
            }
            if (kinds[1] != 0) {
                read_g2_spline(tokens, kinds[1]);
            }
        }
    }
    return loop_count == 1 && is_border(curves, surface);
}

Color read_g2_header(Tokenizer& tokens) {
    tokens.count("the version", 1, 1);
    tokens.count("the minor version", 0, 9);
    std::vector<float> levels(tokens.count("a number of colour values", 0, 4));
    std::ranges::generate(levels, [&] { return static_cast<float>(tokens.count("a colour value", 0, 255)) / 255; });
    return levels.size() >= 3 ? Color{levels[0], levels[1], levels[2]} : default_color;
}

}  // namespace

bool is_g2(std::string_view text) {
    // A .bez file may start with a count and the point (1, 0, 0), but no line of it is as short as the second here.
    const Result<bool> fits = guarded([&] {
        Tokenizer tokens(text);
        const bool has_class = tokens.words_on_line() >= 4 && read_class(tokens) >= curve_class;
        read_g2_header(tokens);
        const std::size_t words = tokens.words_on_line();
        return has_class && (words < 3 || (words % 3 != 0 && tokens.count("a dimension", 2, 3) > 0));
    });
    return fits.value_or(false);
}

void read_g2(std::string_view text, const std::string& name, SplineObjects& objects) {
    for (Tokenizer tokens(text); !tokens.at_end();) {
        blaming(Tokenizer(tokens), "this record", [&] {
            const std::size_t kind = read_class(tokens);
            const Color color = read_g2_header(tokens);
            if (kind == trimmed_class && Tokenizer(tokens).number("a GoTools class") != surface_class) {
                objects.meet_trim("class 210");
                refuse_class(tokens, read_class(tokens));
            }
            SplineForm form = read_g2_spline(tokens, kind == trimmed_class ? read_class(tokens) : kind);
            if (kind == trimmed_class && !read_g2_loops(tokens, form)) {
                objects.meet_trim("class 210");
            }
            objects.add(std::move(form), name, color);
        });
    }
}

}  // namespace camber::io
