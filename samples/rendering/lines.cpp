#include "rendering/lines.hpp"

#include <algorithm>
#include <set>

namespace camber::samples {

void add_line(Curves& curves, const Vec3& from, const Vec3& to) {
    curves.segments.push_back({{from, to}});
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

Curves comb_of(std::span<const Tooth> teeth, double size) {
    const auto curvature = [](const Tooth& tooth) { return is_usable(tooth.curvature) ? tooth.curvature : Vec3(0); };
    std::vector<double> sizes(teeth.size());
    std::ranges::transform(teeth, sizes.begin(), [&](const Tooth& tooth) { return glm::length(curvature(tooth)); });
    std::ranges::sort(sizes);
    const double usual = sizes.empty() ? 0 : sizes[sizes.size() * 9 / 10];
    const auto tip = [&](const Tooth& tooth) {
        return tooth.root - 0.05 * size / std::max(usual, glm::length(curvature(tooth)) / 2) * curvature(tooth);
    };
    Curves comb;
    for (std::size_t k = 0; k < teeth.size() && usual * size > 1e-6; ++k) {
        add_line(comb, teeth[k].root, tip(teeth[k]));
        if (teeth[k].follows_last) {
            add_line(comb, tip(teeth[k]), tip(teeth[k - 1]));
        }
    }
    return comb;
}

}  // namespace camber::samples
