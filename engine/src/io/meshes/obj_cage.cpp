#include "io/meshes/obj_cage.hpp"

#include <algorithm>
#include <set>

#include "io/meshes/mesh_formats.hpp"
#include "io/splines/obj_free_form.hpp"
#include "io/text/input_file.hpp"

namespace camber::io {
namespace {

using Index = Cage::Index;
constexpr Index no_coordinate = ~Index{0};

/// Part k of a word such as "7/2/3".
std::string_view part_of(std::string_view word, std::size_t k) {
    for (; k > 0; --k) {
        word = word.find('/') == std::string_view::npos ? "" : word.substr(word.find('/') + 1);
    }
    return word.substr(0, word.find('/'));
}

/// As in "t crease 2/1/0 4 5 2.5": a name, three counts, and that many whole numbers, numbers and words.
struct Tag {
    explicit Tag(Tokenizer& tokens) : name(tokens.word("the name of a tag")) {
        const std::string_view word = tokens.word("the counts of a tag");
        const auto count = [&](std::size_t k) {
            return part_of(word, k).empty() ? 0 : to_number(part_of(word, k)).value_or(-1);
        };
        if (std::min({count(0), count(1), count(2)}) < 0 ||
            count(0) + count(1) + count(2) > static_cast<double>(tokens.words_on_line()) ||
            (count(0) + count(1) + count(2) > 0 && tokens.at_line_end())) {
            tokens.fail("the tag {} does not have the values that {} announces", in_quotes(name), in_quotes(word));
        }
        while (static_cast<double>(numbers.size()) < count(0)) {
            numbers.push_back(static_cast<Index>(tokens.count("a whole number", 0, max_mesh_size)));
        }
        while (static_cast<double>(values.size()) < count(1)) {
            values.push_back(tokens.number("a number"));
        }
        text = count(2) > 0 ? tokens.word("a word") : "";
    }

    /// One may serve for all.
    [[nodiscard]] double value(std::size_t k) const { return values[k < values.size() ? k : 0]; }

