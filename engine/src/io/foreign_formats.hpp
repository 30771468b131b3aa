#pragma once

#include <string_view>

namespace camber::io {

/// Fails on a file of a known format that Camber does not read, naming it and what to export in its place.
void refuse_foreign_format(std::string_view bytes);

}  // namespace camber::io
