// The JSON of geomdl, which is NURBS-Python.
#include "io/scene/cage_json.hpp"
#include "io/scene/json_value.hpp"
#include "io/splines/spline_formats.hpp"
#include "io/text/tokenizer.hpp"

namespace camber::io {
namespace {

SplineAxis read_axis(const JsonValue& spline, const char* degree, const char* knots) {
    return {spline.member(degree).count(1, max_degree),
            spline.member(knots).each([](const JsonValue& knot) { return knot.number(); })};
}

/// Runs `work`, and gives its error the place of `value`.
template <class Work>
auto blaming_value(const JsonValue& value, const Work& work) {
    auto result = guarded(work);
    if (!result) {
        value.fail(result.error().message);
    }
    return value_or_fail(std::move(result));
}

SplineForm read_geomdl_spline(const JsonValue& spline) {
    SplineForm form{spline.find("degree") ? std::vector{read_axis(spline, "degree", "knotvector")}
                                          : std::vector{read_axis(spline, "degree_u", "knotvector_u"),
                                                        read_axis(spline, "degree_v", "knotvector_v")}};
    const JsonValue control = spline.member("control_points");
    const JsonValue points = control.member("points");
    const std::optional<JsonValue> weights = control.find("weights");
    // v changes fastest here.
    const std::size_t width = blaming_value(spline, [&] { return form.axes[0].count(); });
    const std::size_t height = points.size() % width == 0 ? points.size() / width : 0;
    if (const std::optional<JsonValue> size = spline.find("size_u")) {
        static_cast<void>(size->count(width, width));
    }
    for (std::size_t k = 0; k < points.size(); ++k) {
        const std::size_t place = height > 0 ? k % width * height + k / width : k;
        form.points.emplace_back(read_point(points.element(place, points.size())),
                                 weights ? weights->element(place, points.size()).number() : 1);
    }
    return form;
}

}  // namespace

bool is_geomdl(std::string_view text) {
    return text.substr(std::min(text.find_first_not_of(" \t\r\n"), text.size())).starts_with('{') &&
           text.find("\"camber-scene\"") == std::string_view::npos &&
           text.find("\"shape\"") != std::string_view::npos && text.find("\"asset\"") == std::string_view::npos;
}

void read_geomdl(std::string_view text, const std::string& name, SplineObjects& objects) {
    const nlohmann::json json = parse_json(text);
    const JsonValue root(json);
    const JsonValue shape = root.member("shape");
    const JsonValue splines = shape.member("data");
    for (std::size_t k = 0; k < splines.size(); ++k) {
        const JsonValue spline = splines.element(k, splines.size());
        const std::string type = spline.optional("type", std::string("spline"), &JsonValue::text);
        if (spline.find("degree_w") || type != "spline") {
            objects.leave_out(type == "spline" ? "a spline volume" : fmt::format("the type {}", in_quotes(type)));
            continue;
        }
        SplineForm form = read_geomdl_spline(spline);
        const std::optional<JsonValue> trims = spline.find("trims");
        const bool is_trimmed = trims && trims->member("data").size() > 0;
        blaming_value(spline, [&] {
            if (is_trimmed) {
                objects.meet_trim("\"trims\"");
            }
            objects.add(std::move(form), name);
        });
    }
}

}  // namespace camber::io
