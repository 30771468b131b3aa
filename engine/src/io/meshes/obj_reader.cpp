// Wavefront OBJ. The topology of faces comes from the vertex numbers alone, so UV seams do not matter.
#include <algorithm>
#include <array>

#include "io/meshes/mesh_formats.hpp"
#include "io/meshes/obj_cage.hpp"
#include "io/patches/obj_surface.hpp"

namespace camber::io {
namespace {

using namespace std::string_view_literals;

/// A curv2 lies in the plane of some surface's parameters, and does nothing until a trim or a hole names it.
constexpr std::array without_geometry{"vn"sv,    "vp"sv,    "s"sv,     "mg"sv,  "usemap"sv, "maplib"sv, "curv2"sv,
                                      "ctech"sv, "stech"sv, "bevel"sv, "lod"sv, "con"sv,    "sp"sv};
constexpr std::array opening{"v"sv, "vt"sv, "t"sv,      "mtllib"sv, "usemtl"sv, "f"sv,
                             "o"sv, "g"sv,  "cstype"sv, "deg"sv,    "surf"sv,   "curv"sv};

bool is_among(std::string_view word, std::span<const std::string_view> words) {
    return std::ranges::find(words, word) != words.end();
}

class Reader {
public:
    Reader(std::string_view text, const std::filesystem::path& path, std::vector<Error>& warnings)
        : tokens_(text, Tokenizer::Syntax::continued_lines),
          warnings_(&warnings),
          faces_(content_.cage, path, warnings) {
        content_.surfaces.push_back({path.stem().string(), Patches{}});
        for (; !tokens_.at_end(); tokens_.skip_line()) {
            read_statement(tokens_.word("a statement"));
        }
        if (surface_.is_open()) {
            tokens_.fail("the file is cut short: its last surface has no \"end\"");
        }
        faces_.finish();
        std::erase_if(content_.surfaces,
                      [](const Object& object) { return std::get<Patches>(object.shape).patches.empty(); });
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
                content_.surfaces.push_back({std::string(name), Patches{}});
                faces_.set_name(name);
            }
        } else if (statement == "l" || statement == "p") {
            if (!std::exchange(has_loose_parts_, true)) {
                warnings_->push_back({.message = "loose lines and points are left out", .line = tokens_.line()});
            }
        } else if (!is_among(statement, without_geometry)) {
            read_free_form(statement);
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

    void read_free_form(std::string_view statement) {
        if (statement == "cstype") {
            surface_.read_type(tokens_);
        } else if (statement == "deg") {
            surface_.read_degrees(tokens_);
        } else if (statement == "surf") {
            surface_.begin(tokens_, content_.cage.mesh.positions, weights_);
        } else if (statement == "parm") {
            surface_.read_parameters(tokens_);
        } else if (statement == "end") {
            surface_.end(tokens_, std::get<Patches>(content_.surfaces.back().shape));
        } else if (statement == "trim" || statement == "hole" || statement == "scrv") {
            tokens_.fail("the surface is trimmed ({}), and trimmed surfaces are not read", in_quotes(statement));
        } else {
            tokens_.fail("the OBJ statement {} is not read", in_quotes(statement));
        }
    }

    Tokenizer tokens_;
    std::vector<Error>* warnings_;
    ObjContent content_{.cage = {.mesh = {.first_number = 1}}};
    std::vector<double> weights_;
    CageReader faces_;
    SurfaceReader surface_;
    bool has_loose_parts_ = false;
};

}  // namespace

bool is_obj_statement(std::string_view word) {
    return is_among(word, opening) || is_among(word, without_geometry);
}

ObjContent read_obj(std::string_view text, const std::filesystem::path& path, std::vector<Error>& warnings) {
    return Reader(text, path, warnings).take();
}

}  // namespace camber::io
