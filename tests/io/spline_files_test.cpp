#include "tests/support/spline_files.hpp"

#include <fmt/core.h>
#include <gmock/gmock.h>

#include <camber/cpu/tessellate.hpp>
#include <camber/io/read.hpp>
#include <camber/io/write.hpp>
#include <numbers>

#include "tests/support/mesh_checks.hpp"
#include "tests/support/models.hpp"
#include "tests/support/shell.hpp"

#ifdef CAMBER_HAS_IGES_READER
#include <BRepGProp.hxx>
#include <GProp_GProps.hxx>
#include <IGESControl_Reader.hxx>
#include <TopoDS_Shape.hxx>
#endif

namespace camber::test {
namespace {

using testing::HasSubstr;

Scene parsed(const std::string& text) {
    return require(io::parse_scene(text, "f")).scene;
}

std::string outcome_of(const std::string& text, const io::ReadOptions& options = {}) {
    const Result<io::LoadedScene> loaded = io::parse_scene(text, "f", options);
    if (!loaded) {
        return error_of(loaded);
    }
    std::string words = fmt::format("opens {}", loaded->scene.objects.size());
    std::ranges::for_each(loaded->warnings,
                          [&](const Error& warning) { words += fmt::format("; {}", warning.message); });
    return words;
}

std::string replaced(std::string text, std::string_view old, std::string_view now) {
    return text.replace(text.find(old), old.size(), now);
}

/// The largest value of a function at random points of all patches and curves.
template <class Equation>
double largest_residual(const Scene& scene, const Equation& equation) {
    const Surface surface(compile(scene), {});
    Random random(170);
    Worst worst{surface.set().points().empty() ? HUGE_VAL : 0};
    for (const PatchId id : PatchRange{0, surface.set().all().count + surface.set().curves().count}) {
        for (int k = 0; k < 8; ++k) {
            worst.add(std::abs(equation(surface.evaluate(id, random.uv()).position)));
        }
    }
    return worst.value;
}

double off_sphere(const Vec3& p) {
    return glm::length(p) - 1;
}

double off_torus(const Vec3& p) {
    return std::hypot(std::hypot(p.x, p.y) - 2, p.z) - 0.5;
}

testing::AssertionResult is_closed(const Scene& scene) {
    const Surface surface(compile(scene), {});
    return is_solid(collect(cpu::stream_mesh(surface, require(Layout::create(surface, {Level{5}})))));
}

TEST(SplineFiles, SpheresToriAndCirclesLieOnTheirEquationsInEveryFormat) {
    for (const auto& [nurbs, equation] : {std::pair(nurbs_sphere(), &off_sphere), std::pair(nurbs_torus(), &off_torus),
                                          std::pair(nurbs_circle(), &off_sphere)}) {
        for (const auto& [extension, text] : spline_files(nurbs)) {
            EXPECT_EQ(outcome_of(text), "opens 1") << extension;
            EXPECT_LT(largest_residual(parsed(text), equation), 1e-14) << extension;
            EXPECT_TRUE(nurbs.knots.size() == 1 ? compile(parsed(text)).curves().count == 3 : is_closed(parsed(text)))
                << extension;
        }
    }
    EXPECT_EQ(parsed(spline_files(nurbs_circle())[".g2"]).objects.at(0).color, (Color{1, 0, 0.2F}));
}

TEST(SplineFiles, EveryTruncationIsRefusedAndDamageDoesNoHarm) {
    Random random(171);
    const std::array<std::string, 9> words{"0", "-1", "1e59", "3", "255", "4000000000", "\n", ",", "nan"};
    for (const auto& [extension, text] : spline_files(nurbs_sphere())) {
        // The last lines of IGES and .g2 are whole without their last few characters.
        for (std::size_t size = 0; size + 10 < text.size(); ++size) {
            EXPECT_THAT(outcome_of(text.substr(0, size)), testing::StartsWith("f:")) << extension << size;
        }
        for (int trial = 0; trial < 200; ++trial) {
            const std::string& word = words[random.below(words.size())];
            EXPECT_THAT(outcome_of(std::string(text).replace(random.below(text.size()), word.size(), word)),
                        testing::ContainsRegex("^(f:|opens)"));
        }
    }
}

TEST(SplineFiles, WhatIsWrittenReadsBack) {
    const Shell shell;
    Random random(172);
    Scene scene = parsed(spline_files(nurbs_torus())[".g2"]);
    merge(scene, scene_of(bumpy_net({15, 2}, random)));
    for (const std::string name : {"s.bv", "s.igs", "s.obj", "s.json"}) {
        require(io::write_scene(shell / name, scene));
        const PatchSet before = compile(scene);
        const PatchSet after = compile(require(io::read_scene(shell / name)).scene);
        ASSERT_LT(largest_gap(before.points(), after.points()), 1e-12) << name;
        for (const PatchId id : PatchRange{0, before.all().count + before.curves().count}) {
            EXPECT_LT(glm::distance(evaluate(before.net(id), {0.3, 0.6}).position,
                                    evaluate(after.net(id), {0.3, 0.6}).position),
                      1e-12)
                << name;
        }
        merge(scene, parsed(spline_files(nurbs_circle())[".g2"]));  // all but the first format hold curves
    }
}

#ifdef CAMBER_HAS_IGES_READER
TEST(SplineFiles, OpenCascadeFindsTheAreaOfATorusAndTheLengthOfACircleInOurIges) {
    const Shell shell;
    for (const bool is_surface : {true, false}) {
        require(
            io::write_scene(shell / "s.igs", parsed(spline_files(is_surface ? nurbs_torus() : nurbs_circle())[".g2"])));
        IGESControl_Reader reader;
        ASSERT_EQ(reader.ReadFile((shell / "s.igs").c_str()), IFSelect_RetDone);
        EXPECT_EQ(reader.TransferRoots(), is_surface ? 9 : 3);
        GProp_GProps measures;
        if (is_surface) {
            BRepGProp::SurfaceProperties(reader.OneShape(), measures, 1e-9);
        } else {
            BRepGProp::LinearProperties(reader.OneShape(), measures);
        }
        EXPECT_NEAR(measures.Mass(), std::pow(2 * std::numbers::pi, is_surface ? 2 : 1), 1e-2);
    }
}
#endif

TEST(Iges, TransformsApplyInTheirChainAndUnitsBecomeMillimetres) {
    const std::vector<IgesRecord> records{{iges_parameters(nurbs_sphere()), true, 3},
                                          {"124,1,0,0,5,0,1,0,0,0,0,1,0", false, 5},
                                          {"124,0,-1,0,0,1,0,0,0,0,0,1,0"},
                                          {"144,1,0,0,0"}};
    for (const auto& [units, size] : {std::pair("1.,1,2HIN", 25.4), std::pair("0.5,3,2HCM", 20.0)}) {
        EXPECT_LT(largest_residual(parsed(iges_file(records, units)),
                                   [unit = size](Vec3 p) { return off_sphere(p / unit - Vec3(0, 5, 0)); }),
                  1e-14);
    }
    EXPECT_LT(largest_residual(parsed(iges_file({{"100,0,0,0,0,1,1,0"}})), off_sphere), 1e-15);
    EXPECT_THAT(outcome_of(iges_file({{"110,0,0,0,1,1,1", false, 3}, {"124,1,0,0,0,0,1,0,0,0,0,1,0", false, 3}})),
                HasSubstr("f:3: in this entity 110, a transform must"));
    EXPECT_THAT(outcome_of(iges_file({{"102,2,1,1"}})), HasSubstr("nested more than 16"));
    EXPECT_EQ(outcome_of(iges_file({{"110,0,0,0,1,1,1"}, {"120,1,1,0,1"}})),
              "opens 1; left out: IGES entity 120 (surface of revolution)");
}

TEST(SplineFiles, ATrimIsAcceptedOnlyIfItIsTheBorder) {
    std::map<std::string, std::string> files = spline_files(nurbs_sphere());
    const auto trimmed_at = [&](double u) {
        const std::string corners = fmt::format("0 0\n{0} 0\n{0} 2\n0 2\n", u);
        return std::array{replaced(files[".obj"], "\nend", "\ntrim 0 2 1 4 2 -1\nend")
                              .insert(0, fmt::format("vp 0 0\nvp {0} 0\nvp {0} 2\nvp 0 2\ncstype bezier\ndeg 1\ncurv2 "
                                                     "1 2 3\nparm u 0 1 2\nend\ncurv2 1 4 3\nparm u 2 3 4\nend\n",
                                                     u)),
                          fmt::format("210 1 0 0\n200\n{}1\n1 1e-6\n1 100 0\n2 0\n5 2\n0 0 1 2 3 4 4\n{}0 0\n",
                                      files[".g2"].substr(files[".g2"].find('\n')), corners),
                          iges_file({{iges_parameters(nurbs_sphere()), true},
                                     {fmt::format("110,0,0,0,{},0,0", u), true},
                                     {fmt::format("110,{},2,0,0,2,0", u), true},
                                     {"102,2,3,5", true},
                                     {"142,0,1,7,0,1", true},
                                     {"144,1,1,0,9"}})};
    };
    for (std::size_t k = 0; k < 3; ++k) {
        EXPECT_EQ(outcome_of(trimmed_at(3.000001)[k]), "opens 1") << k;
        EXPECT_THAT(outcome_of(trimmed_at(2.9)[k]), testing::ContainsRegex("f:[0-9]+: .*is trimmed.*--ignore-trims"))
            << k;
        EXPECT_THAT(outcome_of(trimmed_at(2.9)[k], {.ignore_trims = true}), HasSubstr("opens 1; trims are ignored"))
            << k;
    }
    EXPECT_THAT(outcome_of(replaced(files[".obj"], "\nend", "\nhole 0 1 1\nend")), HasSubstr("is trimmed (\"hole\")"));
    EXPECT_THAT(outcome_of(replaced(files[".json"], "\"degree_u", R"("trims": {"data": [{}]}, "degree_u)")),
                HasSubstr("at shape.data[0]: the surface is trimmed"));
}

TEST(SplineFiles, KnotsAndRangesMayDifferByTheirRounding) {
    const std::string exact = spline_files(nurbs_sphere())[".obj"];
    for (const auto& [old, now] : {std::pair("surf 0 3 0 2", "surf -0.000001 3.0004 0 1.999999"),
                                   std::pair("1 1 2 2 2", "1 1.0000001 2 1.9999999 2")}) {
        const Scene scene = parsed(replaced(exact, old, now));
        EXPECT_EQ(compile(scene).all().count, 6U);
        EXPECT_LT(largest_residual(scene, off_sphere), 1e-14);
    }
    EXPECT_THAT(outcome_of(replaced(exact, "surf 0 3 ", "surf 0 3.1 ")),
                HasSubstr("not a part of its knots' range, 0 to 3"));
}

TEST(ObjFiles, CurvesOpenAsBlenderWritesThem) {
    const auto curve = [](int degree, std::string_view knots) {
        const Scene scene =
            parsed(fmt::format("v 0 0 0\nv 6 0 0\nv 6 6 0\nv 0 6 12\nv 0 0 12\ncstype bspline\ndeg {}\ncurv 0.0 1.0 1 "
                               "2 3 4 5\nparm u {}\nend\n",
                               degree, knots));
        return std::get<Curves>(scene.objects.at(0).shape).segments;
    };
    // At a knot, a uniform cubic has the weights (1, 4, 1) / 6 and a quadratic (1, 1) / 2.
    const char* even = "0 0.125 0.25 0.375 0.5 0.625 0.75 0.875 1";
    ASSERT_EQ(curve(3, even).size(), 2U);
    EXPECT_LT(glm::distance(curve(3, even)[0].points[0], Vec3(5, 1, 0)), 1e-14);
    ASSERT_EQ(curve(2, even).size(), 3U);
    EXPECT_LT(glm::distance(curve(2, even)[2].points[2], Vec3(0, 3, 12)), 1e-14);
    EXPECT_THAT(curve(4, "0 0 0 0 0 1 1 1 1").at(0).points,
                testing::ElementsAre(Vec3(0), Vec3(6, 0, 0), Vec3(6, 6, 0), Vec3(0, 6, 12), Vec3(0, 0, 12)));
    EXPECT_THAT(outcome_of("v 0 0 0\nv 1 0 0\ncstype bspline\ndeg 1\ncurv 0 1 1 2\nparm u 0 0 0.1 0.2 1 1\nend\n"),
                HasSubstr("has 2 points, but"));
}

TEST(ObjFiles, WhatIsNotDrawnCostsNothingAndIsNamedOnce) {
    EXPECT_EQ(outcome_of(fmt::format("call other.obj\n{}l 1 2\nl 2 3\ncstype taylor\ncurv 0 1 1 2 3\nend\nscrv 0 1 1\n",
                                     spline_files(nurbs_sphere())[".obj"])),
              R"(opens 1; left out: a spline of the type "taylor", the statement "call", the statement "l" (2 times))");
}

TEST(OffFiles, CountsMayBeGluedAndVerticesCountFromOneWhereThatIsCertain) {
    const std::string points = "3 1 0\n0 0 0\n1 0 0\n0 1 0\n";
    const Scene plain = parsed(fmt::format("OFF {}3 0 1 2", points));
    EXPECT_TRUE(parsed(fmt::format("COFF{}3 0 1 2", points)) == plain);
    EXPECT_TRUE(parsed(fmt::format("OFF {}3 1 2 3", points)) == plain);
    EXPECT_THAT(outcome_of(fmt::format("OFF {}3 1 2 3", points)), HasSubstr("count from 1"));
    EXPECT_THAT(outcome_of(fmt::format("OFF {}3 0 2 3", points)),
                HasSubstr("f:5: expected a vertex number from 0 to 2"));
}

TEST(AnyFormat, ThoseThatAreNotReadAreNamed) {
    EXPECT_THAT(outcome_of("ISO-10303-21;\nHEADER;"), testing::ContainsRegex("STEP.*IGES"));
    EXPECT_THAT(outcome_of("3D Geometry File Format       70"), HasSubstr("3dm"));
    EXPECT_THAT(outcome_of(std::string(134, '\0').replace(80, 1, 1, '\1')), HasSubstr("STL"));
    EXPECT_THAT(outcome_of("700 0 1 0\n@6 Modeler @11 ACIS 7.0 NT"), HasSubstr("an ACIS file"));
    EXPECT_THAT(outcome_of("<COLLADA/>"), HasSubstr("\"COLLADA\""));
    EXPECT_THAT(outcome_of("700 1 0 0\n3 0\n"), HasSubstr("f:1: GoTools class 700 is a spline volume"));
}

TEST(Gismo, EntitiesAreNotExpanded) {
    const std::string text =
        replaced(spline_files(nurbs_circle())[".xml"], "<xml>", "<!DOCTYPE xml [<!ENTITY one '1'>]><xml>");
    EXPECT_EQ(outcome_of(text), "opens 1");
    EXPECT_THAT(outcome_of(replaced(text, "<weights>1", "<weights>&one;")),
                HasSubstr("f:3: in this Geometry, <weights> has \"&one;\""));
}

TEST(SplineFiles, RealOnesOpenOrSayWhyNot) {
    CAMBER_NEEDS_DATA();
    for (const auto& [name, radius] :
         {std::pair("splines/sphere.g2", 1.0), std::pair("splines/sphere_geomdl.json", 2.0)}) {
        EXPECT_LT(largest_residual(read_data(name), [size = radius](Vec3 p) { return off_sphere(p / size); }), 1e-6);
        EXPECT_TRUE(is_closed(read_data(name)));
    }
    EXPECT_LT(largest_residual(read_data("splines/torus_occt.igs"), off_torus), 1e-8);
    EXPECT_TRUE(is_closed(read_data("splines/torus_occt.igs")));
    EXPECT_EQ(compile(read_data("splines/teapot.xml")).all().count, 32U);
    EXPECT_THAT(error_of(io::read_scene(data_file("splines/elementary_surfaces.g2"))), HasSubstr("a cylinder"));
    EXPECT_THAT(error_of(io::read_scene(data_file("splines/single_rounded_cube.iges"))), HasSubstr("trimmed"));
}

}  // namespace
}  // namespace camber::test
