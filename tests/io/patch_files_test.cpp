#include <fmt/core.h>
#include <gmock/gmock.h>

#include <camber/io/read.hpp>
#include <regex>

#include "tests/support/models.hpp"

namespace camber::test {
namespace {

using testing::HasSubstr;

/// Point k of patch p is (p, k, 0.5).
std::string points(std::size_t patch, std::size_t count, const char* between = " ") {
    std::string text;
    for (std::size_t k = 0; k < count; ++k) {
        text += fmt::format("{0}{2}{1}{2}0.5\n", patch, k, between);
    }
    return text;
}

Patches expected(const std::vector<Degrees>& degrees) {
    Patches shape;
    for (const Degrees each : degrees) {
        Net net(each);
        for (std::size_t k = 0; k < each.point_count(); ++k) {
            net.points()[k] = Vec3(shape.patches.size(), k, 0.5);
        }
        shape.patches.push_back({net});
    }
    return shape;
}

Patches parse(const std::string& text) {
    return std::get<Patches>(require(io::parse_scene(text, "f")).scene.objects.at(0).shape);
}

std::string complaint(const std::string& text) {
    return error_of(io::parse_scene(text, "f"));
}

const std::string bpt = "2\n3 3\n" + points(0, 16) + "3 3\n" + points(1, 16);
const std::string bez = "2\n" + points(0, 16) + "\n" + points(1, 16);
const std::string newell =
    "2\n1,2,3,4,5,6,7,8,9,10,11,12,13,14,15,16\n17,18,19,20,21,22,23,24,25,26,27,28,29,30,31,32\n32\n" +
    points(0, 16, ",") + points(1, 16, ",");

TEST(PatchFiles, EveryFormatAndDialectGivesTheSamePatches) {
    const std::string both = points(0, 16) + points(1, 16);
    for (const std::string& text : {bpt, bez, newell, bpt.substr(2), "2\n3 3\n" + both, "2\n4 4\n" + both,
                                    "# two\n2 # patches\n4 4\n" + points(0, 16) + "4 4\n" + points(1, 16),
                                    std::regex_replace(bpt, std::regex("\n"), " ")}) {
        EXPECT_EQ(parse(text), expected({bicubic, bicubic})) << text;
    }
    EXPECT_EQ(parse("2\n4 4\n" + points(0, 25) + "1 15\n" + points(1, 32)), expected({{4, 4}, {1, 15}}));
}

TEST(PatchFiles, EncodingAndLineEndsChangeNothing) {
    for (const std::string& text : {bpt, bez, newell}) {
        std::string utf16 = "\xFF\xFE";
        for (const char c : text) {
            utf16 += {c, '\0'};
        }
        for (const std::string& variant :
             {"\xEF\xBB\xBF" + text, utf16, std::regex_replace(text, std::regex("\n"), "\r\n"),
              std::regex_replace(text, std::regex("\n"), "\r"),
              std::regex_replace(text, std::regex("0\\.5"), "+5E-1\t")}) {
            EXPECT_EQ(parse(variant), expected({bicubic, bicubic}));
        }
    }
}

TEST(PatchFiles, AWrongCountIsAWarningWithBothNumbers) {
    for (const std::string& text : {bpt, bez}) {
        const io::LoadedScene loaded = require(io::parse_scene("7" + text.substr(1), "f"));
        ASSERT_EQ(loaded.warnings.size(), 1U);
        EXPECT_THAT(to_string(loaded.warnings[0]), HasSubstr("f: the file says 7 patches but holds 2"));
    }
}

TEST(PatchFiles, ErrorsNameTheFileTheLineAndTheCause) {
    const auto with = [](const std::string& text, const char* from, const char* to) {
        return complaint(std::regex_replace(text, std::regex(from), to, std::regex_constants::format_first_only));
    };
    EXPECT_EQ(complaint(" \n"), "f: the file is empty");
    EXPECT_THAT(with(bpt, "1 2 0.5", "1 nan 0.5"), HasSubstr("f:22: expected a coordinate, but found \"nan\""));
    EXPECT_THAT(with(bez, "0 3 0.5", "0 1e999 0.5"), HasSubstr("f:5: expected a coordinate"));
    EXPECT_THAT(with(bpt, "0\\.5", "0,5"), HasSubstr("decimal commas"));
    EXPECT_THAT(with(newell, "0\\.5", "0,5"), HasSubstr("decimal commas"));
    EXPECT_THAT(with(newell, ",32\n", ",33\n"), HasSubstr("f:3: expected a vertex number from 1 to 32"));
    EXPECT_THAT(with(bpt, "3 3", "3 16"), HasSubstr("f:2: expected a degree from 1 to 15"));
    EXPECT_THAT(complaint(bpt.substr(0, bpt.find("1 9 "))),
                HasSubstr("f:28: the file is cut short: patch 1 has 9 of its 16"));
    EXPECT_THAT(complaint("99999999\n3 3\n"), HasSubstr("cut short"));
}

TEST(PatchFiles, EveryTruncationIsRefusedOrReportedOrLosesOnlyDigits) {
    for (const std::string& text : {bpt, bez, newell}) {
        for (std::size_t size = 0; size + 4 < text.size(); ++size) {
            const Result<io::LoadedScene> loaded = io::parse_scene(text.substr(0, size), "f");
            if (loaded) {
                EXPECT_FALSE(loaded->warnings.empty()) << size;
                EXPECT_EQ(std::get<Patches>(loaded->scene.objects[0].shape).patches.at(0).net.degrees(), bicubic)
                    << size;
            }
        }
    }
}

TEST(PatchFiles, RealFilesHoldWhatTheirAuthorsSay) {
    CAMBER_NEEDS_DATA();
    const std::vector<std::pair<const char*, std::size_t>> files{{"patches/teapot", 32},
                                                                 {"patches/teacup", 26},
                                                                 {"patches/teapot.bpt", 32},
                                                                 {"patches/teapot_order44_crlf.bpt", 32},
                                                                 {"patches/teapot_crlf.bez", 32},
                                                                 {"patches/teapot_comments.bpt", 32},
                                                                 {"patches/heart_tabs.bpt", 2},
                                                                 {"patches/gumbo_ear_degree_once.bpt", 13},
                                                                 {"patches/sphere_wrong_count.bez", 8}};
    for (const auto& [name, count] : files) {
        EXPECT_EQ(compile(read_data(name)).points().size(), 16 * count) << name;
    }
    EXPECT_EQ(compile(read_data("patches/wave_deg4.bpt")).patches()[0].degrees, (Degrees{4, 4}));
}

}  // namespace
}  // namespace camber::test
