// BezierView, free-form OBJ and the multi-sided formats, and what all formats must withstand.
#include <fmt/core.h>
#include <gmock/gmock.h>

#include <algorithm>
#include <camber/cages/set_up.hpp>
#include <camber/geometry/surface.hpp>
#include <camber/io/read.hpp>
#include <camber/io/write.hpp>
#include <clocale>
#include <fstream>

#include "gallery/shapes.hpp"
#include "tests/support/reference.hpp"
#include "tests/support/ribbons.hpp"
#include "tests/support/shell.hpp"

namespace camber::test {
namespace {

using testing::HasSubstr;

Scene parsed(std::string_view text) {
    return require(io::parse_scene(text, "f")).scene;
}

std::string complaint_about(std::string_view text) {
    return error_of(io::parse_scene(text, "f"));
}

Vec3 point_of(const Scene& scene, std::size_t patch, Vec2 uv) {
    return Surface(compile(scene), {}).evaluate(static_cast<PatchId>(patch), uv).position;
}

constexpr std::string_view every_record = R"(4 1  0 0 0  0 1 0  1 0 0  1 1 1
Group 2 two words #7
3 2  2 0 0  3 0 1  4 0 0  2.5 1 1  3.5 1 1  3 2 0
11 1  0 0 8 2  1 0 4 1  0 3 12 3
group 3 other
8 1 1  0 0 5 1  0 2 10 2  1 0 5 1  2 2 10 2
1 3 1  0 0 0  1 0 0  0 1 0  3 0 1 2
group 9 two words
5 1 2  0 0 6  0 1 7  0 2 6  1 0 6  1 1 7  1 2 6
)";

TEST(BezierView, EveryKindOfRecord) {
    const Scene scene = parsed(every_record);
    ASSERT_EQ(scene.objects.size(), 4U);
    EXPECT_EQ(scene.objects[1].name, "two words");
    EXPECT_NE(scene.objects[1].color, scene.objects[2].color);
    EXPECT_EQ(std::get<Curves>(scene.objects[3].shape).segments.size(), 3U);
    EXPECT_EQ(point_of(scene, 0, {1, 0}), Vec3(1, 0, 0));
    // The quadratic triangle at barycentric (1/4, 1/4, 1/2), and the rational ones by their definition.
    const Vec3 triangle =
        (Vec3(2, 0, 0) + 2.0 * Vec3(3, 0, 1) + Vec3(4, 0, 0) + 4.0 * Vec3(6, 2, 2) + 4.0 * Vec3(3, 2, 0)) / 16.0;
    EXPECT_LT(glm::distance(point_of(scene, 1, Vec2(0.5)), triangle), 1e-15);
    EXPECT_LT(glm::distance(point_of(scene, 2, Vec2(0.5)), Vec3(1, 6, 36) / 9.0), 1e-15);
    EXPECT_EQ(point_of(scene, 3, Vec2(0.5)), Vec3(0.5, 1, 6.5));
    EXPECT_LT(glm::distance(point_of(scene, 4, {0, 0.5}), Vec3(0, 2.0 / 3, 5)), 1e-15);
    EXPECT_THAT(complaint_about(std::string(every_record) + "9 3 3"), HasSubstr("f:10: records of kind 9"));
    EXPECT_THAT(complaint_about("group 1 a\n8 1 1\n0 0 0 0"), HasSubstr("f:3: a weight must be"));
}

constexpr std::string_view uniform_spline = R"(o sheet
v 0 0 0
v 1 0 6
v 2 0 0
v 3 0 0
v 0 1 0
v 1 1 6
v 2 1 0
v 3 1 0
cstype bspline
deg 2 1
surf 2.5 4 0 1 1 2 3 4 \
  -4 -3 -2 -1
parm u 0 1 2 3 \
 4 5 6
parm v 0 0 1 1
end
)";

TEST(FreeFormObj, AnUnclampedSplineOverPartOfItsRange) {
    const Scene scene = parsed(uniform_spline);
    EXPECT_EQ(scene.objects.at(0).name, "sheet");
    EXPECT_EQ(compile(scene).all().count, 2U);
    // The uniform quadratic weights are (1, 6, 1) / 8 in the middle of a span and (1, 1) / 2 at a knot.
    EXPECT_LT(glm::distance(point_of(scene, 0, {0, 0.25}), Vec3(1, 0.25, 4.5)), 1e-14);
    EXPECT_LT(glm::distance(point_of(scene, 1, {0, 1}), Vec3(1.5, 1, 3)), 1e-14);
}

TEST(FreeFormObj, WhatIsNotReadIsRefusedByNameAndLine) {
    const auto changed = [](std::string_view from, std::string_view to) {
        std::string text(uniform_spline);
        return complaint_about(text.replace(text.find(from), from.size(), to));
    };
    EXPECT_THAT(changed("end", "trim 0 1 1\nend"), HasSubstr("f:17: the surface is trimmed (\"trim\")"));
    EXPECT_THAT(changed("bspline", "cardinal"), HasSubstr("\"cardinal\""));
    EXPECT_THAT(changed("2.5 4", "1 4"), HasSubstr("not a part of its knots' range, 2 to 4"));
    EXPECT_THAT(changed(" 4 5 6", " 4 5"), HasSubstr("has 8 points, but"));
    EXPECT_THAT(changed("end", ""), HasSubstr("cut short"));
    EXPECT_THAT(changed("deg", "curv 0 1 1 2\ndeg"), HasSubstr("f:13: a curve or surface begins before"));
}

