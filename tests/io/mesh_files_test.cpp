#include <gmock/gmock.h>

#include <algorithm>
#include <bit>
#include <camber/io/read.hpp>

#include "tests/support/models.hpp"

namespace camber::test {
namespace {

using testing::HasSubstr;

// One sheet of two quads in every format.
const PointGrid sheet{3, 2, false, false, {{0, 0, 0}, {0, 1, 0}, {1, 0, 0.5}, {1, 1, 0.5}, {2, 0, 0}, {2, 1, -2}}};
const std::string obj_sheet =
    "mtllib gone.mtl\no Sheet\nv 0 0 0\nv 0 1 0 1\nv 1 0 .5 1 0 0\nv 1 1 .5\nvt 0 0\nvn 0 0 1\ns off\nf 1/1 3/1/1 4//1 "
    "2\n"
    "v 2 0 0\nv 2 1 -2\nf -4 -2 \\\n -1 -3\n";
const std::string vertex_rows = "0 0 0\n0 1 0\n1 0 0.5\n1 1 0.5\n2 0 0\n2 1 -2\n";
const std::string off = "OFF\n6 2 99\n" + vertex_rows + "4 0 2 3 1 255 0 0\n4 2 4 5 3\n";
const std::string ply =
    "ply\nformat ascii 1.0\ncomment two quads\nelement vertex 6\nproperty float x\nproperty float y\n"
    "property float z\nelement face 2\nproperty list uchar int vertex_indices\nend_header\n" +
    vertex_rows + "4 0 2 3 1\n4 2 4 5 3\n";

std::string binary_ply(std::endian order) {
    std::string bytes = std::string("ply\nformat binary_") + (order == std::endian::big ? "big" : "little") +
                        "_endian 1.0\nelement vertex 6\nproperty double z\nproperty uchar red\nproperty short x\n"
                        "property float y\nelement face 2\nproperty list uchar uint vertex_index\nend_header\n";
    const auto put = [&](auto value) {
        auto raw = std::bit_cast<std::array<char, sizeof(value)>>(value);
        if (order != std::endian::native) {
            std::ranges::reverse(raw);
        }
        bytes.append(raw.data(), raw.size());
    };
    for (const Vec3& point : sheet.points) {
        put(point.z);
        put('\n');
        put(static_cast<std::int16_t>(point.x));
        put(static_cast<float>(point.y));
    }
    for (const std::uint32_t first : {0U, 2U}) {
        put('\4');
        for (const std::uint32_t corner : {0U, 2U, 3U, 1U}) {
            put(first + corner);
        }
    }
    return bytes;
}

std::vector<std::string> every_format() {
    return {obj_sheet, off, ply, binary_ply(std::endian::little), binary_ply(std::endian::big)};
}

TEST(MeshFiles, EveryFormatGivesTheSameGrid) {
    for (const std::string& bytes : every_format()) {
        const Scene scene = require(io::parse_scene(bytes, "f")).scene;
        EXPECT_EQ(std::get<InterpolatedGrid>(scene.objects.at(0).shape).grid, sheet) << bytes;
    }
}

TEST(MeshFiles, AFileWithCountsIsRefusedWhereverItIsCut) {
    for (const std::string& bytes : every_format()) {
        for (std::size_t size = 0; size + 1 < bytes.size(); ++size) {
            const auto loaded = io::parse_scene(bytes.substr(0, size), "f");
            // OBJ has no counts, so its first quad is a valid file, alone or with a triangle.
            EXPECT_TRUE(!loaded || (bytes == obj_sheet && (cage_of(loaded->scene.objects.at(0)) ||
                                                           compile(loaded->scene).patches().size() == 1)))
                << size;
        }
    }
}

TEST(MeshFiles, ErrorsNameTheLine) {
    const auto complaint = [](const std::string& text) { return error_of(io::parse_scene(text, "f")); };
    EXPECT_THAT(complaint(obj_sheet + "f 1 2 3 7\n"), HasSubstr("f:15: expected one of the 6 vertices"));
    EXPECT_THAT(complaint(obj_sheet + "curv 0 1 1 2\n"), HasSubstr("f:15: the file is cut short"));
    EXPECT_THAT(complaint("v 1 2 inf\n"), HasSubstr("f:1: expected a coordinate"));
    EXPECT_THAT(complaint("v 1 2 3\n"), HasSubstr("no faces"));
    EXPECT_THAT(complaint("OFF 6 1 0\n" + vertex_rows + "4 0 1 2 6"),
                HasSubstr("f:8: expected a vertex number from 0 to 5"));
    EXPECT_THAT(complaint("ply\nelement vertex 1\nproperty half x\n"), HasSubstr("f:3: \"half\" is not a PLY type"));
}

}  // namespace
}  // namespace camber::test
