// The pieces are measured against the blend and against each other, at places where they were not fitted.
#include <gmock/gmock.h>

#include <camber/cpu/tessellate.hpp>
#include <camber/geometry/bezier_pieces.hpp>
#include <camber/geometry/domain.hpp>
#include <camber/geometry/edit.hpp>
#include <glm/trigonometric.hpp>

#include "rendering/parallel_mesh.hpp"
#include "tests/support/mesh_checks.hpp"
#include "tests/support/ribbons.hpp"

namespace camber::test {
namespace {

Scene pieces_of(const Scene& scene) {
    return require(convert_to_pieces(scene, {.run_jobs = samples::on_all_cores})).scene;
}

/// The largest from a random point of each piece. The nearest point of the blend is found by Gauss-Newton steps.
double distance_from_blend(const Scene& scene, const PatchSet& pieces) {
    const Surface blend(compile(scene), {});
    const std::vector<Vec2> nodes = domain_mesh(blend.set(), PatchId{}).points;
    Polygon landmarks(nodes.size());
    std::ranges::transform(nodes, landmarks.begin(),
                           [&](const Vec2& uv) { return blend.evaluate(PatchId{}, uv).position; });
    Random random(1);
    Worst worst;
    for (const PatchId id : pieces.all()) {
        const Vec3 point = evaluate(pieces.net(id), 0.1 + 0.8 * random.uv()).position;
        const auto nearest =
            std::ranges::min_element(landmarks, {}, [&](const Vec3& p) { return glm::distance(p, point); });
        Vec2 uv = nodes[static_cast<std::size_t>(nearest - landmarks.begin())];
        double least = glm::distance(*nearest, point);
        for (int step = 0; step < 8; ++step) {
            const SurfacePoint s = blend.evaluate(PatchId{}, uv);
            least = std::min(least, glm::distance(s.position, point));
            const glm::dmat2x3 tangents(s.su, s.sv);
            uv += glm::inverse(glm::transpose(tangents) * tangents) * ((point - s.position) * tangents);
        }
        worst.add(least);
    }
    return worst.value / bounding_box(landmarks).diagonal();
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

TEST(BezierPieces, ATighterToleranceTakesMorePiecesAndNonsenseIsRefused) {
    const Scene scene = scene_of(assorted_patches().back());
    const PieceConversion loose = require(convert_to_pieces(scene));
    const PieceConversion tight = require(convert_to_pieces(scene, {.tolerance = 2e-6}));
    EXPECT_GT(tight.reports.at(0).piece_count, loose.reports.at(0).piece_count);
    EXPECT_LT(distance_from_blend(scene, compile(tight.scene)), 4e-6);
    EXPECT_THAT(error_of(convert_to_pieces(scene, {.tolerance = 0})), testing::HasSubstr("positive"));
}

}  // namespace
}  // namespace camber::test