std::string cgb_triangle(bool with_knots) {
    std::string text = "1\n3\n0.2\n0\n3\n9 9 9\n";
    const MultiSidedPatch patch = assorted_patches()[1];
    for (const Ribbon& ribbon : patch.loops[0]) {
        text += with_knots ? "3 3 2\n2 2 2 2 5 5 5 5\n" : "3 2\n";
        std::ranges::for_each(ribbon.points, [&](const Vec3& p) { text += fmt::format("{} {} {}\n", p.x, p.y, p.z); });
    }
    return text + "#\n1 0 0\n";
}

constexpr std::string_view classic_triangle =
    "3 3\n0 0 1\n2 0 0\n1 1 0\n0 1.5 0\n-1 2 0\n-1 1 0\n-1 -1 0\n-1 -2 0\n0 -1.5 0\n1 -1 0\n1 0 1\n-0.5 0.7 1\n-0.5 "
    "-0.7 1\n";

TEST(MultiSidedFiles, AreToldByTheirContent) {
    for (const bool with_knots : {false, true}) {
        EXPECT_TRUE(parsed(cgb_triangle(with_knots)).objects.at(0).shape == Shape(assorted_patches()[1]));
    }
    const auto classic = std::get<MultiSidedPatch>(parsed(classic_triangle).objects.at(0).shape);
    EXPECT_EQ(
        classic.loops.at(0).at(0).points,
        (Polygon{{2, 0, 0}, {1, 1, 0}, {0, 1.5, 0}, {-1, 2, 0}, {1, -1, 0}, {1, 0, 1}, {-0.5, 0.7, 1}, {-1, 1, 0}}));
    EXPECT_THAT(complaint_about("1\n2\n3 3 2 0\n0 0 0 1 0 1 1 1\n"),
                HasSubstr("f:4: loop 0, side 0: its knots must not fall"));
}

TEST(MultiSidedFiles, AFolderIsAllItsFilesInOrder) {
    const Shell shell;
    shell.must("mkdir model empty");
    for (const char* name : {"model/p-10", "model/p-2"}) {
        shell.write(name, cgb_triangle(false));
    }
    EXPECT_EQ(require(io::read_scene(shell / "model")).scene.objects.at(1).name, "p-10");
    EXPECT_THAT(error_of(io::read_scene(shell / "empty")), HasSubstr("holds no files"));
    shell.write("model/notes.txt", "hello");
    EXPECT_THAT(error_of(io::read_scene(shell / "model")), HasSubstr("notes.txt:1"));
}

std::vector<std::pair<std::string, Scene>> scenes_by_format() {
    Random random(91);
    const Patches plain{{{bumpy_net({2, 3}, random)}, {bumpy_net({1, 1}, random)}}};
    Patches mixed = plain;
    mixed.patches.push_back(rational_torus().patches[3]);
    return {{"f.bpt", scene_of(plain)},
            {"f.bv", scene_of(mixed)},
            {"f.obj", scene_of(mixed)},
            {"f.mgbs", scene_of(assorted_patches()[4])},
            {"g.mgbs", scene_of(assorted_patches()[7])},
            {"f.json", doughnut()}};
}

TEST(PatchFormats, RoundTripExactlyUnderAGermanLocale) {
    const Shell shell;
    shell.must("localedef -i de_DE -f UTF-8 ./de_DE.UTF-8");
    // NOLINTBEGIN(concurrency-mt-unsafe): this test has one thread
    setenv("LOCPATH", (shell / "").c_str(), 1);
    ASSERT_NE(std::setlocale(LC_ALL, "de_DE.UTF-8"), nullptr);
    EXPECT_STREQ(std::localeconv()->decimal_point, ",");
    for (const auto& [name, scene] : scenes_by_format()) {
        require(io::write_scene(shell / ("Größe " + name), scene));
        EXPECT_TRUE(parsed(shell.read("Größe " + name)).objects.at(0).shape == scene.objects[0].shape) << name;
    }
    static_cast<void>(std::setlocale(LC_ALL, "C"));
    // NOLINTEND(concurrency-mt-unsafe)
}

