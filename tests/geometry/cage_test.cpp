#include <gmock/gmock.h>

#include <camber/geometry/bezier_pieces.hpp>
#include <camber/geometry/edit.hpp>
#include <camber/geometry/smoothness.hpp>
#include <ranges>
#include <set>

#include "gallery/cages.hpp"
#include "rendering/build_set.hpp"
#include "tests/support/cages.hpp"
#include "tests/support/reference.hpp"

namespace camber::test {
namespace {

using testing::HasSubstr;

constexpr std::array both_surfaces{CageSurface::limit, CageSurface::interpolate};

/// By a search that needs no derivatives, since those vanish at a sharp tip.
double distance_on_net(NetView net, const Vec3& point, double enough) {
    Vec2 best(0.5);
    double least = HUGE_VAL;
    for (int round = 2; round < 14 && least > enough; ++round) {
        const double step = std::ldexp(1.0, -round);
        const Vec2 from = best;
        for (int k = 0; k < 25; ++k) {
            const Vec2 uv = glm::clamp(from + step * Vec2(k / 5 - 2, k % 5 - 2), 0.0, 1.0);
            if (const double own = glm::distance(evaluate(net, uv).position, point); own < least) {
                std::tie(least, best) = std::pair(own, uv);
            }
        }
    }
    return least;
}

double distance_from_cage(const Surface& surface, const LimitPoint& point, double enough) {
    double least = glm::distance(surface.evaluate(point.patch, point.uv).position, point.position);
    const PatchSet& pieces = surface.set().pieces();
    for (auto id = pieces.all().begin(); id != pieces.all().end() && least > enough; ++id) {
        const Box box = bounding_box(pieces.net(*id).points);
        if (glm::distance(glm::clamp(point.position, box.min, box.max), point.position) < least) {
            least = std::min(least, distance_on_net(pieces.net(*id), point.position, enough));
        }
    }
    return least;
}

/// A regular face at the tip of irregular ones takes their parameters, so it is fitted too.
void expect_limit_surface(const Cage& cage, bool has_such_tips = false) {
    const Surface surface(compile(scene_of(cage)), {});
    const double diagonal = bounding_box(cage.mesh.positions).diagonal();
    Worst anywhere;
    Worst on_regular;
    for (const LimitPoint& point : limit_points(cage)) {
        if (point.is_regular && !has_such_tips) {
            on_regular.add(surface.evaluate(point.patch, point.uv).position, point.position);
        } else {
            anywhere.add(distance_from_cage(surface, point, 8e-4 * diagonal));
        }
    }
    EXPECT_LT(on_regular.value / diagonal, 1e-12);
    EXPECT_LT(anywhere.value / diagonal, 1e-3);
    EXPECT_LT(piece_reports(surface.set()).at(0).distance, 1e-3);
}

TEST(Cages, TheLimitSurfaceIsThatOfOpenSubdiv) {
    Random random(160);
    for (Cage::Index valence = 3; valence <= 20; ++valence) {
        SCOPED_TRACE(valence);
        expect_limit_surface(random_cage(valence, random));
        expect_limit_surface(tagged_cage(3 + valence % 4, random, valence % 2 == 0));
    }
    Cage sheet = sheet_cage();
    expect_limit_surface(sheet);
    sheet.rounds_corners = true;
    expect_limit_surface(sheet);
}

TEST(Cages, RealCagesHaveTheirLimitSurfaceToo) {
    CAMBER_NEEDS_DATA();
    for (const Object& object : real_cages()) {
        SCOPED_TRACE(object.name);
        expect_limit_surface(*cage_of(object));
    }
}

/// Over the edges that are not infinitely sharp. Those seams are the cage's own.
double largest_jump_at_edges(const Cage& cage, const Surface& surface) {
    const std::vector<Cage::Index> faces = cage.drawn_faces();
    Worst worst;
    for (const SeamReport& report : classify(surface).seams) {
        const auto [patch, side] = surface.set().seams()[index(report.seam)].sides[0];
        const std::span face = cage.mesh.face(faces[index(patch)]);
        if (cage.sharpness(face[index(side)], face[(index(side) + 1) % face.size()]) < infinite_sharpness) {
            worst.add(report.angle);
        }
    }
    return worst.value;
}

TEST(Cages, NormalsDoNotJumpAtAnyBetaNorInTheConvertedNets) {
    Random random(161);
    for (Cage::Index valence = 3; valence <= 20; ++valence) {
        Scene scene = scene_of(random_cage(valence, random));
        Scene tagged = scene_of(tagged_cage(3 + valence % 4, random, false));
        const PatchSet first = compile(scene);
        const PatchSet first_tagged = compile(tagged);
        for (const CageSurface kind : both_surfaces) {
            set_surface(scene, kind);
            set_surface(tagged, kind);
            const PatchSet set = samples::build_set(scene, {.previous = &first});
            const PatchSet tagged_set = samples::build_set(tagged, {.previous = &first_tagged});
            for (const double beta : {0, 1, 20}) {
                SCOPED_TRACE(testing::Message() << "valence " << valence << ", beta " << beta);
                scene.beta = {beta, beta};
                EXPECT_LT(largest_jump_at_edges(*cage_of(tagged.objects[0]), {tagged_set, scene.beta}), 0.1);
                const Surface nets(compile(convert_to_pieces(scene, set)), {});
                EXPECT_TRUE(
                    std::ranges::all_of(nets.set().seams(), [](const Seam& seam) { return seam.side_count == 2; }));
                EXPECT_LT(std::ranges::max(classify(nets).seams, {}, &SeamReport::angle).angle, 0.1);
            }
        }
    }
}

/// From each corner of each face to its vertex.
double largest_miss(const Cage& cage, const Surface& surface) {
    Worst worst;
    for (std::size_t patch = 0; const Cage::Index number : cage.drawn_faces()) {
        const std::span face = cage.mesh.face(number);
        for (std::size_t k = 0; k < face.size(); ++k) {
            worst.add(surface.evaluate(static_cast<PatchId>(patch), face_corner(face.size(), k)).position,
                      cage.mesh.positions[face[k]]);
        }
        ++patch;
    }
    return worst.value;
}

TEST(Cages, InterpolateMeetsEveryVertexAtAnyBeta) {
    Random random(162);
    for (Cage cage : {samples::cube_cage(), sheet_cage(), random_cage(7, random), tagged_cage(5, random, true)}) {
        EXPECT_GT(largest_miss(cage, {compile(scene_of(cage)), {}}), 1e-2);
        cage.surface = CageSurface::interpolate;
        const PatchSet set = compile(scene_of(cage));
        for (const double beta : {0.0, 0.3, 20.0, infinity}) {
            EXPECT_LT(largest_miss(cage, {set, {beta, beta}}), 1e-10) << beta;
        }
    }
}

TEST(Cages, BetaDrawsTheSurfaceToTheCageInProportion) {
    Cage cube = samples::cube_cage(2);
    Random random(163);
    for (const CageSurface kind : both_surfaces) {
        cube.surface = kind;
        const PatchSet set = compile(scene_of(cube));
        for (const PatchId face : set.all()) {
            const auto at = [&, uv = random.uv()](double beta) {
                return Surface(set, {beta, 0}).evaluate(face, uv).position;
            };
            const Vec3 taut = glm::abs(at(infinity));
            EXPECT_NEAR(std::max({taut.x, taut.y, taut.z}), 1, 1e-12);
            EXPECT_LT(glm::distance(at(1), glm::mix(at(infinity), at(0), 1.0 / 3)), 1e-12);
        }
    }
}

TEST(Cages, RegularFacesStayOneBicubicAndOnlyCapsAreQuintic) {
    const PatchSet set = compile(scene_of(samples::cube_cage(6)));
    const auto count = [&](Degrees degrees) {
        return std::ranges::count(set.pieces().patches(), degrees, &Patch::degrees);
    };
    // Three faces meet at each of the eight irregular vertices, and each of them is one cap and three bicubics.
    EXPECT_EQ(count({5, 5}), 24);
    EXPECT_EQ(count(bicubic), 216 - 24 + 3 * 24);
}

TEST(Cages, MovingAVertexRepeatsNoSetUp) {
    Scene scene = scene_of(samples::cube_cage(4));
    const PatchSet before = compile(scene);
    require(move_point(scene, Vec3(1, 0, 0), Vec3(1.2, 0.1, 0)));
    // No function to set up with.
    const Surface moved(require(PatchSet::build(scene, {.previous = &before})), {});
    Worst worst;
    for (const LimitPoint& point : limit_points(*cage_of(scene.objects[0]))) {
        worst.add(point.is_regular ? glm::distance(moved.evaluate(point.patch, point.uv).position, point.position) : 0);
    }
    EXPECT_LT(worst.value, 1e-12);
    Cage& cage = *cage_of(scene.objects[0]);
    cage.set_sharpness(cage.mesh.face(0)[0], cage.mesh.face(0)[1], 2);
    EXPECT_THAT(error_of(PatchSet::build(scene, {.previous = &before})), HasSubstr("camber::cages"));
}

TEST(Cages, NonManifoldPlacesHaveTheSurfaceOfOpenSubdiv) {
    Cage cage = samples::cube_cage();
    const auto add = [&](std::initializer_list<Cage::Index> face) {
        cage.mesh.corners.insert(cage.mesh.corners.end(), face);
        cage.mesh.face_ends.push_back(static_cast<Cage::Index>(cage.mesh.corners.size()));
    };
    cage.mesh.positions.insert(cage.mesh.positions.end(), {{-3, -3, 1}, {-3, -3, -1}, {3, 0, 3}, {3, 3, 3}, {9, 9, 9}});
    add({0, 1, 8, 9});  // a fin on an edge
    add({6, 10, 11});   // a flag on a vertex
    expect_limit_surface(cage, true);
}

TEST(Cages, VerticesBetweenTwoFacesWorkOrAreRefused) {
    Random random(166);
    for (int trial = 0; trial < 8; ++trial) {
        Cage cage = samples::cube_cage();
        for (int split = 0; split < 4; ++split) {
            const std::span face = cage.mesh.face(random.below(6));
            const std::set ends{face[0], face[1]};
            const auto middle = static_cast<Cage::Index>(cage.mesh.positions.size());
            cage.mesh.positions.push_back((cage.mesh.positions[face[0]] + cage.mesh.positions[face[1]]) / 2.0 +
                                          0.2 * random.point());
            for (const PolygonMesh old = std::exchange(cage.mesh, {cage.mesh.positions});
                 const std::size_t number : std::views::iota(0U, 6U)) {
                for (std::size_t k = 0; k < old.face(number).size(); ++k) {
                    cage.mesh.corners.push_back(old.face(number)[k]);
                    if (std::set{old.face(number)[k], old.face(number)[(k + 1) % old.face(number).size()]} == ends) {
                        cage.mesh.corners.push_back(middle);
                    }
                }
                cage.mesh.face_ends.push_back(static_cast<Cage::Index>(cage.mesh.corners.size()));
            }
        }
        EXPECT_LT(largest_jump_at_edges(cage, {compile(scene_of(cage)), {}}), 0.1);
        const auto last = std::ranges::max_element(cage.mesh.corners);
        cage.set_sharpness(last[-1], *last, infinite_sharpness);
        EXPECT_THAT(error_of(PatchSet::build(scene_of(cage), {.set_up_cage = cages::set_up})),
                    HasSubstr("only two faces"));
    }
}

TEST(Cages, FaultsAreNamedAndNothingIsPrinted) {
    const auto complaint = [](const auto& spoil, CageLimits limits = {}) {
        Cage cage = samples::cube_cage();
        spoil(cage);
        return error_of(PatchSet::build(scene_of(cage), {.set_up_cage = cages::set_up, .cage_limits = limits}));
    };
    testing::internal::CaptureStdout();
    EXPECT_THAT(complaint([](Cage& c) { c.set_sharpness(0, 2, 1); }),
                HasSubstr("vertices 0 and 2, counted from 0, but no edge"));
    EXPECT_THAT(complaint([](Cage& c) { c.set_sharpness(0, 1, -1); }), HasSubstr("must be a number from 0 up"));
    EXPECT_THAT(complaint([](Cage& c) { c.mesh.corners[5] = 8; }), HasSubstr("no vertex 8"));
    EXPECT_THAT(complaint([](Cage& c) { c.mesh.corners[1] = 0; }), HasSubstr("has vertex 0 twice"));
    EXPECT_THAT(complaint([](Cage& c) { c.holes = {6}; }), HasSubstr("no face 6"));
    EXPECT_THAT(complaint([](Cage& c) { c.texture_corners = {0}; }), HasSubstr("all corners or none"));
    EXPECT_THAT(complaint([](Cage&) {}, {.most_irregular_corners = 23}), HasSubstr("24 irregular corners"));
    EXPECT_THAT(complaint([](Cage&) {}, {.tolerance = 0}), HasSubstr("positive"));
    EXPECT_EQ(testing::internal::GetCapturedStdout(), "");
}

}  // namespace
}  // namespace camber::test