    std::string_view name;
    std::vector<Index> numbers;
    std::vector<double> values;
    std::string_view text;
};

}  // namespace

void CageReader::read_face(Tokenizer& tokens) {
    PolygonMesh& mesh = cage_->mesh;
    while (!tokens.at_line_end()) {
        const auto known = static_cast<double>(cage_->texture_coordinates.size());
        const double number =
            known > 0 ? to_number(part_of(Tokenizer(tokens).word("a vertex number"), 1)).value_or(0) : 0;
        if (number != 0 && std::abs(number) >= 1 && std::abs(number) <= known) {
            cage_->texture_corners.resize(mesh.corners.size(), no_coordinate);
            cage_->texture_corners.push_back(static_cast<Index>(number > 0 ? number - 1 : known + number));
        }
        mesh.corners.push_back(static_cast<Index>(read_obj_vertex(tokens, mesh.positions.size())));
    }
    end_face(mesh);
    if (!group_number_) {
        const auto [entry, is_new] = groups_.try_emplace(
            {group_.name, group_.color.red, group_.color.green, group_.color.blue}, static_cast<Index>(groups_.size()));
        cage_->groups.resize(groups_.size(), group_);
        group_number_ = entry->second;
    }
    cage_->face_groups.push_back(*group_number_);
}

/// What is no number counts as 0: a bad texture does not cost the shape.
void CageReader::read_texture_coordinate(Tokenizer& tokens) {
    Vec2& uv = cage_->texture_coordinates.emplace_back(0);
    for (int axis = 0; axis < 2 && !tokens.at_line_end(); ++axis) {
        uv[axis] = to_number(tokens.word("a number")).value_or(0);
    }
    uv = is_usable(Vec3(uv, 0)) ? uv : Vec2(0);
}

void CageReader::read_tag(Tokenizer& tokens) {
    tags_.push_back(tokens);
}

void CageReader::apply_tag(Tokenizer tokens) {
    const Tag tag(tokens);
    const bool is_sharpness = tag.name == "crease" || tag.name == "corner";
    const std::size_t known = tag.name == "hole" ? cage_->mesh.face_ends.size() : cage_->mesh.positions.size();
    if ((is_sharpness || tag.name == "hole") && !tag.numbers.empty() && std::ranges::max(tag.numbers) >= known) {
        tokens.fail("the tag names {} {}, but the file has {}, and tags count from 0", is_sharpness ? "vertex" : "face",
                    std::ranges::max(tag.numbers), known);
    }
    if (is_sharpness && (tag.values.empty() || std::ranges::min(tag.values) < 0)) {
        tokens.fail("the tag {} needs a sharpness from 0 up", in_quotes(tag.name));
    }
    if (tag.name == "crease") {
        for (std::size_t k = 0; k + 1 < tag.numbers.size(); k += 2) {
            cage_->creases.push_back({{tag.numbers[k], tag.numbers[k + 1]}, tag.value(k / 2)});
        }
    } else if (tag.name == "corner") {
        for (std::size_t k = 0; k < tag.numbers.size(); ++k) {
            cage_->corners.push_back({tag.numbers[k], tag.value(k)});
        }
    } else if (tag.name == "hole") {
        cage_->holes.insert(cage_->holes.end(), tag.numbers.begin(), tag.numbers.end());
    } else if (tag.name == "interpolateboundary" && tag.numbers.size() == 1) {
        cage_->rounds_corners = tag.numbers[0] != 1;
        drops_boundary_ = tag.numbers[0] == 0;
    } else if (!tag.name.starts_with("facevarying") && tag.text != "normal" && !std::exchange(has_warned_, true)) {
        warnings_->push_back(
            {.message = fmt::format("the tag {} has no effect", in_quotes(tag.name)), .line = tokens.line()});
    }
}

void CageReader::read_library(Tokenizer& tokens) {
    static_cast<void>(guarded([&] {
        const std::string bytes = read_bytes_beside(path_, tokens.rest_of_line());
        std::string storage;
        std::string_view name;
        for (Tokenizer library(decode_text(bytes, storage)); !library.at_end(); library.skip_line()) {
            if (const std::string_view word = library.word("a statement"); word == "newmtl") {
                name = library.rest_of_line();
            } else if (word == "Kd") {
                const Float3 color = glm::clamp(library.point(), 0.0, 1.0);
                materials_[std::string(name)] = {color.x, color.y, color.z};
            }
        }
    }));
}

void CageReader::read_material(Tokenizer& tokens) {
    const auto known = materials_.find(tokens.rest_of_line());
    group_.color = known == materials_.end() ? default_color : known->second;
    group_number_.reset();
}

void CageReader::set_name(std::string_view name) {
    group_.name = name;
    group_number_.reset();
}

void CageReader::make_boundary_holes() {
    const PolygonMesh& mesh = cage_->mesh;
    std::map<std::pair<Index, Index>, int> uses;
    for (std::size_t number = 0; number < mesh.face_ends.size(); ++number) {
        const std::span face = mesh.face(number);
        for (std::size_t k = 0; k < face.size(); ++k) {
            ++uses[std::minmax(face[k], face[(k + 1) % face.size()])];
        }
    }
    std::set<Index> on_boundary;
    for (const auto& [edge, count] : uses) {
        if (count == 1) {
            on_boundary.insert({edge.first, edge.second});
        }
    }
    for (Index face = 0; face < mesh.face_ends.size(); ++face) {
        if (std::ranges::any_of(mesh.face(face), [&](Index vertex) { return on_boundary.contains(vertex); })) {
            cage_->holes.push_back(face);
        }
    }
}

/// Corners without a coordinate get (0, 0).
void CageReader::complete_texture() {
    std::vector<Index>& corners = cage_->texture_corners;
    corners.resize(corners.empty() ? 0 : cage_->mesh.corners.size(), no_coordinate);
    std::ranges::replace(corners, no_coordinate, static_cast<Index>(cage_->texture_coordinates.size()));
    cage_->texture_coordinates.emplace_back(0);
}

void CageReader::finish() {
    std::ranges::for_each(tags_, [&](const Tokenizer& tokens) { apply_tag(tokens); });
    if (drops_boundary_) {
        make_boundary_holes();
    }
    complete_texture();
}

}  // namespace camber::io
