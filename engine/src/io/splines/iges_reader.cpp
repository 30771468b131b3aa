// The geometry of an IGES file, in millimetres.
#include <algorithm>
#include <numbers>

#include "io/splines/iges_file.hpp"
#include "io/splines/spline_formats.hpp"
#include "io/text/tokenizer.hpp"

namespace camber::io {
namespace {

namespace entity_type {
constexpr int arc = 100;
constexpr int composite = 102;
constexpr int polyline = 106;
constexpr int line = 110;
constexpr int transform = 124;
constexpr int curve = 126;
constexpr int surface = 128;
constexpr int loop = 142;
constexpr int bounded = 143;
constexpr int trimmed = 144;
constexpr int color = 314;
constexpr int face = 510;
}  // namespace entity_type

/// Of transforms, and of curves within curves.
constexpr int deepest_nesting = 16;

/// Entities 126 and 128.
SplineForm read_iges_spline(IgesParameters values, std::size_t axis_count) {
    SplineForm form{std::vector<SplineAxis>(axis_count)};
    std::array<std::size_t, 2> counts{1, 1};
    for (std::size_t k = 0; k < axis_count; ++k) {
        counts[k] = values.count("a last index", 1, max_spline_points) + 1;
    }
    std::ranges::for_each(form.axes, [&](SplineAxis& axis) { axis.degree = values.count("a degree", 1, max_degree); });
    for (std::size_t flag = 0; flag < 3 + axis_count; ++flag) {
        values.number();
    }
    for (std::size_t k = 0; k < axis_count; ++k) {
        while (form.axes[k].knots.size() <= counts[k] + form.axes[k].degree) {
            form.axes[k].knots.push_back(values.number());
        }
    }
    while (form.points.size() < counts[0] * counts[1]) {
        form.points.emplace_back(values.number());
    }
    std::ranges::for_each(form.points, [&](Vec4& point) { point = {values.point(), point.w}; });
    std::ranges::for_each(form.axes, [&](SplineAxis& axis) { axis.range = Vec2{values.number(), values.number()}; });
    return form;
}

/// Spans of one degree, end to end.
SplineForm chain_of(Degree degree, std::vector<Vec4> points) {
    SplineAxis axis{degree, {0}};
    for (std::size_t k = 0; k < points.size(); k += degree) {
        axis.knots.insert(axis.knots.end(), degree, static_cast<double>(k));
    }
    axis.knots.push_back(axis.knots.back());
    return {{std::move(axis)}, std::move(points)};
}

SplineForm read_arc(IgesParameters values) {
    const double z = values.number();
    const Vec2 center{values.number(), values.number()};
    const Vec2 start = Vec2{values.number(), values.number()} - center;
    const Vec2 end = Vec2{values.number(), values.number()} - center;
    const double between = std::atan2(start.x * end.y - start.y * end.x, glm::dot(start, end));
    const double turn = between > 1e-9 ? between : between + 2 * std::numbers::pi;
    const auto steps = 2 * static_cast<int>(std::ceil(turn / 1.6));
    std::vector<Vec4> points;
    for (int k = 0; k <= steps; ++k) {
        const double angle = turn * k / steps;
        const double weight = k % 2 == 0 ? 1 : std::cos(turn / steps);
        points.emplace_back(center + (std::cos(angle) * start + std::sin(angle) * Vec2(-start.y, start.x)) / weight, z,
                            weight);
    }
    return chain_of(2, std::move(points));
}

SplineForm read_polyline(IgesParameters values) {
    const bool is_plane = values.count("a kind of points", 1, 2) == 1;
    const std::size_t count = values.count("a number of points", 2, max_spline_points);
    const double z = is_plane ? values.number() : 0;
    std::vector<Vec4> points;
    while (points.size() < count) {
        const Vec3 point{values.number(), values.number(), is_plane ? z : values.number()};
        points.emplace_back(point, 1);
    }
    return chain_of(1, std::move(points));
}

std::string describe_entity(const IgesEntity& entity) {
    const std::map<int, std::string_view> names{{104, "conic"},
                                                {106, "points"},
                                                {108, "plane"},
                                                {110, "endless line"},
                                                {112, "parametric spline curve"},
                                                {114, "parametric spline surface"},
                                                {116, "point"},
                                                {118, "ruled surface"},
                                                {120, "surface of revolution"},
                                                {122, "extrusion"},
                                                {140, "offset surface"},
                                                {190, "plane"},
                                                {192, "cylinder"},
                                                {194, "cone"},
                                                {196, "sphere"},
                                                {198, "torus"},
                                                {408, "instance"}};
    return fmt::format("IGES entity {}{}", entity.type,
                       names.contains(entity.type) ? fmt::format(" ({})", names.at(entity.type)) : "");
}

void transform_points(SplineForm& form, const Mat4& matrix) {
    for (Vec4& point : std::span(form.points).first(matrix == Mat4(1) ? 0 : form.points.size())) {
        point = {Vec3(matrix * Vec4(Vec3(point), 1)), point.w};
    }
}

class IgesReader {
public:
    IgesReader(std::string_view text, const std::string& name, SplineObjects& objects)
        : file_(text), objects_(&objects) {
        const Mat4 to_millimetres(glm::dmat3(file_.millimetres()));
        for (const IgesEntity& entity : file_.entities()) {
            // The rest is structure and notes. A solid is drawn by its faces.
            if (entity.type == entity_type::face ||
                (!entity.is_part && ((entity.type >= 100 && entity.type < 200 &&
                                      entity.type != entity_type::transform && entity.type != 186) ||
                                     entity.type == 408))) {
                blaming(entity, fmt::format("this entity {}", entity.type), [&] {
                    for (SplineForm& form : forms_of(entity, 0)) {
                        transform_points(form, to_millimetres);
                        objects.add(std::move(form), name, color_of(entity));
                    }
                });
            }
        }
    }

private:
    Color color_of(const IgesEntity& entity) {
        if (entity.color < 0 && file_.entity(static_cast<EntityId>(-entity.color)).type == entity_type::color) {
            const Float3 color = glm::clamp(
                file_.parameters(file_.entity(static_cast<EntityId>(-entity.color))).point() / 100.0, 0.0, 1.0);
            return {color.x, color.y, color.z};
        }
        // 1 is black, which would hide the shape.
        constexpr auto numbered = std::to_array<Color>({default_color,
                                                        default_color,
                                                        {1, 0, 0},
                                                        {0, 1, 0},
                                                        {0, 0, 1},
                                                        {1, 1, 0},
                                                        {1, 0, 1},
                                                        {0, 1, 1},
                                                        {1, 1, 1}});
        return numbered[entity.color > 0 && entity.color <= 8 ? static_cast<std::size_t>(entity.color) : 0];
    }

