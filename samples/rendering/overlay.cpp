#include "rendering/overlay.hpp"

#include <algorithm>

#include "rendering/figures.hpp"
#include "rendering/lines.hpp"
#include "rendering/model.hpp"
#include "rendering/section.hpp"

namespace camber::samples {
namespace {

constexpr Color diagonal_color{0.97F, 0.97F, 0.97F};
constexpr Color ribbon_color{0.98F, 0.82F, 0.25F};
constexpr Color comb_color{0.45F, 0.80F, 0.55F};
constexpr Color figure_color{0.35F, 0.85F, 0.95F};
constexpr Color second_figure_color{0.98F, 0.50F, 0.78F};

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

std::vector<Tooth> teeth_of_curves(const Surface& surface) {
    constexpr std::size_t count = 21;
    std::vector<Tooth> teeth;
    for (const PatchId id : surface.set().curves()) {
        const Net bezier = surface.bezier_net(id);
        for (std::size_t k = 0; k < count && bezier.degrees().u > 1 && is_shown(surface.set(), id); ++k) {
            const SurfacePoint point = evaluate(bezier, {static_cast<double>(k) / (count - 1), 0});
            const Vec3 first = point.su;
            teeth.push_back({point.position,
                             glm::cross(glm::cross(first, point.suu), first) / std::pow(glm::dot(first, first), 2),
                             k > 0});
        }
    }
    return teeth;
}

}  // namespace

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
    Scene overlay;
    const auto add = [&](Curves curves, Color color) {
        std::ranges::stable_sort(curves.segments, {},
                                 [](const CurveSegment& segment) { return segment.points.size(); });
        overlay.objects.push_back({"overlay", std::move(curves), color});
    };
    std::array<Curves, smoothness_colors.size()> seams;
    for (const SeamReport& report : look.shade.seams ? classify(surface).seams : std::vector<SeamReport>{}) {
        if (const PatchSide side = set.seams()[index(report.seam)].sides[0]; is_shown(set, side.patch)) {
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
        if (patch && look.style.control_net && is_shown(set, id)) {
            add_ribbons(ribbons, *patch, set.bounds().diagonal());
        } else if (look.diagonals && set.patch(id).degrees == bicubic && set.patch(id).family != Family::rational &&
                   is_shown(set, id)) {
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
    add(look.comb ? comb_of(teeth_of_curves(surface), set.bounds().diagonal()) : Curves{}, comb_color);
    for (const Figure& figure : figures_of(scene, surface, look)) {
        add(figure.main, figure_color);
        add(figure.second, second_figure_color);
    }
    if (look.section) {
        const Cut cut = cut_through(surface, *look.section);
        add(cut.curve, diagonal_color);
        add(cut.frame, figure_color);
        add(comb_of(cut.teeth, set.bounds().diagonal()), comb_color);
    }
    return overlay;
}

}  // namespace camber::samples
