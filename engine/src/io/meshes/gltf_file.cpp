#include "io/meshes/gltf_file.hpp"

#include <charconv>
#include <cstring>

#include "io/meshes/mesh_formats.hpp"
#include "io/text/input_file.hpp"

namespace camber::io {
namespace {

template <class T>
T load(std::string_view bytes, std::size_t place) {
    T value;
    std::memcpy(&value, bytes.data() + place, sizeof(T));
    return value;
}

/// Takes the next chunk of a .glb from `rest`.
std::string_view take_chunk(std::string_view& rest) {
    constexpr std::size_t header = 8;
    if (rest.size() < header || load<std::uint32_t>(rest, 0) > rest.size() - header) {
        fail("the file is cut short within a chunk");
    }
    const std::string_view chunk = rest.substr(header, load<std::uint32_t>(rest, 0));
    rest.remove_prefix(header + chunk.size());
    return chunk;
}

std::string from_base64(std::string_view text) {
    constexpr std::string_view digits = "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/";
    std::string bytes;
    std::uint32_t bits = 0;
    std::uint32_t count = 0;
    for (const char c : text.substr(0, text.find('='))) {
        const std::size_t digit = digits.find(c);
        if (digit == std::string_view::npos) {
            fail("a buffer is not base64");
        }
        bits = bits << 6U | static_cast<std::uint32_t>(digit);
        count += 6;
        if (count >= 8) {
            bytes.push_back(static_cast<char>(bits >> (count -= 8)));
        }
    }
    return bytes;
}

/// "%20" is a blank.
std::string unescaped(std::string_view uri) {
    std::string name;
    for (std::size_t k = 0; k < uri.size(); ++k) {
        unsigned char code = 0;
        const bool is_escape = uri[k] == '%' && k + 2 < uri.size() &&
                               std::from_chars(&uri[k + 1], &uri[k + 2] + 1, code, 16).ptr == &uri[k + 2] + 1;
        name.push_back(is_escape ? static_cast<char>(code) : uri[k]);
        k += is_escape ? 2 : 0;
    }
    return name;
}

struct Component {
    std::size_t code;
    std::size_t size;
    double largest;
    double (*read)(std::string_view, std::size_t);
};

template <class T>
constexpr Component component(std::size_t code) {
    return {code, sizeof(T), std::is_integral_v<T> ? static_cast<double>(std::numeric_limits<T>::max()) : 1,
            [](std::string_view bytes, std::size_t place) { return static_cast<double>(load<T>(bytes, place)); }};
}

constexpr std::array components{component<std::int8_t>(5120),   component<std::uint8_t>(5121),
                                component<std::int16_t>(5122),  component<std::uint16_t>(5123),
                                component<std::uint32_t>(5125), component<float>(5126)};

std::size_t byte_count(const JsonValue& owner, std::string_view key, std::size_t otherwise) {
    return owner.optional(key, otherwise, [](const JsonValue& value) { return value.count(0, max_file_size); });
}

}  // namespace

bool is_gltf(std::string_view bytes) {
    const std::size_t start = bytes.find_first_not_of(" \t\r\n");
    return bytes.starts_with("glTF") || (start != std::string_view::npos && bytes[start] == '{' &&
                                         bytes.find("\"camber-scene\"") == std::string_view::npos &&
                                         bytes.find("\"asset\"") != std::string_view::npos);
}

JsonValue named_element(const JsonValue& list, const JsonValue& number) {
    if (list.size() == 0) {
        list.fail("it is empty");
    }
    return list.element(number.count(0, list.size() - 1), list.size());
}

GltfFile::GltfFile(std::string_view bytes, std::filesystem::path path) : path_(std::move(path)) {
    if (bytes.starts_with("glTF")) {
        if (bytes.size() < 12 || load<std::uint32_t>(bytes, 4) != 2) {
            fail("the file is cut short, or is not glTF 2");
        }
        std::string_view rest = bytes.substr(12);
        bytes = take_chunk(rest);
        binary_ = rest.empty() ? rest : take_chunk(rest);
    }
    json_ = parse_json(bytes);
}

std::string_view GltfFile::buffer(const JsonValue& number) {
    const JsonValue root(json_);
    const JsonValue all = root.member("buffers");
    const JsonValue own = named_element(all, number);
    const std::optional<JsonValue> uri = own.find("uri");
    if (!uri) {
        return binary_;
    }
    const auto [entry, is_new] = buffers_.try_emplace(number.count(0, all.size()));
    if (const std::string_view text = uri->text(); is_new) {
        entry->second = text.starts_with("data:") ? from_base64(text.substr(text.find(',') + 1))
                                                  : read_bytes_beside(path_, unescaped(text));
    }
    return entry->second;
}

std::vector<double> GltfFile::read(const JsonValue& number, std::size_t width) {
    const JsonValue root(json_);
    const JsonValue accessors = root.member("accessors");
    const JsonValue accessor = named_element(accessors, number);
    if (accessor.find("sparse") || !accessor.find("bufferView")) {
        accessor.fail("sparse and compressed data are not read; export without them");
    }
    const auto* kind = std::ranges::find(components, accessor.member("componentType").count(0, 9999), &Component::code);
    if (kind == components.end() ||
        accessor.member("type").text() != (width == 1 ? "SCALAR" : fmt::format("VEC{}", width))) {
        accessor.fail("its type does not suit its use");
    }
    const JsonValue views = root.member("bufferViews");
    const JsonValue view = named_element(views, accessor.member("bufferView"));
    const std::string_view bytes = buffer(view.member("buffer"));
    const std::size_t count = accessor.member("count").count(1, max_mesh_size);
    const std::size_t stride = std::max(byte_count(view, "byteStride", 0), width * kind->size);
    const std::size_t first = byte_count(view, "byteOffset", 0) + byte_count(accessor, "byteOffset", 0);
    if (first + (count - 1) * stride + width * kind->size > bytes.size()) {
        accessor.fail(fmt::format("it reaches past the {} bytes of its buffer", bytes.size()));
    }
    const double divisor = accessor.optional("normalized", false, &JsonValue::flag) ? kind->largest : 1;
    std::vector<double> values(count * width);
    for (std::size_t k = 0; k < values.size(); ++k) {
        values[k] = kind->read(bytes, first + k / width * stride + k % width * kind->size) / divisor;
    }
    return values;
}

}  // namespace camber::io
