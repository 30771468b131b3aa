#include <fmt/core.h>
#include <gmock/gmock.h>

#include <set>

#include <camber/io/read.hpp>
#include <camber/io/write.hpp>

#include "gallery/cages.hpp"
#include "tests/support/cages.hpp"
#include "tests/support/shell.hpp"

namespace camber::test {
namespace {

using testing::ElementsAre;
using testing::HasSubstr;

/// A roof of two quads and a triangle. The texture of the second quad lies apart.
const std::string roof =
    "mtllib roof.mtl\nv 0 0 0\nv 1 0 1\nv 2 0 0\nv 0 1 0\nv 1 1 1\nv 2 1 0\nv 3 0.5 0\n"
    "vt 0 0\nvt 0.25 0\nvt 0.25 1\nvt 0 1\nvt 0.5 0\nvt 0.75 0\nvt 0.75 1\nvt 0.5 1\nvt 1 0.5\n"
    "g west\nusemtl tile\nf 1/1 2/2 5/3 4/4\ng east\nusemtl slate\nf 2/5 3/6 6/7 5/8\nf 3/6 7/9 6/7\n";

Cage only_cage(const Result<io::LoadedScene>& loaded) {
    EXPECT_EQ(error_of(loaded), "no error");
    return *cage_of(loaded->scene.objects.at(0));
}

TEST(CageFiles, AnObjKeepsItsTagsTextureAndGroupsAndSoDoesASceneFile) {
    const Shell shell;
    shell.write("roof.mtl", "newmtl tile\nKd 1 0.5 0\nnewmtl slate\nKd 0 0 0.25\n");
    shell.write("roof.obj",
                roof + "t crease 2/1/0 1 4 2.5\nt corner 1/1/0 2 10\nt hole 1/0/0 2\nt interpolateboundary 1/0/0 2\n");
    Scene scene = require(io::read_scene(shell / "roof.obj")).scene;
    const Cage& cage = *cage_of(scene.objects.at(0));
    EXPECT_EQ(cage.sharpness(4, 1), 2.5);
    EXPECT_THAT(cage.corners, ElementsAre(Cage::SharpVertex{2, 10}));
    EXPECT_THAT(cage.drawn_faces(), ElementsAre(0, 1));
    EXPECT_TRUE(cage.rounds_corners);
    EXPECT_THAT(cage.groups, ElementsAre(Cage::Group{"west", {1, 0.5F, 0}}, Cage::Group{"east", {0, 0, 0.25F}}));
    EXPECT_THAT(cage.face_groups, ElementsAre(0, 1, 1));
    EXPECT_EQ(cage.texture_coordinates.at(cage.texture_corners.at(4)), Vec2(0.5, 0));
    set_surface(scene, CageSurface::interpolate);
    require(io::write_scene(shell / "roof.json", scene));
    EXPECT_TRUE(require(io::read_scene(shell / "roof.json")).scene == scene);
}

TEST(CageFiles, BadTagsNameTheirLine) {
    const auto complaint = [](const char* tag) { return error_of(io::parse_scene(roof + tag, "f")); };
    EXPECT_THAT(complaint("t crease 2/1/0 1 7 1\n"), HasSubstr("f:25: the tag names vertex 7, but the file has 7"));
    EXPECT_THAT(complaint("t crease 2/1/0 1 4\n"), HasSubstr("f:25: the tag \"crease\" does not have the values"));
    EXPECT_THAT(complaint("t corner 1/1/0 1 -1\n"), HasSubstr("f:25: the tag \"corner\" needs a sharpness"));
}

TEST(CageFiles, FacesThatWereSavedOneByOneAreWeldedButPiecesThatTouchAreNot) {
    const auto as_obj = [](const Cage& cage, bool loose) {
        std::string text;
        for (std::size_t k = 0; k < (loose ? cage.mesh.corners.size() : cage.mesh.positions.size()); ++k) {
            const Vec3 p = cage.mesh.positions[loose ? cage.mesh.corners[k] : k];
            text += fmt::format("v {} {} {}\n", p.x, p.y, p.z);
        }
        for (std::size_t k = 0; k < cage.mesh.corners.size(); ++k) {
            text += fmt::format("{} {}", k % 4 == 0 ? "\nf" : "", 1 + (loose ? k : cage.mesh.corners[k]));
        }
        return text;
    };
    const Cage cube = samples::cube_cage();
    EXPECT_EQ(only_cage(io::parse_scene(as_obj(cube, true), "f")).mesh, cube.mesh);
    const std::string flag = "\nv 1 1 1\nv 2 1 1\nv 2 2 1\nf 9 10 11\n";
    EXPECT_EQ(only_cage(io::parse_scene(as_obj(cube, false) + flag, "f")).mesh.positions.size(), 11U);
}

TEST(CageFiles, TextureCoordinatesReachEveryMeshWithTheirSeam) {
    const Shell shell;
    shell.write("roof.obj", roof);
    for (const std::string name : {"m.obj", "m.ply", "m.glb"}) {
        // Assimp is the independent reader.
        shell.must(fmt::format("camber mesh roof.obj --level 4 -o {0} && assimp export {0} back.obj", name));
        const Cage read = only_cage(io::read_scene(shell / "back.obj"));
        ASSERT_EQ(read.texture_corners.size(), read.mesh.corners.size()) << name;
        std::set<double> on_seam;
        for (std::size_t k = 0; k < read.mesh.corners.size(); ++k) {
            const Vec3 p = read.mesh.positions[read.mesh.corners[k]];
            const Vec2 uv = read.texture_coordinates[read.texture_corners[k]];
            EXPECT_TRUE(uv.x < 0.2501 || uv.x > 0.4999) << name;
            if (uv.x < 0.2501 && std::abs(uv.y - 0.5) < 0.3) {
                EXPECT_NEAR(uv.y, p.y, 0.05) << name;
            }
            if (std::abs(uv.x - 0.375) < 0.1251) {
                on_seam.insert(std::round(100 * uv.x));
            }
        }
        EXPECT_THAT(on_seam, ElementsAre(25, 50)) << name;
    }
}

TEST(CageFiles, GltfTrianglesAreWeldedAndPairedAgain) {
    const Shell shell;
    shell.write("roof.obj", roof);
    for (const std::string name : {"roof.glb", "roof.gltf"}) {
        shell.must(fmt::format("assimp export roof.obj {} -f{}2", name, name.substr(5)));
        const Cage cage = only_cage(io::read_scene(shell / name));
        std::multiset<std::size_t> sizes;
        std::size_t textured = 0;
        for (const Object& object : require(io::read_scene(shell / name)).scene.objects) {
            const Cage& part = *cage_of(object);
            for (std::size_t face = 0; face < part.mesh.face_ends.size(); ++face) {
                sizes.insert(part.mesh.face(face).size());
            }
            textured += part.texture_corners.size();
        }
        EXPECT_THAT(sizes, ElementsAre(3, 4, 4)) << name;
        EXPECT_EQ(textured, 11U);
        EXPECT_EQ(cage.texture_coordinates.at(cage.texture_corners.at(0)).y,
                  cage.mesh.positions.at(cage.mesh.corners[0]).y);
    }
}

TEST(CageFiles, CamberOpensTheMeshesAndTheNetsThatItWrites) {
    const Shell shell;
    for (const std::string name : {"m.obj", "m.ply", "m.glb"}) {
        EXPECT_THAT(shell.must(fmt::format("camber mesh gallery:jack --level 2 -o {0} && camber info {0}", name)),
                    testing::AllOf(HasSubstr("limit"), testing::Not(HasSubstr("open"))))
            << name;
    }
    EXPECT_THAT(shell.must("camber convert gallery:jack --beta 1 -o n.bpt && camber info n.bpt"),
                testing::AllOf(HasSubstr("5x5"), testing::Not(HasSubstr("open")), testing::Not(HasSubstr("C0"))));
    const Outcome refused = shell.run("camber info m.obj --cage-limit 100");
    EXPECT_EQ(refused.status, 1);
    EXPECT_THAT(refused.err, HasSubstr("the limit is 100"));
}

}  // namespace
}  // namespace camber::test
