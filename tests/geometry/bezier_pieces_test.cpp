// The pieces are measured against the blend and against each other, at places where they were not fitted.
#include <gmock/gmock.h>

#include <camber/cpu/tessellate.hpp>
#include <camber/geometry/bezier_pieces.hpp>
#include <camber/geometry/domain.hpp>
#include <camber/geometry/edit.hpp>
#include <glm/trigonometric.hpp>
#include <map>

#include "gallery/exhibits.hpp"
#include "rendering/model.hpp"
#include "rendering/parallel_mesh.hpp"
#include "tests/support/mesh_checks.hpp"
#include "tests/support/ribbons.hpp"

namespace camber::test {
namespace {

Scene pieces_of(const Scene& scene, double tolerance = BuildOptions{}.piece_tolerance) {
    return convert_to_pieces(
        scene, require(PatchSet::build(scene, {.piece_tolerance = tolerance, .run_jobs = samples::on_all_cores})));
}

/// By Gauss-Newton steps, each halved until it gains.
double distance_from(const Surface& blend, const Vec3& point, Vec2 uv) {
    SurfacePoint here = blend.evaluate(PatchId{}, uv);
    for (int round = 0; round < 12; ++round) {
        const glm::dmat2x3 tangents(here.su, here.sv);
        Vec2 step = glm::inverse(glm::transpose(tangents) * tangents) * ((point - here.position) * tangents);
        for (int halvings = 0; halvings < 8 && std::isfinite(step.x + step.y); ++halvings, step /= 2) {
            if (const SurfacePoint there = blend.evaluate(PatchId{}, uv + step);
                glm::distance(there.position, point) < glm::distance(here.position, point)) {
                here = there;
                uv += step;
                break;
            }
        }
    }
    return glm::distance(here.position, point);
}

/// The largest from a random point of each piece. A search that starts at a singular corner may stay there, so there
/// are several.
double distance_from_blend(const Scene& scene, const PatchSet& pieces, double enough = 3e-4) {
    const Surface blend(compile_roughly(scene), {});
    const DomainMesh domain = domain_mesh(blend.set(), PatchId{});
    std::vector<std::pair<Vec2, Vec3>> landmarks;
    Box box;
    for (const auto& [a, b, c] : domain.triangles) {
        const Vec2 uv = (domain.points[a] + domain.points[b] + domain.points[c]) / 3.0;
        box.add(landmarks.emplace_back(uv, blend.evaluate(PatchId{}, uv).position).second);
    }
    Random random(1);
    Worst worst;
    for (const PatchId id : pieces.all()) {
        const Vec3 point = evaluate(pieces.net(id), 0.1 + 0.8 * random.uv()).position;
        constexpr int starts = 6;
        std::ranges::partial_sort(landmarks, landmarks.begin() + starts, {},
                                  [&](const auto& mark) { return glm::distance(mark.second, point); });
        double least = HUGE_VAL;
        for (std::size_t k = 0; k < starts && least > enough; ++k) {
            least = std::min(least, distance_from(blend, point, landmarks[k].first) / box.diagonal());
        }
        worst.add(least);
    }
    return worst.value;
}

/// In degrees, rising, at three places of each whole seam that does not start near a singular point.
std::vector<double> creases_of(const PatchSet& set, const Polygon& singular) {
    std::vector<double> angles;
    for (const Seam& seam : set.seams()) {
        const Vec3 start = set.net(seam.sides[0].patch).points[0];
        const auto is_near = [&](const Vec3& point) {
            return glm::distance(point, start) < 0.03 * set.bounds().diagonal();
        };
        const bool counts = seam.side_count == 2 && !seam.ranged && std::ranges::none_of(singular, is_near);
        for (int place = 0; place < 3 && counts; ++place) {
            const double t = 0.13 + 0.39 * place;
            const auto normal = [&](PatchSide side) {
                const double along = set.sides(side.patch)[index(side.side)].reversed ? 1 - t : t;
                const double across = side.side == Side::u1 || side.side == Side::v1 ? 1 : 0;
                return evaluate(set.net(side.patch),
                                runs_along_u(side.side) ? Vec2(along, across) : Vec2(across, along))
                    .normal;
            };
            angles.push_back(glm::degrees(glm::distance(normal(seam.sides[0]), normal(seam.sides[1]))));
        }
    }
    std::ranges::sort(angles);
    return angles;
}

void expect_good_pieces(const Scene& scene, const Polygon& singular = {}) {
    const PatchSet pieces = compile(pieces_of(scene));
    EXPECT_LT(distance_from_blend(scene, pieces), 5e-4);
    const std::vector<double> creases = creases_of(pieces, singular);
    ASSERT_GE(creases.size(), 2 * pieces.all().count);
    EXPECT_LT(creases.back(), 1);
    // Singular points use up the pieces that would smooth the rest.
    if (singular.empty()) {
        EXPECT_LT(creases[creases.size() * 99 / 100], 0.1);
    }
}

TEST(BezierPieces, EveryKindOfPatchIsFollowedCloselyAndSmoothly) {
    for (int number = 0; const MultiSidedPatch& patch : assorted_patches()) {
        SCOPED_TRACE(number++);
        // At the corners of the triangular hole, the tangent planes of its ribbons disagree.
        Polygon singular;
        if (patch.loops.size() > 1 && patch.loops[1].size() == 3) {
            std::ranges::transform(patch.loops[1], std::back_inserter(singular),
                                   [](const Ribbon& r) { return r(0, 0); });
        }
        expect_good_pieces(scene_of(patch), singular);
    }
}

TEST(BezierPieces, RealModelsAreFollowedToo) {
    CAMBER_NEEDS_DATA();
    for (const char* folder : {"multisided/classic", "multisided/curved"}) {
        for (const auto& file : std::filesystem::directory_iterator(data_file(folder))) {
            if (!file.path().stem().has_extension()) {
                SCOPED_TRACE(file.path());
                expect_good_pieces(read_data(file.path().c_str()));
            }
        }
    }
}

TEST(BezierPieces, BoundariesAreExactSoAClosedModelStaysClosedUnderTension) {
    Scene scene = pillbox();
    scene.beta = {0.4, 0.4};
    Scene converted = pieces_of(scene);
    converted.seam_tolerance = 0;
    const auto solid = [](const Scene& of) {
        const Surface surface(compile(of), of.beta);
        return collect(cpu::stream_mesh(surface, require(Layout::create(surface, {Tolerance{2e-4}}))));
    };
    const Mesh mesh = solid(converted);
    EXPECT_TRUE(is_solid(mesh));
    EXPECT_NEAR(volume(mesh) / volume(solid(scene)), 1, 1e-3);
}

TEST(BezierPieces, RefiningTheRibbonsMovesNoPiece) {
    for (const MultiSidedPatch& patch : {assorted_patches()[4], assorted_patches()[5]}) {
        Scene scene = scene_of(patch);
        const PatchSet before = compile(pieces_of(scene));
        require(elevate(scene, ObjectId{}, 3));
        require(insert_knot(scene, ObjectId{}, 0.37));
        EXPECT_LT(largest_gap(compile(pieces_of(scene)).points(), before.points()), 1e-6);
    }
}

/// In degrees, between the normals that the patches of a mesh have at each point that they share.
double largest_jump_between_patches(const PatchMesh& mesh) {
    std::map<std::array<float, 3>, std::size_t> first_seen;
    Worst worst;
    for (const Triangle& triangle : mesh.triangles) {
        for (const VertexIndex k : triangle) {
            const Float3& p = mesh.positions[k];
            const std::size_t twin = first_seen.try_emplace({p.x, p.y, p.z}, k).first->second;
            if (mesh.coordinates[twin].patch != mesh.coordinates[k].patch) {
                worst.add(glm::degrees(glm::length(glm::cross(Vec3(mesh.normals[twin]), Vec3(mesh.normals[k])))));
            }
        }
    }
    return worst.value;
}

PatchMesh mesh_of_pieces(const PatchSet& set) {
    return cpu::tessellate(Surface(set, {}), require(Layout::create(set, {Level{24}})));
}

TEST(BezierPieces, SmoothSeamsBetweenPatchesStaySmooth) {
    EXPECT_LT(largest_jump_between_patches(mesh_of_pieces(compile(samples::filled_gap()))), 0.1);
    CAMBER_NEEDS_DATA();
    for (const char* name : {"multisided/models/trebol", "multisided/models/teaser"}) {
        EXPECT_LT(largest_jump_between_patches(mesh_of_pieces(compile(read_data(name)))), 0.1) << name;
    }
}

TEST(BezierPieces, ADragKeepsThePiecesClosedAndNearTheBlendAndAFullFitFollows) {
    Scene scene = pillbox();
    const PatchSet before = compile(scene);
    const Polygon points = control_points(*std::ranges::find_if(
        scene.objects, [](const Object& object) { return std::holds_alternative<MultiSidedPatch>(object.shape); }));
    for (const std::size_t k : {1U, 5U}) {
        const Vec3 point = points[k];
        require(move_point(scene, point, point + Vec3(0.02, 0, 0.1)));
    }
    const PatchSet dragged = require(PatchSet::build(scene, {.previous = &before, .keep_domains = true}));
    const PatchMesh mesh = mesh_of_pieces(dragged);
    EXPECT_EQ(mesh.triangles, mesh_of_pieces(before).triangles);
    EXPECT_TRUE(is_watertight(mesh));
    const Surface blend(dragged, {});
    Worst worst;
    for (std::size_t k = 0; k < mesh.positions.size(); k += 5) {
        worst.add(mesh.positions[k], blend.evaluate(mesh.coordinates[k].patch, mesh.coordinates[k].uv).position);
    }
    EXPECT_LT(worst.value, 1e-3 * dragged.bounds().diagonal());
    EXPECT_EQ(mesh_of_pieces(require(PatchSet::build(scene, {.previous = &dragged}))).positions,
              mesh_of_pieces(require(PatchSet::build(scene))).positions);
}

TEST(BezierPieces, EachPatchIsOneJobOfTheHost) {
    const Scene scene = pillbox();
    std::size_t jobs = 0;
    const auto backward = [&](std::size_t count, const std::function<void(std::size_t)>& job) {
        for (jobs += count; count > 0; --count) {
            job(count - 1);
        }
    };
    const PatchSet set = require(PatchSet::build(scene, {.run_jobs = backward}));
    EXPECT_EQ(jobs, 2U);
    EXPECT_EQ(mesh_of_pieces(set).positions, mesh_of_pieces(require(PatchSet::build(scene))).positions);
}

TEST(BezierPieces, APatchThatMissesItsToleranceSaysSoAndIsStillClosed) {
    const PatchSet set =
        require(PatchSet::build(pillbox(), {.piece_tolerance = 1e-9, .run_jobs = samples::on_all_cores}));
    EXPECT_THAT(samples::piece_warnings({pillbox(), set}),
                testing::Contains(testing::HasSubstr("of its diagonal, not 1e-09")));
    EXPECT_LT(piece_reports(set).at(0).distance, 2e-4);
    EXPECT_TRUE(is_watertight(mesh_of_pieces(set)));
}

TEST(BezierPieces, ATighterToleranceTakesMorePiecesAndNonsenseIsRefused) {
    const Scene scene = scene_of(assorted_patches().back());
    const PatchSet tight = compile(pieces_of(scene, 2e-6));
    EXPECT_GT(tight.all().count, compile(pieces_of(scene)).all().count);
    EXPECT_LT(distance_from_blend(scene, tight, 2e-6), 4e-6);
    for (const BuildOptions& options : {BuildOptions{.piece_tolerance = 0}, BuildOptions{.piece_distance = -1}}) {
        EXPECT_THAT(error_of(PatchSet::build(scene, options)), testing::HasSubstr("positive"));
    }
}

}  // namespace
}  // namespace camber::test
