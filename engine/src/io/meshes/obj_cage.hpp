// The statements of OBJ that make a cage. Each function takes the rest of its statement.
#pragma once

#include <camber/geometry/scene.hpp>
#include <filesystem>
#include <map>

#include "io/text/tokenizer.hpp"

namespace camber::io {

class CageReader {
public:
    CageReader(Cage& cage, std::filesystem::path path, std::vector<Error>& warnings)
        : cage_(&cage), path_(std::move(path)), warnings_(&warnings), group_{path_.stem().string(), default_color} {}

    void read_face(Tokenizer& tokens);
    void read_texture_coordinate(Tokenizer& tokens);
    /// OpenSubdiv's tags, which count from 0.
    void read_tag(Tokenizer& tokens);
    /// A library that cannot be read gives no colours, and no error.
    void read_library(Tokenizer& tokens);
    void read_material(Tokenizer& tokens);
    void set_name(std::string_view name);
    void finish();

    /// The name and the colour that hold now.
    [[nodiscard]] const Cage::Group& group() const { return group_; }

private:
    Cage* cage_;
    std::filesystem::path path_;
    std::vector<Error>* warnings_;
    std::map<std::string, Color, std::less<>> materials_;
    std::map<std::tuple<std::string, float, float, float>, Cage::Index> groups_;
    Cage::Group group_;
    std::optional<Cage::Index> group_number_;
    std::vector<Tokenizer> tags_;  ///< They may precede what they name, so they are read last.
    bool drops_boundary_ = false;
    bool has_warned_ = false;

    void apply_tag(Tokenizer tokens);
    void make_boundary_holes();
    void complete_texture();
};

}  // namespace camber::io
