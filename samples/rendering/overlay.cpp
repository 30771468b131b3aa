#include "rendering/overlay.hpp"

#include <algorithm>
#include <set>

namespace camber::samples {
namespace {

constexpr Color diagonal_color{0.97F, 0.97F, 0.97F};
constexpr Color ribbon_color{0.98F, 0.82F, 0.25F};
constexpr Color comb_color{0.45F, 0.80F, 0.55F};
constexpr Color highlight_color{1.0F, 1.0F, 1.0F};

template <class Patch>
auto& find_ribbon(Patch& patch, std::size_t side) {
    auto loop = patch.loops.begin();
    for (; side >= loop->size(); ++loop) {
        side -= loop->size();
    }
    return (*loop)[side];
}

void add_line(Curves& curves, const Vec3& from, const Vec3& to) {
    curves.segments.push_back({{from, to}});
}

void add_side(Curves& curves, const Scene& scene, const Surface& surface, PatchSide side) {
    if (const Family family = surface.set().patch(side.patch).family;
        family == Family::tensor || family == Family::bs) {
        const Net net = surface.bezier_net(side.patch);
        const Line line = net.degrees().side(side.side);
        Polygon& points = curves.segments.emplace_back().points;
        for (std::size_t k = 0; k < line.count; ++k) {
            points.push_back(net.points()[line[k]]);
        }
        return;
    }
    const int steps = surface.set().patch(side.patch).family == Family::cage ? 12 : 40;
    for (int k = 0; k < steps; ++k) {
        add_line(curves, side_point(scene, surface, side, 1.0 * k / steps),
                 side_point(scene, surface, side, (k + 1.0) / steps));
    }
}

void add_net(Curves& curves, std::span<const Vec3> points, std::size_t columns, bool closed) {
    for (std::size_t k = 0; k < points.size(); ++k) {
        if (k % columns + 1 < columns || closed) {
            add_line(curves, points[k], points[k - k % columns + (k + 1) % columns]);
        }
        if (k + columns < points.size()) {
            add_line(curves, points[k], points[k + columns]);
        }
    }
}

void add_ribbons(Curves& curves, const MultiSidedPatch& patch, double size) {
    for (const std::vector<Ribbon>& loop : patch.loops) {
        for (const Ribbon& ribbon : loop) {
            add_net(curves, ribbon.points, ribbon.columns(), ribbon.periodic);
        }
    }
    if (const auto* net = std::get_if<Net>(&patch.center)) {
        add_net(curves, net->points(), net->degrees().v + 1, false);
    } else if (const auto* point = std::get_if<Vec3>(&patch.center)) {
        for (const Vec3 axis : {Vec3(1, 0, 0), Vec3(0, 1, 0), Vec3(0, 0, 1)}) {
            add_line(curves, *point - 0.015 * size * axis, *point + 0.015 * size * axis);
        }
    }
}

void add_edges(Curves& curves, const PolygonMesh& mesh) {
    std::set<std::pair<Cage::Index, Cage::Index>> edges;
    for (std::size_t number = 0; number < mesh.face_ends.size(); ++number) {
        const std::span face = mesh.face(number);
        for (std::size_t k = 0; k < face.size(); ++k) {
            edges.insert(std::minmax(face[k], face[(k + 1) % face.size()]));
        }
    }
    std::ranges::for_each(
        edges, [&](const auto& edge) { add_line(curves, mesh.positions[edge.first], mesh.positions[edge.second]); });
}

/// Teeth point away from the centre of curvature. The longest tenth of them are cut to one length.
Curves comb_of(const Surface& surface) {
    constexpr std::size_t teeth = 21;
    Polygon roots;
    Polygon curvatures;
    std::vector<double> sizes;
    for (const PatchId id : surface.set().curves()) {
        const Net bezier = surface.bezier_net(id);
        for (std::size_t k = 0; k < teeth && bezier.degrees().u > 1 &&
                                surface.set().parts()[index(surface.set().patch(id).object)].visible;
             ++k) {
            const double t = static_cast<double>(k) / (teeth - 1);
            const SurfacePoint point = evaluate(bezier, {t, 0});
            const Vec3 first = point.su;
            const Vec3 curvature =
                glm::cross(glm::cross(first, point.suu), first) / std::pow(glm::dot(first, first), 2);
            roots.push_back(point.position);
            sizes.push_back(glm::length(curvatures.emplace_back(is_usable(curvature) ? curvature : Vec3(0))));
        }
    }
    std::ranges::sort(sizes);
    const double usual = sizes.empty() ? 0 : sizes[sizes.size() * 9 / 10];
    const auto tip = [&](std::size_t k) {
        return roots[k] - 0.05 * surface.set().bounds().diagonal() / std::max(usual, glm::length(curvatures[k]) / 2) *
                              curvatures[k];
    };
    Curves comb;
    for (std::size_t k = 0; k < roots.size() && usual > 0; ++k) {
        add_line(comb, roots[k], tip(k));
        add_line(comb, tip(k), tip(k % teeth == 0 ? k : k - 1));
    }
    return comb;
}

}  // namespace

const Ribbon& ribbon_of(const MultiSidedPatch& patch, std::size_t side) {
    return find_ribbon(patch, side);
}

Ribbon& ribbon_of(MultiSidedPatch& patch, std::size_t side) {
    return find_ribbon(patch, side);
}

Vec3 side_point(const Scene& scene, const Surface& surface, PatchSide side, double t) {
    if (const auto* patch =
            std::get_if<MultiSidedPatch>(&scene.objects[index(surface.set().patch(side.patch).object)].shape)) {
        return ribbon_point(ribbon_of(*patch, index(side.side)), 0, t);
    }
    if (surface.set().patch(side.patch).family == Family::cage) {
        const std::size_t count = surface.set().sides(side.patch).size();
        return surface
            .evaluate(side.patch,
                      glm::mix(face_corner(count, index(side.side)), face_corner(count, index(side.side) + 1), t))
            .position;
    }
    const double across = side.side == Side::u1 || side.side == Side::v1 ? 1 : 0;
    return surface.evaluate(side.patch, runs_along_u(side.side) ? Vec2(t, across) : Vec2(across, t)).position;
}

Scene overlay_of(const Scene& scene, const Surface& surface, const Look& look) {
    const PatchSet& set = surface.set();
    const auto is_shown = [&](PatchId id) { return set.parts()[index(set.patch(id).object)].visible; };
    Scene overlay;
    const auto add = [&](Curves curves, Color color) {
        std::ranges::stable_sort(curves.segments, {},
                                 [](const CurveSegment& segment) { return segment.points.size(); });
        overlay.objects.push_back({"overlay", std::move(curves), color});
    };
    std::array<Curves, smoothness_colors.size()> seams;
    for (const SeamReport& report : look.shade.seams ? classify(surface).seams : std::vector<SeamReport>{}) {
        if (const PatchSide side = set.seams()[index(report.seam)].sides[0]; is_shown(side.patch)) {
            add_side(seams[index(report.smoothness)], scene, surface, side);
        }
    }
    for (std::size_t k = 0; k < seams.size(); ++k) {
        add(std::move(seams[k]), smoothness_colors[k]);
    }
    Curves slanted;
    Curves ribbons;
    for (const PatchId id : look.diagonals || look.style.control_net ? set.all() : PatchRange{}) {
        const auto* patch = std::get_if<MultiSidedPatch>(&scene.objects[index(set.patch(id).object)].shape);
        if (patch && look.style.control_net && is_shown(id)) {
            add_ribbons(ribbons, *patch, set.bounds().diagonal());
        } else if (look.diagonals && set.patch(id).degrees == bicubic && set.patch(id).family != Family::rational &&
                   is_shown(id)) {
            std::ranges::for_each(diagonals(surface.bezier_net(id)),
                                  [&](const Polygon& curve) { slanted.segments.push_back({curve}); });
        }
    }
    for (const Object& object : scene.objects) {
        if (cage_of(object) != nullptr && look.style.control_net && object.visible) {
            add_edges(ribbons, cage_of(object)->mesh);
        }
    }
    add(std::move(slanted), diagonal_color);
    add(std::move(ribbons), ribbon_color);
    add(look.comb ? comb_of(surface) : Curves{}, comb_color);
    Curves highlighted;
    std::ranges::for_each(look.highlighted, [&](PatchSide side) { add_side(highlighted, scene, surface, side); });
    add(std::move(highlighted), highlight_color);
    return overlay;
}

}  // namespace camber::samples
