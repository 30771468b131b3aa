#include <numbers>

#include "gallery/gallery.hpp"
#include "gallery/shapes.hpp"
#include "tests/support/gpu_test.hpp"
#include "tests/support/pictures.hpp"

namespace camber::test {
namespace {

class Pictures : public GpuTest {
protected:
    void expect_back_ends_agree(const Scene& scene, vulkan::Request request) {
        request.backend = Backend::cpu;
        const Image reference = render(scene, request);
        EXPECT_GT(share_other_than(reference, magenta), 0.01);
        for (const Backend backend : {Backend::compute, Backend::tessellation}) {
            request.backend = backend;
            EXPECT_LT(share_that_differs(render(scene, request), reference, 16), 0.004) << scene.objects[0].name;
        }
    }
};

TEST_F(Pictures, BackEndsAgreeOnTheGallery) {
    for (const samples::Exhibit& exhibit : samples::gallery()) {
        Scene scene = exhibit.make();
        scene.camera.reset();  // some leave room for a figure
        expect_back_ends_agree(scene, {.sampling = {Level{24}}});
    }
}

TEST_F(Pictures, BackEndsAgreeOn1024PatchesAtLevel64) {
    expect_back_ends_agree(scene_of(samples::torus(32, 32), {0.5, 0.5}), {.sampling = {Level{64}}});
}

TEST_F(Pictures, BackEndsAgreeOnMixedDegreesWithNetsAndZebra) {
    expect_back_ends_agree(scene_of(ring_of_mixed_degrees(4), {0.1, 0.2}),
                           {.sampling = {Level{48}},
                            .style = {.shading = vulkan::Shading::zebra, .control_net = true, .bezier_net = true}});
}

TEST_F(Pictures, ABallCoversTheAreaThatPerspectiveGivesIt) {
    Scene scene = scene_of(ball());
    const Vec3 centre(0.3, 0.1, 0.7);
    scene.camera = {.eye = centre + Vec3(0, -3, 0), .target = centre, .fov_degrees = 90};
    const double radius = 1 / std::sqrt(8.0);  // the tangent of the angle whose sine is 1/3
    EXPECT_NEAR(share_other_than(render(scene, {}, {400, 400}), magenta), std::numbers::pi * radius * radius / 4,
                0.002);
}

TEST_F(Pictures, BothSidesAreLitAlike) {
    Random random(12);
    const Image plain = render(scene_of(samples::torus(8, 4)), {.sampling = {Level{32}}});
    const Image mixed = render(scene_of(scrambled(samples::torus(8, 4), random)), {.sampling = {Level{32}}});
    EXPECT_LT(share_that_differs(plain, mixed), 0.002);
}

TEST_F(Pictures, StripesComeFromThePatchAndNotFromItsTriangles) {
    // Seen from far above, a point of the dome z = -(x^2 + y^2) has the same place in the picture at every level.
    Net dome(Degrees{2, 2});
    for (std::size_t k = 0; k < 9; ++k) {
        const Vec2 xy = Vec2(k / 3, k % 3) - 1.0;
        dome.points()[k] = Vec3(xy, 2 - 2 * glm::dot(xy, xy));
    }
    Scene scene = scene_of(dome);
    scene.camera = {.eye = {0, 0, 2000}, .up = {0, 1, 0}, .fov_degrees = 0.04};
    for (const vulkan::Shading shading : {vulkan::Shading::lit, vulkan::Shading::isophotes, vulkan::Shading::zebra}) {
        const auto draw = [&](std::uint32_t level) {
            return render(scene, {.sampling = {Level{level}}, .style = {.shading = shading}}, {400, 400});
        };
        EXPECT_EQ(share_that_differs(draw(3), draw(64), is_analytic(shading) ? 30 : 4) < 0.01, is_analytic(shading));
    }
}

TEST_F(Pictures, ColoursAreSrgb) {
    Scene scene = scene_of(ball());
    scene.objects[0].color = {0.2F, 0.4F, 0.8F};
    EXPECT_EQ(render(scene, {.style = {.shading = vulkan::Shading::plain}}).at(160, 120), (Pixel{51, 102, 204}));
}

TEST_F(Pictures, OverlaysShowAndTheTwoNetsCoincideOnlyAtBetaZero) {
    const auto draw = [&](double beta, vulkan::Style style) {
        return render(scene_of(ball(), {beta, beta}), {.sampling = {Level{4}}, .style = style});
    };
    const vulkan::Style both{.control_net = true, .bezier_net = true};
    EXPECT_GT(share_that_differs(draw(0, {}), draw(0, {.wireframe = true})), 0.02);
    EXPECT_GT(share_that_differs(draw(0, {}), draw(0, {.control_net = true})), 0.02);
    EXPECT_LT(share_that_differs(draw(0, both), draw(0, {.control_net = true})), 0.001);
    EXPECT_GT(share_that_differs(draw(1, both), draw(1, {.control_net = true})), 0.01);
}

}  // namespace
}  // namespace camber::test
