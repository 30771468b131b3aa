#include <camber/geometry/joins.hpp>
#include <camber/geometry/patch_set.hpp>
#include <camber/geometry/refine.hpp>
#include <cmath>

#include "base/failure.hpp"
#include "geometry/bezier/side_rows.hpp"
#include "geometry/patch_set/partial_builds.hpp"
#include "geometry/scene/constraints.hpp"

namespace camber {
namespace {

constexpr Side opposite(Side side) {
    return static_cast<Side>((index(side) + 2) % 4);
}

void check_ratio(double ratio) {
    if (!is_valid_ratio(ratio)) {
        fail("the ratio is {}; it must be from 0.001 to 1000", ratio);
    }
}

/// One object of patches with its seams, which is changed in a copy of the scene.
class Site {
public:
    Site(const Scene& scene, ObjectId object, std::size_t patch)
        : scene_(scene), object_(object), set_(build_without_pieces(scene)) {
        if (index(object) >= scene.objects.size() ||
            !std::holds_alternative<Patches>(scene.objects[index(object)].shape) ||
            cage_of(scene.objects[index(object)]) != nullptr) {
            fail("only an object of plain patches can have joins");
        }
        if (patch >= shape().patches.size() || shape().patches[patch].net.is_rational()) {
            fail("patch {} is not a polynomial patch of this object", patch);
        }
    }

    [[nodiscard]] Scene& scene() { return scene_; }
    [[nodiscard]] Patches& shape() { return std::get<Patches>(scene_.objects[index(object_)].shape); }
    [[nodiscard]] Beta beta(std::size_t patch) const { return beta_of(scene_, object_, patch); }
    [[nodiscard]] Net bezier(std::size_t patch) { return bezier_equivalent(shape().patches[patch].net, beta(patch)); }
    [[nodiscard]] PatchId id(std::size_t patch) const { return static_cast<PatchId>(first() + patch); }
    [[nodiscard]] const Seam& seam(NetSide side) const { return set_.seam(set_.patch(id(side.patch)), side.side); }

    /// Fails unless a join can be built at this point, which `adding` more patches are to touch.
    void check_valence(const Vec3& point, std::size_t adding) const {
        std::size_t patches = adding;
        bool surrounded = true;
        for (const PatchId other : set_.all()) {
            bool touches = false;
            for (std::size_t k = 0; k < 4 && !set_.multi_sided(other); ++k) {
                const Line line = set_.patch(other).seam_line(all_sides[k]);
                const std::span p = set_.net(other).points;
                if (p[line[0]] == point || p[line[line.count - 1]] == point) {
                    touches = true;
                    surrounded = surrounded && set_.seam(set_.patch(other), all_sides[k]).side_count > 1;
                }
            }
            patches += touches ? 1 : 0;
        }
        if (patches > 4 || (surrounded && patches != 4)) {
            fail("{} patches {} at ({:.6g}, {:.6g}, {:.6g}); the construction needs four around a corner", patches,
                 adding > 0 ? "would meet" : "meet", point.x, point.y, point.z);
        }
    }

    void check_ends(NetSide side, std::size_t adding) const {
        const NetView net = set_.net(id(side.patch));
        const Line line = net.degrees.side(side.side);
        check_valence(net.points[line[0]], adding);
        check_valence(net.points[line[line.count - 1]], adding);
    }

    void check_open(NetSide side) const {
        if (seam(side).collapsed || seam(side).ranged || seam(side).side_count > 1) {
            fail("that side of patch {} {}", side.patch,
                 seam(side).collapsed ? "is a single point" : "has a neighbour already");
        }
    }

    /// Continues each line of the net straight across the side. Returns the new patch.
    std::size_t add_across(NetSide side, double ratio) {
        const Net old = bezier(side.patch);
        const SideRows from(old.degrees(), side.side);
        const SideRows to(old.degrees(), opposite(side.side));
        Net net(old.degrees());
        bool has_width = false;
        for (std::size_t k = 0; k < from.length(); ++k) {
            const Vec3 s = old.points()[from(0, k)];
            const Vec3 h = old.points()[from(1, k)];
            has_width = has_width || s != h;
            for (std::size_t row = 0; row <= from.depth(); ++row) {
                net.points()[to(row, k)] = s + static_cast<double>(row) * ratio * (s - h);
            }
        }
        if (!has_width) {
            fail("patch {} has no tangent across that side, so the construction degenerates", side.patch);
        }
        shape().patches.push_back(
            {value_or_fail(from_bezier(net, beta(side.patch))), shape().patches[side.patch].beta});
        const std::size_t added = shape().patches.size() - 1;
        join(side, added, ratio);
        return added;
    }

    /// Also makes the shared side equal to the bit.
    void join(NetSide side, std::size_t other, double ratio) {
        const Net& net = shape().patches[side.patch].net;
        const Line from = net.degrees().side(side.side);
        const Line to = net.degrees().side(opposite(side.side));
        for (std::size_t k = 0; k < from.count; ++k) {
            shape().patches[other].net.points()[to[k]] = net.points()[from[k]];
        }
        shape().joins.push_back({side, {other, opposite(side.side)}, false, ratio});
    }

