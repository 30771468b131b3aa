#include <gmock/gmock.h>

#include <algorithm>
#include <nlohmann/json.hpp>
#include <sstream>

#include "tests/support/mesh_checks.hpp"
#include "tests/support/pictures.hpp"
#include "tests/support/shell.hpp"

namespace camber::test {
namespace {

using testing::HasSubstr;

/// A cubic along v, swept one unit along z. At beta 1 the middle of the cubic is (2, 3/4).
constexpr const char* arch = "1\n1 3\n0 0 0\n0 2 0\n4 2 0\n4 0 0\n0 0 1\n0 2 1\n4 2 1\n4 0 1\n";
const std::string no_driver = "VK_ICD_FILENAMES=/nonexistent.json VK_DRIVER_FILES=/nonexistent.json ";

Mesh parse_obj(const std::string& text) {
    Mesh mesh;
    std::istringstream words(text.substr(text.find('\n')));
    for (std::string kind; words >> kind;) {
        std::array<std::string, 3> w;
        words >> w[0] >> w[1] >> w[2];
        if (kind == "f") {
            const auto number = [&](std::size_t k) { return static_cast<VertexIndex>(std::stoul(w[k]) - 1); };
            mesh.triangles.push_back({number(0), number(1), number(2)});
        } else {
            (kind == "v" ? mesh.positions : mesh.normals)
                .emplace_back(std::stod(w[0]), std::stod(w[1]), std::stod(w[2]));
        }
    }
    return mesh;
}

class Cli : public testing::Test {
protected:
    Cli() { shell.write("arch.bpt", arch); }

    void expect_refusal(const std::string& command, int status, const char* cause) {
        shell.write("old.obj", "precious");
        shell.write("old.png", "precious");
        const Outcome outcome = shell.run(command);
        EXPECT_EQ(outcome.status, status) << command;
        EXPECT_THAT(outcome.err, HasSubstr(cause)) << command;
        EXPECT_EQ(std::ranges::count(outcome.err, '\n'), 1) << outcome.err;
        EXPECT_EQ(outcome.out + shell.read("old.obj") + shell.read("old.png"), "preciousprecious") << command;
        EXPECT_NE(shell.run("ls .*.part").status, 0) << "a temporary file is left";
    }

