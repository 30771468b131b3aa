// Poses, edits, displacement and tangents, for every family on every back end that has them.
#include <camber/cpu/tessellate.hpp>
#include <camber/glsl/compile.hpp>
#include <glm/ext/matrix_transform.hpp>

#include "tests/support/family_table.hpp"

namespace camber::test {
namespace {

constexpr std::string_view swell_source =
    "precise float camber_height(vec3 p, vec2 uv) { return 0.5 + 0.4 * sin(3.0 * p.x + 2.0 * p.y); }";

double swell(const Vec3& local, const Vec2& /*uv*/) {
    return 0.5 + 0.4 * std::sin(3 * local.x + 2 * local.y);
}

class DeformationTable : public GpuTest, public testing::WithParamInterface<FamilyCell> {
protected:
    /// Every family is affinely invariant, so the surface of the mapped points is the mapped surface.
    void expect_mapped(const PatchSet& set) {
        const Mat4 map =
            glm::scale(glm::rotate(glm::translate(Mat4(1), {0.3, -0.2, 0.1}), 0.7, {1, 2, 3}), {1.5, 0.8, 1});
        std::vector<Float3> pose;
        std::vector<PointMove> moves;
        for (const Vec3& point : pose_points(set)) {
            moves.push_back({static_cast<PosePoint>(moves.size()), Vec3(map * glm::dvec4(point, 1))});
            pose.emplace_back(moves.back().to);
        }
        const auto error_with = [&](const std::optional<vulkan::Pose>& posed) {
            const Beta beta{0.4, 0.15};
            const PatchMesh mesh =
                require(studio.read_mesh({.beta = beta, .sampling = {Level{3}}, .backend = backend, .pose = posed}));
            const Surface pieces(set, beta);
            Worst worst{mesh.positions.empty() ? 1.0 : 0.0};
            for (std::size_t k = 0; k < mesh.positions.size(); ++k) {
                const Vec3 point = pieces.evaluate(mesh.coordinates[k].patch, mesh.coordinates[k].uv).position;
                worst.add(set.placement().to_model(mesh.positions[k]), Vec3(map * glm::dvec4(point, 1)));
            }
            return worst.value / set.bounds().diagonal();
        };
        // The pieces of a multi-sided patch follow its blend to 2e-4, and the map stretches that.
        const double tolerance = set.has_multi_sided() ? 4e-4 : 2e-6;
        EXPECT_LT(error_with(vulkan::Pose{.points = pose}), tolerance);
        require(studio.renderer().move_points(studio.model(), moves));
        EXPECT_LT(error_with({}), tolerance);
    }

    PatchMesh displaced(const Surface& surface, const Displacement& displacement) {
        const Sampling sampling{Level{5}};
        if (backend != Backend::cpu) {
            return require(studio.read_mesh(
                {.sampling = sampling, .backend = backend, .displacement = displacement, .height_function = function}));
        }
        const Layout layout = require(displaced_layout(surface, sampling, displacement));
        PatchMesh mesh = cpu::tessellate(surface, layout);
        require(displace(surface, layout, displacement, mesh, swell));
        return mesh;
    }

    void expect_displaced(const PatchSet& set) {
        constexpr double distance = 0.02;
        const Surface surface(set, {});
        const auto exact = [&](PatchId patch, const Vec2& uv) {
            const SurfacePoint at = surface.evaluate(patch, uv);
            return at.position + distance * swell(set.placement().to_local(at.position), uv) * at.normal;
        };
        const PatchMesh mesh = displaced(surface, {.distance = distance, .wavelength = set.placement().scale});
        Worst position;
        Worst normal;
        std::size_t judged = 0;
        for (std::size_t k = 0; k < mesh.positions.size(); ++k) {
            const auto [place, patch] = mesh.coordinates[k];
            const Vec2 uv(place);
            // The tip of a cone has many normals, and moves along their mean.
            if (glm::length(surface.evaluate(patch, uv).sv) > 1e-9) {
                position.add(set.placement().to_model(mesh.positions[k]), exact(patch, uv));
            }
            if (glm::distance(uv, Vec2(0.5)) < 0.2) {
                const auto slope = [&](const Vec2& step) { return exact(patch, uv + step) - exact(patch, uv - step); };
                normal.add(mesh.normals[k], glm::normalize(glm::cross(slope({1e-4, 0}), slope({0, 1e-4}))));
                ++judged;
            }
        }
        EXPECT_GE(judged, 4U);
        EXPECT_LT(position.value, 0.03 * distance);
        EXPECT_LT(normal.value, 0.01);
    }

    Backend backend = std::get<Backend>(GetParam());
    headless::Studio studio = require(headless::Studio::create(gpu, compile({})));
    vulkan::HeightFunctionId function = require(
        studio.renderer().add_height_function(require(glsl::compile_height_function(swell_source, "swell.glsl"))));
};

TEST_P(DeformationTable, TheSurfaceFollowsItsPointsAndItsHeights) {
    std::size_t number = 0;
    for (const Scene& scene : std::get<FamilyRow>(GetParam()).models()) {
        SCOPED_TRACE(number++);
        const PatchSet set = compile(scene);
        require(studio.set_model(set));
        expect_displaced(set);
        if (backend != Backend::cpu) {
            expect_mapped(set);
        }
    }
}

CAMBER_FOR_EACH_CELL(DeformationTable);

}  // namespace
}  // namespace camber::test
