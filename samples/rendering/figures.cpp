#include "rendering/figures.hpp"

#include <algorithm>
#include <camber/geometry/refine.hpp>

#include "rendering/lines.hpp"
#include "rendering/model.hpp"

namespace camber::samples {
namespace {

void add_arrow(Curves& curves, const Vec3& from, const Vec3& vector, const Vec3& normal) {
    add_line(curves, from, from + vector);
    for (const double side : {-0.04, 0.04}) {
        add_line(curves, from + vector, from + 0.88 * vector + side * glm::cross(vector, normal));
    }
}

/// They stand on both sides, since files do not say which is outside.
Figure normal_vectors(const Surface& surface) {
    Figure figure;
    const double length = 0.025 * surface.set().bounds().diagonal();
    for (const auto& [point, area] : scatter(surface, 1200)) {
        add_line(figure.main, point.position, point.position + length * point.normal);
        add_line(figure.second, point.position, point.position - length * point.normal);
    }
    return figure;
}

Figure bspline_nets(const Surface& surface) {
    Figure figure;
    const PatchSet& set = surface.set();
    for (const PatchId id : PatchRange{0, set.all().count + set.curves().count}) {
        if (is_shown(set, id) && set.patch(id).has_net() && set.patch(id).family != Family::rational) {
            const Net net = surface.bezier_net(id);
            if (net.degrees().v == 0) {
                add_net(figure.main, bspline_form(net.points(), 0), 1);
            } else {
                add_net(figure.main, bspline_form(net, Beta{}).points(), net.degrees().v + 1);
            }
        }
    }
    return figure;
}

/// The tangents at a third of their length, and the twists at a ninth, as they appear in the Bezier net.
Figure hermite_forms(const Surface& surface) {
    Figure figure;
    for (const PatchId id : surface.set().all()) {
        const Patch& patch = surface.set().patch(id);
        if (patch.degrees != bicubic || patch.family == Family::rational || !is_shown(surface.set(), id)) {
            continue;
        }
        const auto [corners, su, sv, twists] = to_hermite(surface.bezier_net(id));
        for (std::size_t k = 0; k < corners.size(); ++k) {
            const Vec3 across = glm::cross(su[k], sv[k]);
            const Vec3 normal = across / std::max(glm::length(across), 1e-300);
            add_arrow(figure.main, corners[k], su[k] / 3.0, normal);
            add_arrow(figure.main, corners[k], sv[k] / 3.0, normal);
            add_arrow(figure.second, corners[k], twists[k] / 9.0, su[k] / std::max(glm::length(su[k]), 1e-300));
        }
    }
    return figure;
}

void add_base(Figure& figure, const Ribbon& ribbon) {
    constexpr int steps = 40;
    for (std::size_t row = 0; row < ribbon.rows && !ribbon.periodic; ++row) {
        for (int k = 0; k < steps; ++k) {
            const auto [t, next] = std::pair(1.0 * k / steps, (k + 1.0) / steps);
            add_line(figure.main, base_point(ribbon, row, t), base_point(ribbon, row, next));
            add_line(figure.second, base_point(ribbon, row, t), ribbon_point(ribbon, row, t));
        }
    }
}

Figure ribbon_bases(const Scene& scene) {
    Figure figure;
    for (const Object& object : scene.objects) {
        const auto* patch = std::get_if<MultiSidedPatch>(&object.shape);
        if (patch && object.visible && patch->blending != Blending::classic) {
            for (const std::vector<Ribbon>& loop : patch->loops) {
                std::ranges::for_each(loop, [&](const Ribbon& ribbon) { add_base(figure, ribbon); });
            }
        }
    }
    return figure;
}

}  // namespace

std::vector<Figure> figures_of(const Scene& scene, const Surface& surface, const Look& look) {
    return {look.normals ? normal_vectors(surface) : Figure{}, look.bspline_net ? bspline_nets(surface) : Figure{},
            look.hermite ? hermite_forms(surface) : Figure{}, look.bases ? ribbon_bases(scene) : Figure{}};
}

}  // namespace camber::samples