    Shell shell;
};

TEST_F(Cli, EvalPrintsThePointAndTheNormal) {
    for (const auto& [backend, tolerance] : {std::pair{"cpu", 1e-15}, {"compute --validate", 1e-6}}) {
        std::istringstream out(
            shell.must("echo 0 0.25 0.5 | camber eval arch.bpt --at - --beta 1 --backend " + std::string(backend)));
        for (const double expected : {2.0, 0.75, 0.25, 0.0, 1.0, 0.0}) {
            double printed = -1;
            out >> printed;
            EXPECT_NEAR(printed, expected, tolerance) << backend;
        }
    }
}

TEST_F(Cli, MeshIsASolidWithEveryBackEnd) {
    for (const std::string backend : {"cpu", "compute", "tess"}) {
        shell.must(
            "camber mesh gallery:ring --level 5 --beta 0.3,inf --crease-angle 180 --validate -o ring.obj --backend " +
            backend);
        const Mesh mesh = parse_obj(shell.read("ring.obj"));
        EXPECT_TRUE(is_solid(mesh)) << backend;
        EXPECT_EQ(mesh.triangles.size(), 32U * 2 * 5 * 5);
        EXPECT_EQ(mesh.normals.size(), mesh.positions.size());
    }
}

TEST_F(Cli, RenderNeedsNoDisplayAndIsQuietWithoutJson) {
    const std::string render = "DISPLAY= camber render arch.bpt -o a.png --size 90x60 --background FF00FF --validate";
    EXPECT_EQ(shell.must(render), "");
    const Image picture = read_png(shell / "a.png");
    EXPECT_EQ(picture.width, 90U);
    EXPECT_EQ(picture.at(0, 0), magenta);
    EXPECT_GT(share_other_than(picture, magenta), 0.1);
    EXPECT_EQ(
        nlohmann::json::parse(shell.must(render + " --level 3 --json --eye 2,-9,0 --target -50,-9,0"))["triangles"],
        18);
    EXPECT_EQ(share_other_than(read_png(shell / "a.png"), magenta), 0) << "the camera looks away";
}

TEST_F(Cli, FractionalSpacingHalvesEvenAFlatPatchBothWays) {
    const auto triangles = [&](const std::string& spacing) {
        const std::string render = "camber render arch.bpt --beta inf -o a.png --size 90x60 --json --spacing ";
        return nlohmann::json::parse(shell.must(render + spacing))["triangles"].get<int>();
    };
    EXPECT_EQ(triangles("whole"), 2);
    EXPECT_EQ(triangles("fractional"), 8);
}

TEST_F(Cli, ConvertKeepsTheTensionInASceneAndBakesItIntoPatches) {
    shell.write("sheet.off", "OFF 6 2 0\n0 0 0\n0 1 0\n1 0 1\n1 1 1\n2 0 0\n2 1 0\n4 0 2 3 1\n4 2 4 5 3\n");
    const auto point = [&](const std::string& model) {
        return shell.must("echo 0 0.5 0 | camber eval --at - " + model);
    };
    shell.must("camber convert sheet.off --tension smooth --beta inf -o s.json && camber convert s.json -o s.bpt");
    EXPECT_THAT(point("s.json"), testing::StartsWith("0.5 0 0.5 "));
    EXPECT_EQ(point("s.bpt"), point("s.json"));
    EXPECT_THAT(point("s.json --tension refit"), testing::StartsWith("0.5 0 0.6875 ")) << "the natural spline";
}

TEST_F(Cli, BsConversionIsReportedAndRefusesOtherFamiliesByName) {
    shell.must("camber convert gallery:pitcher --bs --subdivide 1 -o bs.json");
    const auto info = nlohmann::json::parse(shell.must("camber info bs.json --json"));
    EXPECT_EQ(info["patches"],
              4 * nlohmann::json::parse(shell.must("camber info gallery:pitcher --json"))["patches"].get<int>());
    EXPECT_THAT(shell.read("bs.json"), HasSubstr("bs-patches"));
    EXPECT_THAT(shell.run("camber info gallery:concave --bs").err, HasSubstr("concave"));
}

TEST_F(Cli, RefiningRibbonsMovesNoPoint) {
    shell.must("camber convert gallery:concave --elevate 2 --insert-knot 0.3 -o refined.mgbs");
    const auto point_of = [&](const std::string& model) {
        Vec3 point{};
        std::istringstream(shell.must("echo 0 0.2 0.3 | camber eval --at - " + model)) >> point.x >> point.y >> point.z;
        return point;
    };
    EXPECT_GT(glm::length(point_of("refined.mgbs")), 0);
    EXPECT_LT(glm::distance(point_of("refined.mgbs"), point_of("gallery:concave")), 1e-10);
}

TEST_F(Cli, AToleranceSpendsTrianglesOnlyWhereTheSurfaceBends) {
    shell.must("camber mesh arch.bpt --beta inf --tolerance 0.001 -o flat.obj");
    EXPECT_EQ(parse_obj(shell.read("flat.obj")).triangles.size(), 2U);
    shell.must("camber mesh arch.bpt --tolerance 0.001 -o bent.obj");
    // A chord of an arc whose second derivative is at least 12 strays 12 / (8 n^2), and each chord has two triangles.
    EXPECT_GT(parse_obj(shell.read("bent.obj")).triangles.size(), 2 * 38U);
}

TEST_F(Cli, FramesSweepBetaFromZeroToItsValue) {
    const std::string render = "camber render gallery:ring --size 160x120 --level 8 --eye 3,-12,7 --target 0,0,0 ";
    shell.must(render + "--beta 2 --frames 3 -o sweep.png");
    shell.must(render + "--beta 0 -o first.png");
    shell.must(render + "--beta 2 -o last.png");
    EXPECT_LT(share_that_differs(read_png(shell / "sweep-0000.png"), read_png(shell / "first.png")), 1e-3);
    EXPECT_GT(share_that_differs(read_png(shell / "sweep-0001.png"), read_png(shell / "first.png")), 1e-2);
    EXPECT_LT(share_that_differs(read_png(shell / "sweep-0002.png"), read_png(shell / "last.png")), 1e-3);
}

TEST_F(Cli, InfoAndDevicesDescribeWhatThereIs) {
    const auto info = nlohmann::json::parse(shell.must("camber info arch.bpt gallery:ring --json"));
    EXPECT_EQ(info["patches"], 33);
    EXPECT_EQ(info["seams"]["open"], 4);
    EXPECT_EQ(info["seams"]["shared"], 64);
    EXPECT_THAT(shell.must("camber info arch.bpt"), HasSubstr("1x3: 1"));
    EXPECT_THAT(shell.must("camber devices"), testing::StartsWith("0: "));
}

TEST_F(Cli, WithoutADriverItSaysWhatToInstallAndStillMeshes) {
    expect_refusal(no_driver + "camber render arch.bpt -o old.png", 1, "mesa-vulkan-drivers");
    expect_refusal(no_driver + "camber devices", 1, "mesa-vulkan-drivers");
    shell.must(no_driver + "camber mesh arch.bpt -o a.obj --level 2");
    EXPECT_EQ(parse_obj(shell.read("a.obj")).triangles.size(), 8U);
    EXPECT_THAT(shell.must("echo 0 0 0 | " + no_driver + "camber eval arch.bpt --at -"), testing::StartsWith("0 0 0 "));
}

TEST_F(Cli, BadInputGivesOneMessageAndLeavesFilesWhole) {
    shell.must(": >empty.bpt; head -n 6 arch.bpt >short.bpt; sed 's/4 2 0/4 NaN 0/' arch.bpt >nan.bpt");
    expect_refusal("camber mesh missing.bpt -o old.obj", 1, "missing.bpt: cannot open the file: No such file");
    expect_refusal("camber mesh empty.bpt -o old.obj", 1, "empty.bpt: the file is empty");
    expect_refusal("camber render short.bpt -o old.png", 1, "short.bpt:6: the file is cut short");
    expect_refusal("camber mesh nan.bpt -o old.obj", 1, "nan.bpt:5: expected a coordinate, but found \"NaN\"");
    expect_refusal("camber mesh arch.bpt -o no/such.obj", 1, "no/such.obj: cannot write the file");
    expect_refusal("camber mesh arch.bpt -o old.png", 1, "old.png: the name of a mesh file");
    expect_refusal("trap '' XFSZ; ulimit -f 1; camber mesh arch.bpt -o old.obj", 1, "old.obj: cannot write the file");
    expect_refusal("echo 1 0 0 | camber eval arch.bpt --at -", 1,
                   "standard input:1: expected a patch number from 0 to 0");
    expect_refusal("echo 0 2 0 | camber eval arch.bpt --at -", 1, "outside the patch");
    expect_refusal("camber render arch.bpt -o old.png --device 99", 1, "no Vulkan device 99");
    expect_refusal("camber render arch.bpt -o old.png --size 99999x1", 1, "cannot draw 99999 x 1");
    expect_refusal("DISPLAY= WAYLAND_DISPLAY= camber view", 1, "cannot open a window");
}

TEST_F(Cli, BadUsageHasItsOwnStatus) {
    for (const std::string beta : {"-1", "nan", "1,-0.5", "1,2,3", "soft"}) {
        expect_refusal("camber mesh arch.bpt -o old.obj --beta " + beta, 2, "a beta is 0 or more");
    }
    expect_refusal("camber mesh arch.bpt -o old.obj --level 0", 2, "--level");
    expect_refusal("camber eval arch.bpt --at - --backend tess", 2, "compute|cpu");
    expect_refusal("camber mesh arch.bpt", 2, "--output");
}

TEST_F(Cli, TheShapeIsWhatAMeshAndALitPictureKeepUnlessToldOtherwise) {
    const auto triangles = [&](const std::string& options) {
        return nlohmann::json::parse(shell.must(
            "camber render gallery:pitcher -o a.png --size 320x240 --json --backend cpu " + options))["triangles"]
            .get<int>();
    };
    const int lit = triangles("");
    const int zebra = triangles("--shading zebra");
    EXPECT_LT(lit, 0.8 * zebra);
    EXPECT_EQ(triangles("--error parametric"), zebra);
    EXPECT_EQ(triangles("--shading zebra --error shape"), lit);

    shell.write("uneven.bpt", "1\n1 3\n0 0 0\n0.1 0 0\n0.2 0 0\n1 0 0\n0 1 0\n0 1 0\n1 1 0\n1 1 0\n");
    shell.must(
        "camber mesh uneven.bpt --tolerance 1e-4 -o few.obj && camber mesh uneven.bpt --tolerance 1e-4 --error "
        "parametric -o many.obj");
    EXPECT_EQ(parse_obj(shell.read("few.obj")).triangles.size(), 2U);
    EXPECT_GT(parse_obj(shell.read("many.obj")).triangles.size(), 100U);
    expect_refusal("camber mesh arch.bpt -o old.obj --level 4 --error shape", 2, "--error");
}

TEST_F(Cli, AMultiSidedPatchGoesToATensorFormatAsBezierPatches) {
    const auto facts = [&](const std::string& file) {
        return nlohmann::json::parse(shell.must("camber info --json " + file));
    };
    for (const std::string file : {"a.bpt", "a.BV", "a.obj"}) {
        shell.must("camber convert gallery:g2 -o " + file);
        const nlohmann::json found = facts(file);
        EXPECT_GT(found["degrees"]["5x5"], 8) << file;
        EXPECT_EQ(found["multi_sided"], 0) << file;
    }
    shell.must("camber convert gallery:g2 -o a.json");
    EXPECT_GT(facts("a.json")["multi_sided"], 0);
}

TEST_F(Cli, PipelinesAreKeptOnDiskAndADamagedCacheIsReplaced) {
    const std::string render =
        "XDG_CACHE_HOME=$PWD/cache MESA_SHADER_CACHE_DIR=$PWD/driver camber render arch.bpt --level 2 --backend cpu "
        "--size 64x48 -o ";
    shell.must(render + "first.png && test -s cache/camber/pipelines-*.bin");
    for (const char* damage :
         {"truncate -s -3 $F", "echo nonsense >$F", "printf X | dd of=$F bs=1 seek=60 conv=notrunc"}) {
        shell.must("F=$(echo cache/camber/*) && " + std::string(damage) + " && cp $F damaged && " + render +
                   "again.png && ! cmp -s $F damaged");
        EXPECT_EQ(shell.read("again.png"), shell.read("first.png")) << damage;
    }
    shell.must("rm -r cache && touch cache && " + render + "again.png");
}

TEST_F(Cli, TheBenchmarkChecksItsKernelsAndReportsRatios) {
    const auto report = nlohmann::json::parse(shell.must("camber-bench --quick --json --only compute"));
    const double tuned = report["rows"][0]["seconds"];
    const double per_point = report["rows"][1]["seconds"];
    EXPECT_NEAR(report["ratios"]["compute_vs_per_point"], per_point / tuned, 1e-9);
    EXPECT_NE(report["device"], "none");
}

}  // namespace
}  // namespace camber::test
