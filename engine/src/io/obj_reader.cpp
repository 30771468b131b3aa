// Wavefront OBJ, as a polygon mesh. The topology comes from the vertex numbers alone, so UV seams do not matter.
#include <algorithm>
#include <array>
#include <cmath>

#include "io/mesh_formats.hpp"

namespace camber::io {
namespace {

using namespace std::string_view_literals;

constexpr std::array without_geometry{"vn"sv, "vt"sv,     "vp"sv,     "o"sv,      "g"sv,     "s"sv,
                                      "mg"sv, "mtllib"sv, "usemtl"sv, "usemap"sv, "maplib"sv};
constexpr std::array free_form{"cstype"sv, "deg"sv, "surf"sv, "curv"sv, "curv2"sv};

bool is_among(std::string_view word, std::span<const std::string_view> words) {
    return std::ranges::find(words, word) != words.end();
}

void read_face(Tokenizer& tokens, PolygonMesh& mesh) {
    const auto known = static_cast<double>(mesh.positions.size());
    while (!tokens.at_line_end()) {
        std::string_view corner = tokens.word("a corner");
        if (corner == "\\") {
            corner = tokens.word("the rest of the face");
        }
        const double number = to_number(corner.substr(0, corner.find('/'))).value_or(0);
        if (number == 0 || number != std::floor(number) || std::abs(number) > known) {
            tokens.fail("expected one of the {} vertices so far, but found {}", known, in_quotes(corner));
        }
        mesh.corners.push_back(static_cast<PolygonMesh::Index>(number > 0 ? number - 1 : known + number));
    }
    end_face(mesh);
}

}  // namespace

bool is_obj_statement(std::string_view word) {
    return word == "v" || word == "f" || is_among(word, without_geometry) || is_among(word, free_form);
}

PolygonMesh read_obj(std::string_view text, std::vector<Error>& warnings) {
    PolygonMesh mesh{.first_number = 1};
    bool has_loose_parts = false;
    for (Tokenizer tokens(text); !tokens.at_end(); tokens.skip_line()) {
        const std::string_view statement = tokens.word("a statement");
        if (statement == "v") {
            mesh.positions.push_back(tokens.point());
        } else if (statement == "f") {
            read_face(tokens, mesh);
        } else if (statement == "l" || statement == "p") {
            if (!std::exchange(has_loose_parts, true)) {
                warnings.push_back({.message = "loose lines and points are left out", .line = tokens.line()});
            }
        } else if (is_among(statement, free_form)) {
            tokens.fail("free-form geometry ({}) is not read; only faces are", in_quotes(statement));
        } else if (!is_among(statement, without_geometry)) {
            tokens.fail("{} is not an OBJ statement that Camber knows", in_quotes(statement));
        }
    }
    return mesh;
}

}  // namespace camber::io
