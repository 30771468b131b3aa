#include <fmt/core.h>
#include <camber/geometry/bezier_pieces.hpp>

#include <algorithm>
#include <cmath>
#include <map>
#include <nlohmann/json.hpp>

#include "cli/commands.hpp"
#include "cli/model.hpp"
#include "rendering/names.hpp"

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

/// A table for programs; for people, only the counts.
template <class Report, class Describe>
Json describe_smoothness(const std::vector<Report>& reports, bool in_full, const Describe& describe_one) {
    Json summary;
    for (const auto& [name, smoothness] : samples::smoothness_names) {
        summary[name] = std::ranges::count(reports, smoothness, &Report::smoothness);
    }
    summary["largest_angle"] = reports.empty() ? 0 : std::ranges::max(reports, {}, &Report::angle).angle;
    if (in_full) {
        Json& each = summary["each"] = Json::array();
        for (const Report& report : reports) {
            each.emplace_back(describe_one(report))
                .update(
                    {{"continuity", name_of(samples::smoothness_names, report.smoothness)}, {"angle", report.angle}});
        }
    }
    return summary;
}

void add_smoothness(Json& facts, const Model& model, bool in_full) {
    const SmoothnessReport report = classify(Surface(model.set, model.scene.beta));
    facts["seam_continuity"] = describe_smoothness(report.seams, in_full, [&](const SeamReport& seam) {
        const auto [a, b] = model.set.seams()[index(seam.seam)].sides;
        return Json{{"patches", {index(a.patch), index(b.patch)}},
                    {"sides", {index(a.side), index(b.side)}},
                    {"ratio", seam.ratio ? Json(*seam.ratio) : Json()}};
    });
    facts["corner_continuity"] = describe_smoothness(report.corners, in_full, [](const CornerReport& corner) {
        return Json{{"at", to_json(corner.position)}, {"seams", corner.seam_count}};
    });
}

void add_bs(Json& facts, const Model& model) {
    const Surface surface(model.set, model.scene.beta);
    std::optional<double> furthest;
    for (const PatchId id : model.set.all()) {
        if (model.set.patch(id).degrees == bicubic && model.set.patch(id).family != Family::rational) {
            furthest = std::max(furthest.value_or(0), distance_from_bs(surface.bezier_net(id)));
        }
    }
    if (furthest) {
        facts["distance_from_bs"] = *furthest;
    }
    if (model.bs) {
        facts["bs"] = {{"largest_move", model.bs->largest_move},
                       {"largest_move_over_diagonal", model.bs->largest_move / model.bs->before.bounds().diagonal()},
                       {"largest_crease", model.bs->largest_crease}};
    }
}

Json describe(const Model& model) {
    const PatchSet& set = model.set;
    std::map<std::pair<Degree, Degree>, std::size_t> by_degrees;
    for (const Patch& patch : set.patches()) {
        if (patch.has_net()) {
            ++by_degrees[{patch.degrees.u, patch.degrees.v}];
        }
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
        if (const auto* patch = std::get_if<MultiSidedPatch>(&object.shape)) {
            for (const std::vector<Ribbon>& loop : patch->loops) {
                entry["sides"].push_back(loop.size());
            }
        }
        if (const Cage* cage = cage_of(object)) {
            entry["surface"] = name_of(samples::surface_names, cage->surface);
            entry["vertices"] = cage->mesh.positions.size();
            entry["faces"] = cage->mesh.face_ends.size();
            entry["creases"] = cage->creases.size();
            entry["texture_coordinates"] = cage->texture_coordinates.size();
            std::ranges::for_each(cage->groups,
                                  [&](const Cage::Group& group) { entry["groups"].push_back(group.name); });
        }
        if (const Tension* tension = tension_of(object)) {
            entry["tension"] = name_of(samples::tension_names, *tension);
        }
    }
    return {{"objects", objects},
            {"patches", set.patches().size()},
            {"degrees", degrees},
            {"rational", std::ranges::count(set.patches(), Family::rational, &Patch::family)},
            {"bs_patches", std::ranges::count(set.patches(), Family::bs, &Patch::family)},
            {"multi_sided", std::ranges::count(set.patches(), Family::multi_sided, &Patch::family)},
            {"curve_segments", set.curves().count},
            {"control_points", set.points().size()},
            {"beta", {beta_to_json(model.scene.beta.u), beta_to_json(model.scene.beta.v)}},
            {"seams", describe_seams(set)},
            {"t_junctions", set.junction_count()},
            {"bounds", {{"min", to_json(set.bounds().min)}, {"max", to_json(set.bounds().max)}}},
            {"diagonal", set.bounds().diagonal()}};
}

Json describe_pieces(std::span<const PieceReport> reports) {
    std::size_t count = 0;
    std::ranges::for_each(reports, [&](const PieceReport& report) { count += report.piece_count; });
    const PieceReport sharpest = std::ranges::max(reports, {}, &PieceReport::largest_crease);
    Json facts{{"count", count},
               {"distance_over_diagonal", std::ranges::max(reports, {}, &PieceReport::distance).distance}};
    if (sharpest.largest_crease > 0) {
        facts["largest_crease"] = sharpest.largest_crease;
        facts["crease_at"] = to_json(sharpest.crease_place);
    }
    return facts;
}

void add_pieces(Json& facts, const Model& model, bool by_object) {
    const std::vector<PieceReport> reports = piece_reports(model.set);
    if (!reports.empty()) {
        facts["pieces"] = describe_pieces(reports);
    }
    for (const PieceReport& report : std::span(reports).first(by_object ? reports.size() : 0)) {
        facts["objects"][index(report.object)]["pieces"] = describe_pieces({&report, 1});
    }
}

std::string spaced(std::string key) {
    std::ranges::replace(key, '_', ' ');
    return key;
}

/// It leaves out the members of an object that are zero.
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
        if (value.is_object() && item.value() == 0) {
            continue;
        }
        const bool is_list = item.value().is_structured() && item.value().size() > 1;
        const bool in_degrees = item.key() == "largest_angle" || item.key() == "largest_crease";
        text += fmt::format("{}{}{}{}", text.empty() ? "" : ", ",
                            value.is_object() && item.key() != "name" ? spaced(item.key()) + ": " : "",
                            is_list ? fmt::format("({})", in_words(item.value())) : in_words(item.value()),
                            in_degrees ? "°" : "");
    }
    return text;
}

void print_fact(const std::string& key, const Json& value) {
    if (const std::string words = in_words(value); value != 0 && !words.empty()) {
        fmt::print("{:<19}{}\n", spaced(key), words);
    }
}

}  // namespace

void info(const Options& options) {
    const Model model = load_model(options);
    Json facts = describe(model);
    add_smoothness(facts, model, options.json);
    add_bs(facts, model);
    add_pieces(facts, model, options.json);
    if (options.json) {
        fmt::print("{}\n", facts.dump(2, ' ', false, Json::error_handler_t::replace));
        return;
    }
    for (const Json& object : facts["objects"]) {
        print_fact("object", object);
    }
    facts.erase("objects");
    for (const auto& fact : facts.items()) {
        print_fact(fact.key(), fact.value());
    }
}

}  // namespace camber::cli
