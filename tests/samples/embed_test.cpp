#include <gmock/gmock.h>

#include <algorithm>
#include <fstream>

#include "tests/support/pictures.hpp"
#include "tests/support/shell.hpp"

namespace camber::test {
namespace {

std::string without_blanks(std::string text) {
    std::erase_if(text, [](char c) { return c == ' ' || c == '\n'; });
    return text;
}

std::string source_text(const std::filesystem::path& path) {
    std::ostringstream text;
    text << std::ifstream(CAMBER_SOURCE_DIR / path).rdbuf();
    return text.str();
}

TEST(Embedding, TheCodeInTheDocsIsThatOfTheSamples) {
    std::string samples;
    for (const auto& entry : std::filesystem::recursive_directory_iterator(CAMBER_SOURCE_DIR "/samples/embed")) {
        samples += entry.is_directory() ? "" : without_blanks(source_text(entry.path()));
    }
    for (const char* page : {"README.md", "docs/tutorial.md"}) {
        const std::string text = source_text(page);
        int blocks = 0;
        for (std::size_t at = text.find("```"); at != std::string::npos;
             at = text.find("```", text.find("```", at + 3) + 3)) {
            const std::size_t start = text.find('\n', at);
            if (const std::string language = text.substr(at + 3, start - at - 3);
                language == "cpp" || language == "glsl") {
                const std::string code = text.substr(start, text.find("```", start) - start);
                EXPECT_NE(samples.find(without_blanks(code)), std::string::npos) << page << code;
                ++blocks;
            }
        }
        EXPECT_GT(blocks, 0) << page;
    }
}

/// The host's floor is pure green, and no sample's model is.
Image silhouette(Image image) {
    std::ranges::for_each(image.pixels, [](Pixel& pixel) { pixel = pixel.red > 0 ? Pixel{} : magenta; });
    return image;
}

TEST(Embedding, EverySampleDrawsTheModelSunkInTheHostsFloor) {
    const Shell shell;
    shell.must("camber convert gallery:ring -o ring.json");
    const auto run = [&](const std::string& sample) {
        const Outcome outcome =
            shell.run("VK_INSTANCE_LAYERS=VK_LAYER_KHRONOS_validation " + sample + " ring.json out.png");
        EXPECT_EQ(outcome.out + outcome.err, "") << sample;
        return silhouette(read_png(shell / "out.png"));
    };
    const Image drawn = run("embed-draw");
    EXPECT_LT(share_that_differs(run("embed-buffers"), drawn), 1e-3);
    EXPECT_LT(share_that_differs(run("embed-material"), drawn), 1e-3);
    // The sample's camera, without the floor.
    shell.must(
        "camber render ring.json --beta 0.1 --size 640x480 --eye 0,-12.674,9.506 --target 0,0,0 --background 00FF00 "
        "--msaa 1 -o all.png");
    const Image whole = silhouette(read_png(shell / "all.png"));
    const double hidden = share_other_than(whole, magenta) - share_other_than(drawn, magenta);
    EXPECT_GT(hidden, 0.005);
    EXPECT_NEAR(share_that_differs(whole, drawn), hidden, 1e-3);
    EXPECT_THAT(shell.must("embed-cpu ring.json ring.obj && head -c 20 ring.obj"), testing::HasSubstr("Camber"));
}

TEST(Embedding, InTheGameTheCrowdMovesAndTheHillsStandStill) {
    const Shell shell;
    const Outcome outcome = shell.run(
        "VK_INSTANCE_LAYERS=VK_LAYER_KHRONOS_validation VK_KHRONOS_VALIDATION_VALIDATE_SYNC=true embed-game 0.png "
        "1.png");
    EXPECT_EQ(outcome.out + outcome.err, "");
    const Image first = read_png(shell / "0.png");
    EXPECT_THAT(share_that_differs(first, read_png(shell / "1.png")),
                testing::AllOf(testing::Gt(0.03), testing::Lt(0.4)));
    // The sky is blue. Flat ground would end below row 130, and let it show there.
    EXPECT_GT(first.at(320, 0).blue, first.at(320, 0).red + 50);
    EXPECT_LT(first.at(20, 110).blue, first.at(20, 110).green);
}

TEST(Embedding, ThePickingSampleFindsTheTopOfADome) {
    const Shell shell;
    // The middle of a biquadratic has a quarter of its middle point's height.
    std::ofstream(shell / "dome.bpt") << "1\n2 2\n0 0 0\n0 1 0\n0 2 0\n1 0 0\n1 1 3\n1 2 0\n2 0 0\n2 1 0\n2 2 0\n";
    EXPECT_EQ(shell.must("embed-pick dome.bpt"), "height 0.75, at (0.5, 0.5) of its patch\n");
}

}  // namespace
}  // namespace camber::test
