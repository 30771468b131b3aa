// Written directly, not through a JSON tree: that keeps a row of points on a line and memory small.
#include <fmt/ranges.h>

#include <algorithm>
#include <camber/geometry/ids.hpp>
#include <cmath>
#include <nlohmann/json.hpp>

#include "base/failure.hpp"
#include "io/scene/cage_json.hpp"
#include "io/scene/scene_file.hpp"
#include "io/text/output_file.hpp"

namespace camber::io {
namespace {

std::string to_json(const Vec3& point) {
    return fmt::format("[{}, {}, {}]", point.x + 0.0, point.y + 0.0, point.z + 0.0);
}

std::string to_json(double beta) {
    return std::isinf(beta) ? "\"inf\"" : fmt::format("{}", beta + 0.0);
}

std::string to_json(Beta beta) {
    return fmt::format("[{}, {}]", to_json(beta.u), to_json(beta.v));
}

template <class Value>
std::string to_json(const std::optional<Value>& beta) {
    return beta ? to_json(*beta) : "null";
}

template <class Value>
std::string own_beta(const std::optional<Value>& beta) {
    return beta ? fmt::format("\"beta\": {}, ", to_json(*beta)) : "";
}

/// `"key": [...]`, with a line for every `per_line` values.
template <class Values>
void write_array(OutputFile& file, const char* key, const Values& values, std::size_t per_line) {
    file.print("\"{}\": [", key);
    for (std::size_t k = 0; k < values.size(); ++k) {
        file.print("{}{}{}", k > 0 ? "," : "", k % per_line == 0 ? "\n        " : " ", to_json(values[k]));
    }
    file.write("]");
}

/// `"key": [{...}, ...]`, where `write_members` fills the braces.
template <class Item, class Write>
void write_objects(OutputFile& file, const char* key, const std::vector<Item>& items, const char* indent,
                   const Write& write_members) {
    file.print("\"{}\": [", key);
    for (const Item& item : items) {
        file.print("{}\n{}{{", &item == items.data() ? "" : ",", indent);
        write_members(item);
        file.write("}");
    }
    file.write("]");
}

void write_net(OutputFile& file, const Net& net) {
    file.print(R"("degrees": [{}, {}], )", net.degrees().u, net.degrees().v);
    if (net.is_rational()) {
        file.print(R"("weights": [{}], )", fmt::join(net.weights(), ", "));
    }
    write_array(file, "points", net.points(), net.degrees().v + 1);
}

void write_shape(OutputFile& file, const Patches& shape) {
    if (shape.cage) {
        write_cage(file, *shape.cage);
        return;
    }
    write_objects(file, "patches", shape.patches, "      ", [&](const TensorPatch& patch) {
        file.write(own_beta(patch.beta));
        write_net(file, patch.net);
    });
    if (!shape.joins.empty()) {
        file.write(",\n      ");
        write_objects(file, "joins", shape.joins, "        ", [&](const Join& join) {
            file.print(R"("patches": [{}, {}], "sides": ["{}", "{}"], "reversed": {}, "ratio": {})", join.first.patch,
                       join.second.patch, side_words[index(join.first.side)], side_words[index(join.second.side)],
                       join.reversed, join.ratio);
        });
    }
}

void write_shape(OutputFile& file, const BsPatches& shape) {
    write_objects(file, "patches", shape.patches, "      ", [&](const BsPatch& patch) {
        std::array<Vec3, boundary_points.size()> points{};
        std::ranges::transform(boundary_points, points.begin(), [&](std::size_t k) { return patch.net().points()[k]; });
        file.write(own_beta(patch.beta));
        write_array(file, "boundary", points, 4);
    });
}

void write_shape(OutputFile& file, const MultiSidedPatch& patch) {
    file.print(R"("blending": "{}", )", blending_words[index(patch.blending)]);
    if (const auto* point = std::get_if<Vec3>(&patch.center)) {
        file.print(R"("center": {}, )", to_json(*point));
    } else if (const auto* net = std::get_if<Net>(&patch.center)) {
        file.write(R"("center": {)");
        write_net(file, *net);
        file.write("}, ");
    }
    file.write(R"("loops": [)");
    for (const std::vector<Ribbon>& loop : patch.loops) {
        file.write(&loop == patch.loops.data() ? "[" : ", [");
        for (const Ribbon& ribbon : loop) {
            file.print("{}\n      ", &ribbon == loop.data() ? "" : ",");
            file.print(R"({{"degree": {}, "rows": {}, "periodic": {}, "base": "{}", "knots": [{}], )", ribbon.degree,
                       ribbon.rows, ribbon.periodic, base_words[index(ribbon.base)], fmt::join(ribbon.knots, ", "));
            write_array(file, "points", ribbon.points, ribbon.columns());
            file.write("}");
        }
        file.write("]");
    }
    file.write("]");
}

void write_shape(OutputFile& file, const Curves& shape) {
    write_objects(file, "segments", shape.segments, "      ", [&](const CurveSegment& segment) {
        file.write(own_beta(segment.beta));
        if (!segment.weights.empty()) {
            file.print(R"("weights": [{}], )", fmt::join(segment.weights, ", "));
        }
        write_array(file, "points", segment.points, 4);
    });
}

template <class Betas>
void write_interpolant(OutputFile& file, Tension tension, const char* betas_key, const Betas& betas,
                       const Polygon& points) {
    file.print("\"tension\": \"{}\",\n      ", tension_words[index(tension)]);
    if (!betas.empty()) {
        write_array(file, betas_key, betas, 8);
        file.write(",\n      ");
    }
    write_array(file, "points", points, 1);
}

void write_shape(OutputFile& file, const InterpolatedGrid& shape) {
    const PointGrid& grid = shape.grid;
    file.print(R"("rows": {}, "columns": {}, "closed_u": {}, "closed_v": {}, )", grid.rows, grid.columns, grid.closed_u,
               grid.closed_v);
    write_interpolant(file, shape.tension, "patch_betas", shape.patch_betas, grid.points);
}

void write_shape(OutputFile& file, const InterpolatedCurve& curve) {
    file.print("\"closed\": {}, ", curve.closed);
    write_interpolant(file, curve.tension, "segment_betas", curve.segment_betas, curve.points);
}

void write_object(OutputFile& file, const Object& object) {
    value_or_fail(check(object));
    const Color color = object.color;
    const auto level = [](float value) { return value > 0 ? std::min(value, 1.0F) : 0.0F; };
    file.print("\"type\": \"{}\", \"name\": {}, {}\"color\": [{}, {}, {}],\n      ", type_word(object.shape),
               nlohmann::json(object.name).dump(-1, ' ', false, nlohmann::json::error_handler_t::replace),
               own_beta(object.beta) + (object.visible ? "" : R"("visible": false, )"), level(color.red),
               level(color.green), level(color.blue));
    std::visit([&](const auto& shape) { write_shape(file, shape); }, object.shape);
}

}  // namespace

void write_scene_file(OutputFile& file, const Scene& scene) {
    file.print("{{\n  \"format\": \"{}\",\n  \"version\": {},\n  \"beta\": {},\n  \"up\": \"{}\",\n  ",
               scene_format_name, scene_format_version, to_json(scene.beta), axis_words[index(scene.up)]);
    if (const std::optional<Camera>& camera = scene.camera) {
        value_or_fail(check(*camera));
        file.print("\"camera\": {{\"eye\": {}, \"target\": {}, \"up\": {}, \"fov\": {}{}}},\n  ", to_json(camera->eye),
                   to_json(camera->target), to_json(camera->up), camera->fov_degrees,
                   camera->orthographic ? ", \"orthographic\": true" : "");
    }
    if (scene.seam_tolerance) {
        file.print("\"seam_tolerance\": {},\n  ", *scene.seam_tolerance);
    }
    write_objects(file, "objects", scene.objects, "    ", [&](const Object& object) { write_object(file, object); });
    file.write("\n}\n");
}

}  // namespace camber::io