    Mat4 matrix_of(EntityId id) {
        Mat4 all(1);
        for (int depth = 0; id != EntityId::none; id = file_.entity(id).transform) {
            if (file_.entity(id).type != entity_type::transform || ++depth > deepest_nesting) {
                fail("a transform must be an entity 124, in a chain of at most {}", deepest_nesting);
            }
            IgesParameters values = file_.parameters(file_.entity(id));
            Mat4 own(1);
            for (int k = 0; k < 12; ++k) {
                own[k % 4][k / 4] = values.number();
            }
            all = own * all;
        }
        return all;
    }

    std::vector<SplineForm> forms_of(const IgesEntity& entity, int depth) {
        if (depth > deepest_nesting) {
            fail("entities are nested more than {} deep", deepest_nesting);
        }
        std::vector<SplineForm> forms = own_forms_of(entity, depth + 1);
        const Mat4 matrix = matrix_of(entity.transform);
        std::ranges::for_each(forms, [&](SplineForm& form) { transform_points(form, matrix); });
        return forms;
    }

    std::vector<SplineForm> own_forms_of(const IgesEntity& entity, int depth) {
        using namespace entity_type;
        std::vector<SplineForm> forms;
        if (entity.type == curve || entity.type == surface) {
            forms.push_back(read_iges_spline(file_.parameters(entity), entity.type == surface ? 2 : 1));
        } else if (entity.type == arc) {
            forms.push_back(read_arc(file_.parameters(entity)));
        } else if (entity.type == line && entity.form == 0) {
            IgesParameters values = file_.parameters(entity);
            forms.push_back(chain_of(1, {{values.point(), 1}, {values.point(), 1}}));
        } else if (entity.type == polyline && (entity.form == 11 || entity.form == 12 || entity.form == 63)) {
            forms.push_back(read_polyline(file_.parameters(entity)));
        } else if (entity.type == composite) {
            IgesParameters values = file_.parameters(entity);
            for (std::size_t left = values.count("a number of curves", 0, max_spline_points); left > 0; --left) {
                std::ranges::move(forms_of(file_.entity(values.entity()), depth), std::back_inserter(forms));
            }
        } else if (entity.type == trimmed || entity.type == bounded || entity.type == face) {
            forms = untrimmed(entity, depth);
        } else {
            objects_->leave_out(describe_entity(entity));
        }
        return forms;
    }

    std::vector<SplineForm> untrimmed(const IgesEntity& entity, int depth) {
        IgesParameters values = file_.parameters(entity);
        if (entity.type == entity_type::bounded) {
            values.number();
        }
        std::vector<SplineForm> forms = forms_of(file_.entity(values.entity()), depth);
        if (entity.type != entity_type::trimmed || !is_whole(values, forms, depth)) {
            objects_->meet_trim("by its loops");
        }
        return forms;
    }

    /// From the rest of an entity 144.
    bool is_whole(IgesParameters& values, std::span<const SplineForm> surfaces, int depth) {
        const bool has_loop = values.number() != 0;
        if (const bool has_holes = values.number() != 0; has_holes || !has_loop) {
            return !has_holes;
        }
        const IgesEntity& loop = file_.entity(values.entity());
        if (loop.type != entity_type::loop || surfaces.size() != 1 || surfaces[0].axes.size() != 2) {
            return false;
        }
        IgesParameters of_loop = file_.parameters(loop);
        of_loop.number();
        of_loop.entity();
        std::vector<Net> curves;
        if (const EntityId in_domain = of_loop.entity(); in_domain != EntityId::none) {
            for (SplineForm& form : forms_of(file_.entity(in_domain), depth)) {
                std::ranges::move(bezier_nets(std::move(form)), std::back_inserter(curves));
            }
        }
        return is_border(curves, surfaces[0]);
    }

    IgesFile file_;
    SplineObjects* objects_;
};

}  // namespace

void read_iges(std::string_view text, const std::string& name, SplineObjects& objects) {
    const IgesReader reader(text, name, objects);
}

}  // namespace camber::io
