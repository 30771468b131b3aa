// --displace and --uv, on the exact torus with radii 2 and 0.5.
#include <gmock/gmock.h>

#include <camber/cpu/tessellate.hpp>
#include <camber/io/write.hpp>

#include "tests/support/mesh_checks.hpp"
#include "tests/support/pictures.hpp"
#include "tests/support/ribbons.hpp"
#include "tests/support/shell.hpp"

namespace camber::test {
namespace {

class Displacing : public testing::Test {
protected:
    Displacing() {
        require(io::write_scene(shell / "ring.json", scene_of(rational_torus())));
        require(io::write_image(shell / "grey.png", {1, 1, {Pixel{102, 102, 102}}}));
    }

    Shell shell;
};

TEST_F(Displacing, GreyMovesAMeshItsShareOfTheDistanceOutward) {
    for (const std::string backend : {"cpu", "compute", "tess"}) {
        shell.must("camber mesh ring.json --displace grey.png --displace-scale 0.5 --level 6 -o out.obj --backend " +
                   backend);
        const Mesh mesh = read_obj(shell.read("out.obj"));
        EXPECT_TRUE(is_solid(mesh)) << backend;
        Worst worst;
        for (const Float3& p : mesh.positions) {
            worst.add(std::abs(std::hypot(std::hypot(p.x, p.y) - 2.0, p.z) - 0.7));
        }
        EXPECT_LT(worst.value, 1e-5) << backend;
    }
}

TEST_F(Displacing, APictureShowsTheThickerTorus) {
    require(io::write_scene(shell / "thick.json", scene_of(rational_torus(0.7))));
    const std::string render = "camber render --size 200x200 --eye 0,-9,7 --target 0,0,0 --level 16 ";
    shell.must(render + "thick.json -o expected.png");
    for (const char* backend : {"cpu", "compute", "tess"}) {
        shell.must(render + "ring.json --displace grey.png --displace-scale 0.5 -o got.png --backend " + backend);
        EXPECT_LT(share_that_differs(read_png(shell / "got.png"), read_png(shell / "expected.png")), 1e-3) << backend;
    }
}

TEST_F(Displacing, BadInputNamesItsCause) {
    shell.write("text.png", "no picture");
    EXPECT_THAT(shell.run("camber mesh ring.json --displace text.png -o out.obj").err, testing::HasSubstr("text.png"));
    EXPECT_THAT(shell.run("camber mesh ring.json --displace-scale 1 -o out.obj").err,
                testing::HasSubstr("requires --displace"));
    EXPECT_FALSE(std::filesystem::exists(shell / "out.obj"));
}

TEST_F(Displacing, AnyMeshCanHaveTextureCoordinatesAndTangents) {
    shell.must("camber mesh ring.json --uv --level 4 -o out.glb && camber mesh ring.json --uv --level 4 -o out.obj");
    EXPECT_THAT(shell.read("out.glb"), testing::AllOf(testing::HasSubstr("TEXCOORD_0"), testing::HasSubstr("TANGENT")));
    EXPECT_THAT(shell.read("out.obj"), testing::HasSubstr("vt 0.25 0.75\n"));

    const Surface surface(compile(scene_of(rational_torus())), {});
    const PatchMesh mesh = cpu::tessellate(surface, require(Layout::create(surface, {Level{32}})));
    const TextureFrames frames = texture_frames(surface.set(), mesh);
    Worst worst;
    for (std::size_t k = 0; k < mesh.positions.size(); ++k) {
        const SurfacePoint exact = surface.evaluate(mesh.coordinates[k].patch, frames.coordinates[k]);
        worst.add(frames.tangents[k].w * Float3(frames.tangents[k]), glm::normalize(exact.su));
    }
    // At a side, a triangle leans by half of a step of 90 / 32 degrees.
    EXPECT_LT(worst.value, 0.03);
}

}  // namespace
}  // namespace camber::test
