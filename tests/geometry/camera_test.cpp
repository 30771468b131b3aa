#include <gmock/gmock.h>
#include <algorithm>

#include <camber/geometry/camera.hpp>

#include "editing/orbit.hpp"
#include "tests/support/models.hpp"

namespace camber::test {
namespace {

Vec3 project(const Camera& camera, const Box& bounds, const Vec3& point) {
    const Vec4 clip = projection_matrix(camera, bounds, 2) * view_matrix(camera) * Vec4(point, 1);
    return Vec3(clip) / clip.w;
}

TEST(Camera, FitShowsEveryPointAndLittleElse) {
    Random random(6);
    std::vector<Vec3> points(50);
    std::ranges::generate(points, [&] { return 1e4 + Vec3(3, 1, 2) * random.point(); });
    for (const Axis up : {Axis::x, Axis::y, Axis::z}) {
        const Camera camera = fit(three_quarter_camera(up), points, 2);
        Box seen;
        for (const Vec3& point : points) {
            seen.add(project(camera, bounding_box(points), point));
        }
        const double reach = std::max({-seen.min.x, -seen.min.y, seen.max.x, seen.max.y});
        EXPECT_THAT(reach, testing::AllOf(testing::Gt(0.9), testing::Lt(1)));
        EXPECT_TRUE(seen.min.z > 0 && seen.max.z < 1);
    }
}

TEST(Camera, ThatDefinesNoViewIsRefused) {
    EXPECT_THAT(error_of(check({.eye = Vec3(0)})), testing::HasSubstr("same point"));
    EXPECT_THAT(error_of(check({.eye = {0, 0, 5}})), testing::HasSubstr("line of sight"));
    EXPECT_THAT(error_of(check({.fov_degrees = 180})), testing::HasSubstr("field of view"));
}

TEST(Camera, FollowsTheMouse) {
    const Box bounds{Vec3(-0.1), Vec3(0.1)};
    Camera camera = three_quarter_camera(Axis::z);
    viewer::pan(camera, {0.2, 0.1});
    EXPECT_LT(glm::distance(Vec2(project(camera, bounds, Vec3(0))), Vec2(0.2, 0.2)), 1e-12);
    viewer::zoom(camera, 3, {0.2, 0.1}, 1);
    EXPECT_LT(glm::distance(Vec2(project(camera, bounds, Vec3(0))), Vec2(0.2, 0.2)), 1e-12);
    viewer::orbit(camera, {0.3, 50});
    EXPECT_TRUE(check(camera)) << "dragging far past the pole";
}

}  // namespace
}  // namespace camber::test
