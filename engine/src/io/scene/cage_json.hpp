// The members that an object of the type "cage" has in the scene file.
#pragma once

#include <camber/geometry/scene.hpp>

#include "io/scene/json_value.hpp"
#include "io/text/output_file.hpp"

namespace camber::io {

[[nodiscard]] Cage read_cage(const JsonValue& object, std::span<const std::string_view> other_keys);
void write_cage(OutputFile& file, const Cage& cage);

// The reader of scenes has these.
[[nodiscard]] Vec3 read_point(const JsonValue& value);
[[nodiscard]] Color read_color(const JsonValue& value);

}  // namespace camber::io