TEST(PatchFormats, WhatAFormatCannotHoldIsRefusedAndNamesStayPlain) {
    const Shell shell;
    const auto refusal = [&](const char* name, const Scene& scene) {
        return error_of(io::write_scene(shell / name, scene));
    };
    EXPECT_THAT(refusal("a.bpt", scene_of(rational_torus())), HasSubstr("cannot hold the rational"));
    EXPECT_THAT(refusal("a.bv", pillbox()), HasSubstr("cannot hold the multi-sided patch \"lid\""));
    EXPECT_THAT(refusal("a.mgbs", pillbox()), HasSubstr("3 objects"));
    EXPECT_THAT(refusal("a.mgbs", {{doughnut().objects[0]}}), HasSubstr("periodic hole"));
    EXPECT_EQ(shell.must("ls -A | grep -v -e .out -e .err || true"), "");
    const Scene sly{{{"a\nv 0 0 0 # {} \\", ball()}, {"a\nv 0 0 0 # {} \\", samples::torus(3, 3)}}};
    for (const char* name : {"a.obj", "a.bv"}) {
        require(io::write_scene(shell / name, sly));
        EXPECT_EQ(parsed(shell.read(name)).objects.at(1).name, "a_v 0 0 0 _ {} __2");
    }
}

std::vector<std::string> valid_files() {
    const Shell shell;
    std::vector<std::string> files{std::string(every_record), std::string(uniform_spline),
                                   std::string(classic_triangle), cgb_triangle(false), cgb_triangle(true)};
    for (const auto& [name, scene] : scenes_by_format()) {
        require(io::write_scene(shell / name, scene));
        files.push_back(shell.read(name));
    }
    shell.write(
        "c.obj",
        "v 0 0 0\nv 1 0 1\nv 1 1 0\nv 0 1 0\nv 2 0 0\nvt 0 1\nf 1/1 2/1 3/1 4/1\nf 2 5 3\nt crease 2/1/0 1 2 1.5\n");
    shell.must("camber convert c.obj -o c.json && camber mesh c.obj --level 1 -o c.glb");
    for (const char* name : {"c.obj", "c.json", "c.glb"}) {
        files.push_back(shell.read(name));
    }
    return files;
}

/// An error that names the file, or a scene whose patches build or are refused.
void expect_no_harm(const std::string& bytes) {
    const Result<io::LoadedScene> loaded = io::parse_scene(bytes, "f");
    if (!loaded) {
        EXPECT_EQ(loaded.error().file, "f");
    } else if (const Result<PatchSet> set =
                   PatchSet::build(loaded->scene, {.piece_tolerance = HUGE_VAL, .set_up_cage = cages::set_up});
               set && set->all().count > 0) {
        EXPECT_FALSE(set->bounds().empty());
    }
}

TEST(AnyFormat, EveryTruncationIsAnErrorOrAModel) {
    for (const std::string& file : valid_files()) {
        for (std::size_t size = 0; size < file.size(); ++size) {
            expect_no_harm(file.substr(0, size));
        }
    }
}

TEST(AnyFormat, SeededDamageIsAnErrorOrAModel) {
    Random random(92);
    const std::array<std::string, 10> words{"0", "-1", "1e59", "15", "255", "1e-300", "4000000000", "\n", " ", "nan"};
    for (const std::string& file : valid_files()) {
        for (int trial = 0; trial < 60; ++trial) {
            std::string damaged = file;
            damaged.replace(random.below(file.size()), random.below(4), words[random.below(words.size())]);
            expect_no_harm(damaged);
        }
    }
}

TEST(AnyFormat, EveryRealFileLoadsButTheTrimmedOne) {
    CAMBER_NEEDS_DATA();
    for (const auto& entry : std::filesystem::directory_iterator(data_file("patches"))) {
        const bool trimmed = entry.path().filename() == "rat_bspline_trimmed.obj";
        EXPECT_THAT(error_of(io::read_scene(entry.path())),
                    HasSubstr(trimmed ? "trimmed.obj:70: the surface is trimmed" : "no error"));
    }
    const Surface torus(compile(read_data("patches/torus_rational.bv")), {});
    Random random(93);
    for (const PatchId id : torus.set().all()) {
        const Vec3 p = torus.evaluate(id, random.uv()).position;
        EXPECT_NEAR(std::hypot(std::hypot(p.x, p.y) - 2, p.z), 0.5, 1e-12);
    }
}

TEST(MeshFormats, AssimpCountsTheSameTriangles) {
    const Shell shell;
    for (const std::string name : {"m.obj", "m.ply", "m.STL", "m.glb"}) {
        EXPECT_THAT(shell.must(fmt::format("camber mesh gallery:ring --level 3 -o {0} && assimp info {0}", name)),
                    testing::AllOf(testing::ContainsRegex("Faces: +576\n"),
                                   testing::ContainsRegex("Maximum point +\\(2\\.75")));
    }
}

TEST(Saving, AFullDiskOrAKillLeavesTheOldFileWhole) {
    const Shell shell;
    shell.write("old.json", "old");
    const std::string save = "ulimit -c 0; ulimit -f 4; exec camber convert gallery:pitcher -o old.json";
    const Outcome full = shell.run("trap '' XFSZ; " + save);
    EXPECT_EQ(full.status, 1);
    EXPECT_THAT(full.err, HasSubstr("old.json: cannot write the file"));
    EXPECT_GT(shell.run(save).status, 128) << "the signal kills it in the middle of writing";
    EXPECT_EQ(shell.read("old.json"), "old");
}

}  // namespace
}  // namespace camber::test
