#include <fmt/core.h>

#include <cmath>
#include <map>
#include <nlohmann/json.hpp>

#include "cli/commands.hpp"
#include "cli/model.hpp"
#include "support/names.hpp"

namespace camber::cli {
namespace {

using Json = nlohmann::ordered_json;

Json to_json(const Vec3& point) {
    return {point.x, point.y, point.z};
}

Json beta_to_json(double beta) {
    return std::isinf(beta) ? Json("inf") : Json(beta);
}

Json describe_seams(const PatchSet& set) {
    const auto count = [&](auto holds) { return std::ranges::count_if(set.seams(), holds); };
    return {{"shared", count([](const Seam& seam) { return seam.side_count == 2; })},
            {"open", count([](const Seam& seam) { return seam.side_count == 1 && !seam.collapsed; })},
            {"collapsed", count([](const Seam& seam) { return seam.collapsed; })},
            {"branching", count([](const Seam& seam) { return seam.side_count > 2; })}};
}

Json describe(const Model& model) {
    const PatchSet& set = model.set;
    std::map<std::pair<Degree, Degree>, std::size_t> by_degrees;
    for (const Patch& patch : set.patches()) {
        ++by_degrees[{patch.degrees.u, patch.degrees.v}];
    }
    Json degrees = Json::object();
    for (const auto& [pair, count] : by_degrees) {
        degrees[fmt::format("{}x{}", pair.first, pair.second)] = count;
    }
    Json objects = Json::array();
    for (const Object& object : model.scene.objects) {
        Json& entry = objects.emplace_back(Json{{"name", object.name}});
        if (const auto* shape = std::get_if<InterpolatedGrid>(&object.shape)) {
            entry["grid"] = fmt::format("{}x{}", shape->grid.rows, shape->grid.columns);
            entry["closed"] = {shape->grid.closed_u, shape->grid.closed_v};
        }
        if (const Tension* tension = tension_of(object)) {
            entry["tension"] = name_of(samples::tension_names, *tension);
        }
    }
    return {{"objects", objects},
            {"patches", set.patches().size()},
            {"degrees", degrees},
            {"curve_segments", set.curves().count},
            {"control_points", set.points().size()},
            {"beta", {beta_to_json(model.scene.beta.u), beta_to_json(model.scene.beta.v)}},
            {"seams", describe_seams(set)},
            {"bounds", {{"min", to_json(set.bounds().min)}, {"max", to_json(set.bounds().max)}}},
            {"diagonal", set.bounds().diagonal()}};
}

std::string in_words(const Json& value) {
    if (value.is_number_float()) {
        return fmt::format("{:.6g}", value.get<double>());
    }
    if (!value.is_structured()) {
        const std::string text = value.dump(-1, ' ', false, Json::error_handler_t::replace);
        return value.is_string() ? text.substr(1, text.size() - 2) : text;
    }
    std::string text;
    for (const auto& item : value.items()) {
        const std::string inner = in_words(item.value());
        text += fmt::format("{}{}{}", text.empty() ? "" : ", ", value.is_object() ? item.key() + ": " : "",
                            item.value().is_structured() ? fmt::format("({})", inner) : inner);
    }
    return text;
}

}  // namespace

void info(const Options& options) {
    const Json facts = describe(load_model(options));
    if (options.json) {
        fmt::print("{}\n", facts.dump(2, ' ', false, Json::error_handler_t::replace));
        return;
    }
    for (const auto& fact : facts.items()) {
        std::string label = fact.key();
        std::ranges::replace(label, '_', ' ');
        fmt::print("{:<16}{}\n", label, in_words(fact.value()));
    }
}

}  // namespace camber::cli
