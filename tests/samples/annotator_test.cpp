#include "viewer/annotator.hpp"

#include <gtest/gtest.h>

#include <map>
#include <semaphore>

#include "tests/support/models.hpp"
#include "tests/support/ribbons.hpp"

namespace camber::test {
namespace {

/// The greater principal curvature of a torus is that of its tube, everywhere.
class Annotating : public testing::Test {
protected:
    void follow(double tube) {
        const auto [torus, is_new] = tori_.try_emplace(tube, samples::compile(scene_of(rational_torus(tube))));
        annotator.follow(torus->second, look, {}, [this] { finished.release(); });
    }
    [[nodiscard]] double middle_of_range() const {
        return (annotator.latest().range.x + annotator.latest().range.y) / 2;
    }

    samples::Look look{.camera = {{0, -6, 6}, {0, 0, 0}, {0, 0, 1}},
                       .shade = {.shading = vulkan::Shading::max_principal, .seams = true}};
    std::counting_semaphore<> finished{0};
    viewer::Annotator annotator;

private:
    std::map<double, samples::Model> tori_;
};

TEST_F(Annotating, FollowsTheModelButNotTheCamera) {
    for (const double tube : {0.5, 0.25}) {
        follow(tube);
        finished.acquire();
        follow(tube);
        EXPECT_NEAR(middle_of_range(), 1 / tube, 1e-9);
        const Box seams = annotator.latest().overlay.bounds();  // among them the outer and the top circle
        EXPECT_LT(glm::distance(seams.max, Vec3(2 + tube, 2 + tube, tube)), 1e-9);
    }
    const samples::Annotations before = annotator.latest();
    look.camera.eye = {6, 0, 1};
    follow(0.25);
    EXPECT_FALSE(annotator.is_working());
    EXPECT_TRUE(annotator.latest() == before);
}

TEST_F(Annotating, WhatIsForgottenDoesNotComeBack) {
    follow(0.5);
    annotator.forget();
    finished.acquire();
    EXPECT_EQ(annotator.latest().overlay.curves().count, 0U);
    follow(0.25);
    EXPECT_GT(std::abs(middle_of_range() - 2), 1);
    finished.acquire();
    look.shade = {};
    follow(0.25);
    EXPECT_EQ(annotator.latest().overlay.curves().count, 0U);
}

}  // namespace
}  // namespace camber::test
