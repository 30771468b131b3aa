#include <limits>

#include "base/failure.hpp"
#include "io/scene/cage_json.hpp"
#include "io/scene/json_value.hpp"
#include "io/scene/scene_file.hpp"

namespace camber::io {
namespace {

/// In the order of the alternatives of Shape; and last, Patches with a cage.
constexpr auto type_words = std::to_array<std::string_view>(
    {"patches", "interpolated-grid", "curves", "interpolated-curve", "bs-patches", "multi-sided", "cage"});
static_assert(type_words.size() == std::variant_size_v<Shape> + 1);

constexpr auto object_keys = std::to_array<std::string_view>({"type", "name", "color", "beta", "visible"});
constexpr std::size_t max_count = std::numeric_limits<std::uint32_t>::max();

double read_one_beta(const JsonValue& value) {
    const double beta = value.json() == "inf" ? std::numeric_limits<double>::infinity() : value.number();
    if (!is_valid_beta(beta)) {
        value.fail(fmt::format("beta is {}; it must be 0 or more", beta));
    }
    return beta;
}

Beta read_beta(const JsonValue& value) {
    if (value.json().is_array()) {
        return {read_one_beta(value.element(0, 2)), read_one_beta(value.element(1, 2))};
    }
    return {read_one_beta(value), read_one_beta(value)};
}

std::optional<Beta> read_own_beta(const JsonValue& owner) {
    return owner.optional<std::optional<Beta>>("beta", {}, read_beta);
}

Tension read_tension(const JsonValue& object) {
    return object.optional("tension", Tension::fixed,
                           [](const JsonValue& value) { return value.choice(tension_words); });
}

Net read_net(const JsonValue& value) {
    const JsonValue degrees = value.member("degrees");
    Net net(Degrees{degrees.element(0, 2).count(1, max_degree), degrees.element(1, 2).count(1, max_degree)});
    const JsonValue points = value.member("points");
    for (std::size_t k = 0; k < net.points().size(); ++k) {
        net.points()[k] = read_point(points.element(k, net.points().size()));
    }
    if (const auto weights = value.find("weights")) {
        static_cast<void>(weights->element(0, net.points().size()));
        net.set_weights(weights->each([](const JsonValue& weight) { return weight.number(); }));
    }
    return net;
}

TensorPatch read_patch(const JsonValue& value) {
    value.allow_only({"degrees", "points", "weights", "beta"});
    return {read_net(value), read_own_beta(value)};
}

Join read_join(const JsonValue& value) {
    value.allow_only({"patches", "sides", "reversed", "ratio"});
    const auto side = [&](std::size_t k) {
        return NetSide{value.member("patches").element(k, 2).count(0, max_count),
                       all_sides[value.member("sides").element(k, 2).choice(side_words)]};
    };
    return {side(0), side(1), value.optional("reversed", false, &JsonValue::flag),
            value.optional("ratio", 1.0, &JsonValue::number)};
}

BsPatch read_bs_patch(const JsonValue& value) {
    value.allow_only({"boundary", "beta"});
    const JsonValue points = value.member("boundary");
    Net net;
    for (std::size_t k = 0; k < boundary_points.size(); ++k) {
        net.points()[boundary_points[k]] = read_point(points.element(k, boundary_points.size()));
    }
    Result<BsPatch> patch = BsPatch::from_boundary(net);
    if (!patch) {
        value.fail(patch.error().message);
    }
    patch->beta = read_own_beta(value);
    return *patch;
}

Shape read_bs_patches(const JsonValue& object) {
    object.allow_only({"patches"}, object_keys);
    return BsPatches{object.member("patches").each(read_bs_patch)};
}

Ribbon read_ribbon(const JsonValue& value) {
    value.allow_only({"degree", "rows", "knots", "periodic", "base", "points"});
    const Degree degree = value.member("degree").count(1, max_degree);
    const auto read_knots = [](const JsonValue& knots) {
        return knots.each([](const JsonValue& knot) { return knot.number(); });
    };
    return {degree,
            value.member("rows").count(2, max_degree),
            value.optional("knots", bezier_knots(degree), read_knots),
            value.member("points").each(read_point),
            value.optional("periodic", false, &JsonValue::flag),
            value.optional("base", RibbonBase::bezier, [](const JsonValue& base) { return base.choice(base_words); })};
}

Shape read_multi_sided(const JsonValue& object) {
    object.allow_only({"loops", "blending", "center"}, object_keys);
    MultiSidedPatch patch{object.member("loops").each([](const JsonValue& loop) { return loop.each(read_ribbon); }),
                          object.optional("blending", Blending::displacement,
                                          [](const JsonValue& value) { return value.choice(blending_words); })};
    if (const auto center = object.find("center"); center && center->json().is_array()) {
        patch.center = read_point(*center);
    } else if (center) {
        center->allow_only({"degrees", "points"});
        patch.center = read_net(*center);
    }
    return patch;
}

Shape read_patch_object(const JsonValue& object) {
    object.allow_only({"patches", "joins"}, object_keys);
    return Patches{
        object.member("patches").each(read_patch),
        object.optional<std::vector<Join>>("joins", {}, [](const JsonValue& joins) { return joins.each(read_join); })};
}

Shape read_interpolated_grid(const JsonValue& object) {
    object.allow_only({"rows", "columns", "closed_u", "closed_v", "tension", "patch_betas", "points"}, object_keys);
    InterpolatedGrid shape{.grid = {.rows = object.member("rows").count(0, max_count),
                                    .columns = object.member("columns").count(0, max_count),
                                    .closed_u = object.optional("closed_u", false, &JsonValue::flag),
                                    .closed_v = object.optional("closed_v", false, &JsonValue::flag),
                                    .points = object.member("points").each(read_point)},
                           .tension = read_tension(object)};
    if (const auto betas = object.find("patch_betas")) {
        shape.patch_betas = betas->each([](const JsonValue& value) {
            return value.json().is_null() ? std::nullopt : std::optional(read_beta(value));
        });
    }
    return shape;
}

Shape read_curves(const JsonValue& object) {
    object.allow_only({"segments"}, object_keys);
    return Curves{object.member("segments").each([](const JsonValue& value) {
        value.allow_only({"points", "beta", "weights"});
        return CurveSegment{value.member("points").each(read_point),
                            value.optional<std::optional<double>>("beta", {}, read_one_beta),
                            value.optional("weights", std::vector<double>{}, [](const JsonValue& list) {
                                return list.each([](const JsonValue& weight) { return weight.number(); });
                            })};
    })};
}

Shape read_interpolated_curve(const JsonValue& object) {
    object.allow_only({"closed", "tension", "segment_betas", "points"}, object_keys);
    InterpolatedCurve curve{object.member("points").each(read_point),
                            object.optional("closed", false, &JsonValue::flag), read_tension(object)};
    if (const auto betas = object.find("segment_betas")) {
        curve.segment_betas = betas->each([](const JsonValue& value) {
            return value.json().is_null() ? std::nullopt : std::optional(read_one_beta(value));
        });
    }
    return curve;
}

Shape read_cage_object(const JsonValue& object) {
    return Patches{.patches = {}, .cage = read_cage(object, object_keys)};
}

Object read_object(const JsonValue& value) {
    constexpr std::array readers{read_patch_object, read_interpolated_grid, read_curves,     read_interpolated_curve,
                                 read_bs_patches,   read_multi_sided,       read_cage_object};
    static_assert(readers.size() == type_words.size());
    Object object{.name = value.optional("name", std::string("unnamed"), &JsonValue::text),
                  .shape = readers[value.member("type").choice(type_words)](value),
                  .color = value.optional("color", default_color, read_color),
                  .beta = read_own_beta(value),
                  .visible = value.optional("visible", true, &JsonValue::flag)};
    if (const Result<void> checked = check(object); !checked) {
        value.fail(checked.error().message);
    }
    return object;
}

Camera read_camera(const JsonValue& value) {
    value.allow_only({"eye", "target", "up", "fov", "orthographic"});
    const Camera camera{read_point(value.member("eye")), read_point(value.member("target")),
                        read_point(value.member("up")), value.optional("fov", Camera{}.fov_degrees, &JsonValue::number),
                        value.optional("orthographic", false, &JsonValue::flag)};
    if (const Result<void> checked = check(camera); !checked) {
        value.fail(checked.error().message);
    }
    return camera;
}

}  // namespace

Vec3 read_point(const JsonValue& value) {
    const std::size_t size = value.size() == 2 ? 2 : 3;
    return {value.element(0, size).number(), value.element(1, size).number(),
            size == 3 ? value.element(2, size).number() : 0};
}

Color read_color(const JsonValue& value) {
    const auto channel = [&](std::size_t k) {
        const double level = value.element(k, 3).number();
        if (level < 0 || level > 1) {
            value.fail("the components of a colour run from 0 to 1");
        }
        return static_cast<float>(level);
    };
    return {channel(0), channel(1), channel(2)};
}

std::string_view type_word(const Shape& shape) {
    const auto* patches = std::get_if<Patches>(&shape);
    return patches != nullptr && patches->cage ? type_words.back() : type_words[shape.index()];
}

Scene read_scene_file(std::string_view text) {
    const nlohmann::json document = parse_json(text);
    const JsonValue root(document);
    if (root.optional("format", std::string(), &JsonValue::text) != scene_format_name) {
        fail(R"(this JSON is not a scene file: it lacks "format": "{}")", scene_format_name);
    }
    if (const std::size_t version = root.member("version").count(1, max_count); version > scene_format_version) {
        fail("the scene file has version {}, and this Camber reads up to {}; it needs a newer Camber", version,
             scene_format_version);
    }
    root.allow_only({"format", "version", "beta", "up", "camera", "seam_tolerance", "objects"});
    return {.objects = root.member("objects").each(read_object),
            .beta = root.optional("beta", Beta{}, read_beta),
            .up = root.optional("up", Axis::z, [](const JsonValue& value) { return value.choice(axis_words); }),
            .camera = root.optional<std::optional<Camera>>("camera", {}, read_camera),
            .seam_tolerance = root.optional<std::optional<double>>("seam_tolerance", {}, &JsonValue::number)};
}

}  // namespace camber::io
