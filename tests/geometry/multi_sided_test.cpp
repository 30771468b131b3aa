#include <gmock/gmock.h>

#include <camber/geometry/domain.hpp>
#include <camber/geometry/edit.hpp>
#include <camber/geometry/surface.hpp>
#include <fstream>
#include <glm/trigonometric.hpp>
#include <numbers>

#include "gallery/ribbon_shapes.hpp"
#include "rendering/overlay.hpp"
#include "tests/support/reference.hpp"
#include "tests/support/ribbons.hpp"

namespace camber::test {
namespace {

using testing::HasSubstr;

constexpr PatchId only{};

Surface surface_of(const MultiSidedPatch& patch) {
    return {compile_roughly(scene_of(patch)), {}};
}

/// Cox and de Boor's recursion over a clamped knot vector.
double cox_de_boor(const std::vector<double>& u, std::size_t i, Degree p, double t) {
    if (p == 0) {
        return u[i] <= t && (t < u[i + 1] || (t == 1 && u[i + 1] == 1 && u[i] < 1)) ? 1 : 0;
    }
    const auto share = [&](std::size_t k) { return u[k + p] > u[k] ? (t - u[k]) / (u[k + p] - u[k]) : 0; };
    return share(i) * cox_de_boor(u, i, p - 1, t) + (1 - share(i + 1)) * cox_de_boor(u, i + 1, p - 1, t);
}

Vec3 defined_row(const Ribbon& ribbon, std::size_t row, double t) {
    std::vector<double> knots = ribbon.knots;
    const std::size_t n = ribbon.columns();
    const std::size_t lead = ribbon.periodic ? ribbon.degree : 0;
    for (std::size_t k = 0; k < lead; ++k) {
        knots.insert(knots.begin(), ribbon.knots[n - 1 - k] - 1);
        knots.push_back(ribbon.knots[k + 1] + 1);
    }
    Vec3 sum(0);
    for (std::size_t i = 0; i < n + lead; ++i) {
        sum +=
            cox_de_boor(knots, i, ribbon.degree, ribbon.periodic && t == 1 ? 0 : t) * ribbon(row, (i + n - lead) % n);
    }
    return sum;
}

/// Calls `visit` with a ribbon, a parameter inside it, and the patch there.
template <class Visit>
void along_boundary(const MultiSidedPatch& patch, const Visit& visit) {
    const Surface surface = surface_of(patch);
    const DomainMesh domain = domain_mesh(surface.set(), only);
    for (std::size_t side = 0; side < domain.sides.size(); ++side) {
        const std::vector<VertexIndex>& nodes = domain.sides[side];
        for (std::size_t k = 1; k + 1 < nodes.size(); k += 2) {
            visit(ribbon_of(patch, side), static_cast<double>(k) / static_cast<double>(nodes.size() - 1),
                  surface.evaluate(only, domain.points[nodes[k]]));
        }
    }
}

double largest_move(const MultiSidedPatch& a, const MultiSidedPatch& b) {
    const Surface before = surface_of(a);
    const Surface after = surface_of(b);
    const std::vector<Vec2> points = domain_mesh(before.set(), only).points;
    Worst worst;
    for (std::size_t k = 0; k < points.size(); k += 7) {
        worst.add(before.evaluate(only, points[k]).position, after.evaluate(only, points[k]).position);
    }
    return worst.value / before.set().bounds().diagonal();
}

TEST(MultiSided, ItInterpolatesItsRibbonsAndTheirTangentPlanes) {
    for (const MultiSidedPatch& patch : assorted_patches()) {
        Worst position;
        Worst sine;
        along_boundary(patch, [&](const Ribbon& ribbon, double t, const SurfacePoint& point) {
            position.add(point.position, defined_row(ribbon, 0, t));
            const Vec3 normal =
                glm::normalize(glm::cross(defined_row(ribbon, 0, t + 1e-6) - defined_row(ribbon, 0, t - 1e-6),
                                          defined_row(ribbon, 1, t) - defined_row(ribbon, 0, t)));
            sine.add(glm::length(glm::cross(normal, point.normal)));
            sine.add(glm::length(glm::cross(normal, glm::normalize(glm::cross(point.su, point.sv)))));
        });
        EXPECT_LT(position.value, 1e-12) << patch.loops[0].size() << " sides";
        EXPECT_LT(sine.value, 1e-7) << patch.loops[0].size() << " sides";
    }
}

double normal_curvature(const SurfacePoint& p, const Vec3& normal, const Vec3& direction) {
    const Vec3 area = glm::cross(p.su, p.sv);
    const Vec2 d = Vec2(glm::dot(glm::cross(direction, p.sv), area), glm::dot(glm::cross(p.su, direction), area)) /
                   glm::dot(area, area);
    return glm::dot(d.x * d.x * p.suu + 2 * d.x * d.y * p.suv + d.y * d.y * p.svv, normal) /
           glm::dot(direction, direction);
}

TEST(MultiSided, G2RibbonsGiveTheirNormalCurvature) {
    Worst worst;
    along_boundary(samples::polygon_patch(samples::regular_corners(5), wavy, 3), [&](const Ribbon& ribbon, double t,
                                                                                     const SurfacePoint& point) {
        const Vec3 first = 5.0 * (defined_row(ribbon, 1, t) - defined_row(ribbon, 0, t));
        const Vec3 second =
            20.0 * (defined_row(ribbon, 2, t) - 2.0 * defined_row(ribbon, 1, t) + defined_row(ribbon, 0, t));
        worst.add(std::abs(normal_curvature(point, point.normal, first) -
                           glm::dot(second, point.normal) / glm::dot(first, first)));
    });
    EXPECT_LT(worst.value, 1e-9);
}

/// Its boundary is the unit square, evenly run, so its domain is too.
Net over_the_square(Degree d, Random& random) {
    Net net(Degrees{d, d});
    for (std::size_t i = 0; i <= d; ++i) {
        for (std::size_t j = 0; j <= d; ++j) {
            net(i, j) =
                Vec3(Vec2(i, j) / static_cast<double>(d), i % d == 0 || j % d == 0 ? 0 : random.between(0, 0.3));
        }
    }
    return net;
}

/// The domain is that of `flat`; the ribbons are those of `patch`.
Surface over_the_domain_of(const MultiSidedPatch& flat, const MultiSidedPatch& patch) {
    const PatchSet previous = compile(scene_of(flat));
    return {require(PatchSet::build(scene_of(patch), {.previous = &previous, .keep_domains = true})), {}};
}

TEST(MultiSided, ASquareDomainReproducesTheBicubicAndTheBiquintic) {
    Random random(61);
    for (const std::size_t rows : {2U, 3U}) {
        const Net square = over_the_square(2 * rows - 1, random);
        const Net any = bumpy_net(square.degrees(), random);
        const Surface own = surface_of(ribbons_of(square, rows));
        const Surface borrowed = over_the_domain_of(ribbons_of(square, rows), ribbons_of(any, rows));
        Worst worst;
        for (int k = 0; k < 50; ++k) {
            const Vec2 uv = random.uv();
            worst.add(own.evaluate(only, uv).position, defined_point(square, {}, uv));
            worst.add(borrowed.evaluate(only, uv).position, defined_point(any, {}, uv));
            worst.add(std::abs(weight_deficiency(own.set(), only, uv)));
        }
        EXPECT_LT(worst.value, 1e-11);
    }
}

TEST(MultiSided, ASquareDomainReproducesTheCoonsPatch) {
    Random random(62);
    const Net base = bumpy_net(bicubic, random);
    MultiSidedPatch patch = ribbons_of(base, 2);
    for (Ribbon& ribbon : patch.loops[0]) {
        ribbon = require(elevate(ribbon, 2));
        for (const std::size_t k : {2U, 3U, 8U, 9U}) {
            ribbon.points[k] += 0.1 * random.point();
        }
    }
    const Surface surface = over_the_domain_of(ribbons_of(over_the_square(3, random), 2), patch);
    Worst worst;
    for (int k = 0; k < 50; ++k) {
        // The two lofts between opposite ribbons, less the bicubic of the corners.
        const Vec2 uv = random.uv();
        const auto loft = [&](std::size_t near, std::size_t far, double s, double h) {
            const std::vector<Ribbon>& r = patch.loops[0];
            return defined_point(std::array{defined_row(r[near], 0, s), defined_row(r[near], 1, s),
                                            defined_row(r[far], 1, 1 - s), defined_row(r[far], 0, 1 - s)},
                                 0, h);
        };
        worst.add(surface.evaluate(only, uv).position,
                  loft(0, 2, uv.x, uv.y) + loft(1, 3, uv.y, 1 - uv.x) - defined_point(base, {}, uv));
    }
    EXPECT_LT(worst.value, 1e-11);
}

MultiSidedPatch refined_at_random(MultiSidedPatch patch, Random& random) {
    for (std::vector<Ribbon>& loop : patch.loops) {
        for (Ribbon& ribbon : loop) {
            for (int step = 0; step < 4; ++step) {
                ribbon =
                    require(random.below(2) == 0 ? elevate(ribbon) : insert_knot(ribbon, random.between(0.1, 0.9)));
            }
        }
    }
    return patch;
}

TEST(MultiSided, RefinementIsExactButNotUnderMidOne) {
    Random random(63);
    for (MultiSidedPatch patch : assorted_patches()) {
        if (patch.blending != Blending::classic) {
            EXPECT_LT(largest_move(patch, refined_at_random(patch, random)), 1e-10)
                << patch.loops[0].size() << " sides";
            patch.blending = Blending::mid_one;
            EXPECT_GT(largest_move(patch, refined_at_random(patch, random)), 1e-4) << patch.loops[0].size() << " sides";
        }
    }
}

TEST(MultiSided, SixtyFourSidesAndCrowdedHolesGetDomainsWithoutFolds) {
    MultiSidedPatch crowded = samples::polygon_patch(samples::regular_corners(4), wavy);
    for (const double x : {0.0, 0.1, 0.9}) {
        crowded.loops.push_back({samples::round_hole({x, 0, 0.5 + 3 * x}, 0.4, {0.05, -0.2})});
    }
    for (const MultiSidedPatch& patch : {samples::polygon_patch(samples::regular_corners(64), wavy), crowded}) {
        const DomainMesh domain = domain_mesh(compile_roughly(scene_of(patch)), only);
        double smallest_angle = std::numbers::pi;
        for (const Triangle& t : domain.triangles) {
            for (std::size_t k = 0; k < 3; ++k) {
                const Vec2 a = domain.points[t[(k + 1) % 3]] - domain.points[t[k]];
                const Vec2 b = domain.points[t[(k + 2) % 3]] - domain.points[t[k]];
                smallest_angle = std::min(smallest_angle, std::atan2(a.x * b.y - a.y * b.x, glm::dot(a, b)));
            }
        }
        EXPECT_GT(smallest_angle, glm::radians(8.0));
    }
}

TEST(MultiSided, FaultsAreNamedByPatchLoopAndSide) {
    const auto complaint = [](const auto& spoil) {
        MultiSidedPatch patch = assorted_patches()[7];
        spoil(patch.loops[1][2]);
        return error_of(PatchSet::build(scene_of(patch)));
    };
    EXPECT_THAT(complaint([](Ribbon& r) { r.points[3].x += 0.1; }),
                HasSubstr("in \"test\", loop 1, side 2: it ends 0.1 away"));
    EXPECT_THAT(complaint([](Ribbon& r) { r.knots[3] = 0.2; }),
                HasSubstr("loop 1, side 2: its knots must start with 4 of 0"));
    EXPECT_THAT(complaint([](Ribbon& r) { r.knots[4] = -1; }), HasSubstr("loop 1, side 2: its knots must not fall"));
    EXPECT_THAT(complaint([](Ribbon& r) { r.knots.pop_back(); }), HasSubstr("loop 1, side 2: it has 7 knots"));
    EXPECT_THAT(complaint([](Ribbon& r) { r.periodic = true; }), HasSubstr("loop 1, side 2"));
}

TEST(MultiSided, ClassicPatchesMatchTheirAuthorsLibrary) {
    CAMBER_NEEDS_DATA();
    for (const std::string name : {"cagd86", "dolphin", "octant", "Pocket6", "trebol5"}) {
        const Surface surface(compile(read_data(("multisided/classic/" + name + ".gbp").c_str())), {});
        std::ifstream file(data_file("multisided/classic") / (name + ".expected.txt"));
        Worst worst;
        Box box;
        for (std::string line; std::getline(file, line);) {
            Vec2 uv;
            if (Vec3 p; std::istringstream(line) >> uv.x >> uv.y >> p.x >> p.y >> p.z) {
                EXPECT_TRUE(in_domain(surface.set(), only, uv));
                worst.add(surface.evaluate(only, uv).position, p);
                box.add(p);
            }
        }
        EXPECT_LT(worst.value, 1e-9 * box.diagonal()) << name;
    }
}

TEST(MultiSided, RealPatchesRefineExactly) {
    CAMBER_NEEDS_DATA();
    Random random(64);
    for (const char* folder : {"multisided/curved", "multisided/models/wall", "multisided/models/wheel"}) {
        for (const auto& entry : std::filesystem::directory_iterator(data_file(folder))) {
            if (entry.path().extension() != ".obj") {
                const auto patch = std::get<MultiSidedPatch>(read_data(entry.path().c_str()).objects.at(0).shape);
                EXPECT_LT(largest_move(patch, refined_at_random(patch, random)), 1e-10) << entry.path();
            }
        }
    }
}

}  // namespace
}  // namespace camber::test
