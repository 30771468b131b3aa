// Wavefront OBJ. The topology of faces comes from the vertex numbers alone, so UV seams do not matter.
#include <algorithm>
#include <array>

#include "io/meshes/mesh_formats.hpp"
#include "io/meshes/obj_cage.hpp"
#include "io/splines/obj_free_form.hpp"

namespace camber::io {
namespace {

using namespace std::string_view_literals;

/// They change nothing that Camber draws.
constexpr std::array without_geometry{"vn"sv,       "s"sv,        "mg"sv,         "usemap"sv,   "maplib"sv, "ctech"sv,
                                      "stech"sv,    "bevel"sv,    "lod"sv,        "con"sv,      "sp"sv,     "scrv"sv,
                                      "c_interp"sv, "d_interp"sv, "shadow_obj"sv, "trace_obj"sv};
constexpr std::array first_words{"v"sv, "vt"sv, "vp"sv,     "t"sv,   "mtllib"sv, "usemtl"sv, "f"sv,
                                 "o"sv, "g"sv,  "cstype"sv, "deg"sv, "surf"sv,   "curv"sv};

bool is_among(std::string_view word, std::span<const std::string_view> words) {
    return std::ranges::find(words, word) != words.end();
}

class Reader {
public:
    Reader(std::string_view text, const std::filesystem::path& path, bool ignores_trims, std::vector<Error>& warnings)
        : tokens_(text, Tokenizer::Syntax::continued_lines),
          faces_(content_.cage, path, warnings),
          splines_(ignores_trims, warnings),
          free_form_(content_.cage.mesh.positions, weights_, splines_) {
        for (; !tokens_.at_end(); tokens_.skip_line()) {
            read_statement(tokens_.word("a statement"));
        }
        if (free_form_.is_open()) {
            tokens_.fail("the file is cut short: its last curve or surface has no \"end\"");
        }
        faces_.finish();
        content_.splines = splines_.finish(!content_.cage.mesh.face_ends.empty());
    }

    ObjContent take() { return std::move(content_); }

private:
    void read_statement(std::string_view statement) {
        if (statement == "v") {
            read_vertex();
        } else if (statement == "f") {
            faces_.read_face(tokens_);
        } else if (statement == "vt") {
            faces_.read_texture_coordinate(tokens_);
        } else if (statement == "t") {
            faces_.read_tag(tokens_);
        } else if (statement == "mtllib") {
            faces_.read_library(tokens_);
        } else if (statement == "usemtl") {
            faces_.read_material(tokens_);
        } else if (statement == "o" || statement == "g") {
            if (const std::string_view name = tokens_.rest_of_line(); !name.empty()) {
                faces_.set_name(name);
            }
        } else if (!is_among(statement, without_geometry) &&
                   !free_form_.read(statement, tokens_, faces_.group().name, faces_.group().color)) {
            splines_.leave_out(fmt::format("the statement {}", in_quotes(statement)));
        }
    }

    /// A fourth number is a weight. Any more are a colour.
    void read_vertex() {
        content_.cage.mesh.positions.push_back(tokens_.point());
        if (!tokens_.at_line_end() && tokens_.words_on_line() == 1) {
            weights_.resize(content_.cage.mesh.positions.size(), 1);
            weights_.back() = tokens_.number("a weight");
        }
    }

    Tokenizer tokens_;
    ObjContent content_{.cage = {.mesh = {.first_number = 1}}};
    std::vector<double> weights_;
    CageReader faces_;
    SplineObjects splines_;
    FreeFormReader free_form_;
};

}  // namespace

bool is_obj(std::string_view text) {
    Tokenizer tokens(text);
    for (int line = 0; line < 100 && !tokens.at_end(); ++line, tokens.skip_line()) {
        const std::string_view word = tokens.word("a statement");
        if (word == "v" || (line == 0 && (is_among(word, first_words) || is_among(word, without_geometry)))) {
            return true;
        }
    }
    return false;
}

ObjContent read_obj(std::string_view text, const std::filesystem::path& path, bool ignores_trims,
                    std::vector<Error>& warnings) {
    return Reader(text, path, ignores_trims, warnings).take();
}

}  // namespace camber::io
