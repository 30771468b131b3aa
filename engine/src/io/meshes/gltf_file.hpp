// The container of glTF 2.0: its JSON, its buffers and its accessors.
#pragma once

#include <filesystem>
#include <map>

#include "io/scene/json_value.hpp"

namespace camber::io {

class GltfFile {
public:
    GltfFile(std::string_view bytes, std::filesystem::path path);

    [[nodiscard]] const nlohmann::json& json() const { return json_; }

    /// The numbers of the accessor that `number` names, `width` for each element.
    [[nodiscard]] std::vector<double> read(const JsonValue& number, std::size_t width);

private:
    [[nodiscard]] std::string_view buffer(const JsonValue& number);

    std::filesystem::path path_;
    std::string_view binary_;
    nlohmann::json json_;
    std::map<std::size_t, std::string> buffers_;
};

/// The element of `list` that `number` names. It must not outlive the list.
[[nodiscard]] JsonValue named_element(const JsonValue& list, const JsonValue& number);

}  // namespace camber::io
