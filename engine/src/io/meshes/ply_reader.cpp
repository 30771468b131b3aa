// PLY, as text or binary in either byte order. Properties are found by name, and all others are passed over.
#include <algorithm>
#include <array>
#include <bit>
#include <cmath>

#include "io/meshes/mesh_formats.hpp"

namespace camber::io {
namespace {

enum class Encoding : std::uint8_t { text, little_endian, big_endian };
enum class Kind : std::uint8_t { signed_integer, unsigned_integer, real };

struct Type {
    std::string_view name;
    std::string_view other_name;
    std::size_t size;
    Kind kind;
};

constexpr auto types = std::to_array<Type>({{"char", "int8", 1, Kind::signed_integer},
                                            {"uchar", "uint8", 1, Kind::unsigned_integer},
                                            {"short", "int16", 2, Kind::signed_integer},
                                            {"ushort", "uint16", 2, Kind::unsigned_integer},
                                            {"int", "int32", 4, Kind::signed_integer},
                                            {"uint", "uint32", 4, Kind::unsigned_integer},
                                            {"float", "float32", 4, Kind::real},
                                            {"double", "float64", 8, Kind::real}});

struct Property {
    std::optional<Type> count_type;  ///< For a list.
    Type type;
    std::string_view name;
};

struct Element {
    std::string_view name;
    std::size_t count;
    std::vector<Property> properties;

    [[nodiscard]] bool has(std::string_view property) const {
        return std::ranges::count(properties, property, &Property::name) == 1;
    }
};

struct Header {
    Encoding encoding = Encoding::text;
    std::vector<Element> elements;
};

Type type_named(const Tokenizer& tokens, std::string_view name) {
    for (const Type& type : types) {
        if (name == type.name || name == type.other_name) {
            return type;
        }
    }
    tokens.fail("{} is not a PLY type", in_quotes(name));
}

Property read_property(Tokenizer& tokens) {
    std::optional<Type> count_type;
    std::string_view type = tokens.word("a type");
    if (type == "list") {
        count_type = type_named(tokens, tokens.word("a type"));
        type = tokens.word("a type");
    }
    return {count_type, type_named(tokens, type), tokens.word("a name")};
}

Encoding read_encoding(Tokenizer& tokens) {
    const std::string_view name = tokens.word("an encoding");
    if (name == "ascii") {
        return Encoding::text;
    }
    if (name != "binary_little_endian" && name != "binary_big_endian") {
        tokens.fail("{} is not a PLY encoding", in_quotes(name));
    }
    return name == "binary_big_endian" ? Encoding::big_endian : Encoding::little_endian;
}

Header read_header(Tokenizer& tokens) {
    Header header;
    for (std::string_view word; (word = tokens.word("the end of the header")) != "end_header"; tokens.skip_line()) {
        if (word == "format") {
            header.encoding = read_encoding(tokens);
        } else if (word == "element") {
            header.elements.push_back({tokens.word("a name"), tokens.count("a count", 0, max_mesh_size), {}});
        } else if (word == "property" && !header.elements.empty()) {
            header.elements.back().properties.push_back(read_property(tokens));
        } else if (word != "ply" && word != "comment" && word != "obj_info") {
            tokens.fail("{} does not belong here in a PLY header", in_quotes(word));
        }
    }
    return header;
}

/// The numbers after the header.
class Body {
public:
    Body(Tokenizer tokens, Encoding encoding) : tokens_(tokens), encoding_(encoding) {
        tokens_.skip_line();
        bytes_ = tokens_.rest();
        bytes_.remove_prefix(std::min<std::size_t>(bytes_.starts_with("\r\n") ? 2 : 1, bytes_.size()));
    }

    void start(const Element& element, std::size_t number) {
        element_ = element.name;
        number_ = number;
    }

    double next(const Type& type) {
        return encoding_ == Encoding::text ? tokens_.number("a number") : next_binary(type);
    }

    std::size_t next_below(const Type& type, std::size_t limit, const char* what) {
        const double value = next(type);
        if (value < 0 || value >= static_cast<double>(limit) || value != std::floor(value)) {
            complain(fmt::format("expected {} below {}, but found {}", what, limit, value));
        }
        return static_cast<std::size_t>(value);
    }

    void finish() {
        if (encoding_ == Encoding::text && !tokens_.at_end()) {
            tokens_.fail("the file goes on after the elements that its header lists");
        }
    }

private:
    [[noreturn]] void complain(const std::string& cause) const {
        throw Failure({.message = fmt::format("in {} number {}, {}", in_quotes(element_), number_, cause),
                       .line = encoding_ == Encoding::text ? tokens_.line() : 0});
    }

    double next_binary(const Type& type) {
        if (bytes_.size() < type.size) {
            complain("the file is cut short");
        }
        std::uint64_t bits = 0;
        for (std::size_t k = 0; k < type.size; ++k) {
            bits = bits << 8U |
                   static_cast<unsigned char>(bytes_[encoding_ == Encoding::big_endian ? k : type.size - 1 - k]);
        }
        bytes_.remove_prefix(type.size);
        if (type.kind == Kind::real) {
            return type.size == 8 ? std::bit_cast<double>(bits)
                                  : std::bit_cast<float>(static_cast<std::uint32_t>(bits));
        }
        const double range = std::ldexp(1.0, static_cast<int>(8 * type.size));
        const auto value = static_cast<double>(bits);
        return type.kind == Kind::signed_integer && value >= range / 2 ? value - range : value;
    }

    Tokenizer tokens_;
    Encoding encoding_;
    std::string_view bytes_;
    std::string_view element_;
    std::size_t number_ = 0;
};

void read_item(Body& body, const Element& element, std::size_t vertex_count, PolygonMesh& mesh) {
    Vec3 position(0);
    for (const auto& [count_type, type, name] : element.properties) {
        const bool is_face = element.name == "face" && (name == "vertex_indices" || name == "vertex_index");
        for (std::size_t left = count_type ? body.next_below(*count_type, max_mesh_size, "a count") : 1; left > 0;
             --left) {
            if (is_face) {
                mesh.corners.push_back(
                    static_cast<PolygonMesh::Index>(body.next_below(type, vertex_count, "a vertex number")));
            } else if (const double value = body.next(type); name == "x" || name == "y" || name == "z") {
                position[name[0] - 'x'] = value;
            }
        }
        if (is_face) {
            end_face(mesh);
        }
    }
    if (element.name == "vertex") {
        mesh.positions.push_back(position);
    }
}

}  // namespace

PolygonMesh read_ply(std::string_view bytes) {
    Tokenizer tokens(bytes);
    const Header header = read_header(tokens);
    const auto vertices = std::ranges::find(header.elements, "vertex", &Element::name);
    if (vertices == header.elements.end() || !vertices->has("x") || !vertices->has("y") || !vertices->has("z")) {
        tokens.fail("the header has no \"vertex\" element with the properties x, y and z");
    }
    PolygonMesh mesh;
    Body body(tokens, header.encoding);
    for (const Element& element : header.elements) {
        for (std::size_t number = 0; number < element.count && !element.properties.empty(); ++number) {
            body.start(element, number);
            read_item(body, element, vertices->count, mesh);
        }
    }
    body.finish();
    return mesh;
}

}  // namespace camber::io