    [[nodiscard]] Join join_at(NetSide side) {
        const Seam& shared = seam(side);
        const PatchSide other = shared.sides[shared.sides[0] == PatchSide{id(side.patch), side.side} ? 1 : 0];
        if (shared.ranged) {
            fail("that side of patch {} is part of a T-junction; a join needs two whole sides", side.patch);
        }
        if (shared.side_count != 2 || set_.patch(other.patch).object != object_) {
            fail("that side of patch {} does not have exactly one neighbour in its object", side.patch);
        }
        Join join{side,
                  {index(other.patch) - first(), other.side},
                  set_.sides(id(side.patch))[index(side.side)].reversed !=
                      set_.sides(other.patch)[index(other.side)].reversed};
        join.ratio = width(join.second) / width(join.first);
        return join;
    }

private:
    [[nodiscard]] std::size_t first() const { return set_.parts()[index(object_)].patches.first; }

    double width(NetSide side) {
        const Net net = bezier(side.patch);
        return glm::length(SideRows(net.degrees(), side.side).frame(net, 0.5).across);
    }

    Scene scene_;
    ObjectId object_;
    PatchSet set_;
};

}  // namespace

Result<CornerConstruction> construct_corner(const CornerPoints& corner, double r, double q, double p) {
    return guarded([&] {
        check_ratio(r);
        check_ratio(q);
        const auto& [s, h, e, a] = corner;
        if (!SideFrame{h - s, e - s}.is_regular()) {
            fail("the corner and its two neighbours lie on a line, so the construction degenerates");
        }
        if (std::isnan(p) || std::abs(p) < 1e-6) {
            fail("P lies on the corner, so the construction degenerates");
        }
        const Vec3 f = s + r * (s - h);
        const Vec3 g = s + q * (s - e);
        // The lines from P through H and F, where they cross the parallels to HF through E and through G.
        const double at_e = 1 - 1 / p;
        const double at_g = 1 + q / p;
        const std::array t{e + at_e * (h - s), e + at_e * (f - s), g + at_g * (f - s), g + at_g * (h - s)};
        const Vec3 projection = a - t[0];
        return CornerConstruction{
            f, g, t, {a, t[1] - r * projection, t[2] + r * q * projection, t[3] - q * projection}};
    });
}

CornerPoints corner_points(NetView bezier, const Vec2& corner) {
    const auto point = [&](std::size_t i, std::size_t j) {
        return bezier(corner.x == 0 ? i : bezier.degrees.u - i, corner.y == 0 ? j : bezier.degrees.v - j);
    };
    return {point(0, 0), point(1, 0), point(0, 1), point(1, 1)};
}

Result<void> extend(Scene& scene, ObjectId object, NetSide side, double ratio) {
    return guarded([&] {
        check_ratio(ratio);
        Site site(scene, object, side.patch);
        site.check_open(side);
        site.check_ends(side, 1);
        site.add_across(side, ratio);
        scene = std::move(site.scene());
    });
}

Result<void> complete_corner(Scene& scene, ObjectId object, std::size_t patch, const Vec2& corner, const Vec2& ratios) {
    return guarded([&] {
        Site site(scene, object, patch);
        const CornerPoints points = corner_points(site.bezier(patch), corner);
        const NetSide across_u{patch, corner.x == 0 ? Side::u0 : Side::u1};
        const NetSide across_v{patch, corner.y == 0 ? Side::v0 : Side::v1};
        site.check_valence(points.s, 3);
        site.check_open(across_u);
        site.check_open(across_v);
        // Continuing every line of the net gives the construction's points at the corner, and their like further on.
        value_or_fail(construct_corner(points, ratios.x, ratios.y, std::numeric_limits<double>::infinity()));
        const std::size_t b = site.add_across(across_u, ratios.x);
        const std::size_t d = site.add_across(across_v, ratios.y);
        const std::size_t c = site.add_across({b, across_v.side}, ratios.y);
        site.join({d, across_u.side}, c, ratios.x);
        scene = std::move(site.scene());
    });
}

Result<void> make_smooth(Scene& scene, ObjectId object, NetSide side, std::optional<double> ratio) {
    return guarded([&] {
        Site site(scene, object, side.patch);
        Join join = site.join_at(side);
        join.ratio = ratio.value_or(join.ratio);
        check_ratio(join.ratio);
        site.check_ends(side, 0);
        std::erase_if(site.shape().joins, [&](const Join& old) { return old.first == side || old.second == side; });
        site.shape().joins.push_back(join);
        value_or_fail(check(site.scene().objects[index(object)]));
        enforce_constraints(site.scene(), object);
        scene = std::move(site.scene());
    });
}

Result<void> restore_joins(Scene& scene, ObjectId object) {
    return guarded([&] {
        Site site(scene, object, 0);
        enforce_constraints(site.scene(), object);
        scene = std::move(site.scene());
    });
}

}  // namespace camber
