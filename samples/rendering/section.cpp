#include "rendering/section.hpp"

#include <algorithm>

#include "rendering/model.hpp"

namespace camber::samples {
namespace {

class Cutter {
public:
    Cutter(Section section, double size) : normal_(direction_of(section.axis)), place_(section.place), size_(size) {}

    /// By marching triangles, with each crossing found on the surface itself.
    void add(const Net& net, Cut& cut) const {
        const auto is_above = [&](const Vec3& point) { return height(point) > 0; };
        if (std::ranges::all_of(net.points(), is_above) || std::ranges::none_of(net.points(), is_above)) {
            return;
        }
        const int steps = std::clamp(static_cast<int>(70 * bounding_box(net.points()).diagonal() / size_), 2, 40);
        for (int k = 0; k < 2 * steps * steps; ++k) {
            const glm::ivec2 cell(k / 2 / steps, k / 2 % steps);
            const std::array corners{cell, cell + glm::ivec2(k % 2, 1 - k % 2), cell + 1};
            for (std::size_t side = 0, found = 0; side < 3; ++side) {
                const Vec2 a = Vec2(corners[side]) / static_cast<double>(steps);
                const Vec2 b = Vec2(corners[(side + 1) % 3]) / static_cast<double>(steps);
                if (is_above(evaluate(net, a).position) != is_above(evaluate(net, b).position)) {
                    cut.teeth.push_back(tooth_at(crossing(net, a, b), found++ > 0));
                }
            }
        }
    }

private:
    /// The plane is moved by a hair, since seams often lie in it.
    [[nodiscard]] double height(const Vec3& point) const { return glm::dot(point, normal_) - place_ - 1e-9 * size_; }

    [[nodiscard]] SurfacePoint crossing(const Net& net, Vec2 a, Vec2 b) const {
        const bool starts_above = height(evaluate(net, a).position) > 0;
        for (int round = 0; round < 20; ++round) {
            const Vec2 middle = (a + b) / 2.0;
            ((height(evaluate(net, middle).position) > 0) == starts_above ? a : b) = middle;
        }
        return evaluate(net, a);
    }

    /// By Meusnier's theorem.
    [[nodiscard]] Tooth tooth_at(const SurfacePoint& p, bool follows_last) const {
        const Vec2 way(glm::dot(p.sv, normal_), -glm::dot(p.su, normal_));
        const Vec3 tangent = way.x * p.su + way.y * p.sv;
        const Vec3 bend = way.x * way.x * p.suu + 2 * way.x * way.y * p.suv + way.y * way.y * p.svv;
        const Vec3 in_plane = p.normal - glm::dot(p.normal, normal_) * normal_;
        return {p.position,
                glm::dot(bend, p.normal) / glm::dot(tangent, tangent) / glm::dot(in_plane, in_plane) * in_plane,
                follows_last};
    }

    Vec3 normal_;
    double place_;
    double size_;
};

}  // namespace

Cut cut_through(const Surface& surface, Section section) {
    const PatchSet& pieces = surface.pieces().set();
    const Box& box = pieces.bounds();
    Cut cut;
    if (pieces.all().count == 0) {
        return cut;
    }
    const Cutter cutter(section, box.diagonal());
    for (const PatchId id : pieces.all()) {
        if (is_shown(pieces, id)) {
            cutter.add(surface.pieces().bezier_net(id), cut);
        }
    }
    for (std::size_t k = 1; k < cut.teeth.size(); k += 2) {
        add_line(cut.curve, cut.teeth[k - 1].root, cut.teeth[k].root);
    }
    const Vec3 normal = direction_of(section.axis);
    Polygon corners;
    for (const Vec2 corner : {Vec2(0, 0), Vec2(1, 0), Vec2(1, 1), Vec2(0, 1)}) {
        const Vec3 share =
            corner.x * Vec3(normal.z, normal.x, normal.y) + corner.y * Vec3(normal.y, normal.z, normal.x);
        corners.push_back(glm::mix(glm::mix(box.min, box.max, share), Vec3(section.place), normal));
    }
    add_net(cut.frame, corners, corners.size(), true);
    return cut;
}

}  // namespace camber::samples
