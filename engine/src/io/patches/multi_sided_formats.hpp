// The formats of multi-sided patches, as the tools of Salvi, Vaitkus and Varady write them. Each holds one patch.
#pragma once

#include <camber/geometry/multi_sided.hpp>
#include <string_view>

namespace camber::io {

[[nodiscard]] MultiSidedPatch read_mgbs(std::string_view text);
[[nodiscard]] MultiSidedPatch read_cgb(std::string_view text);
[[nodiscard]] MultiSidedPatch read_gbs(std::string_view text);
[[nodiscard]] MultiSidedPatch read_gbp(std::string_view text);

}  // namespace camber::io
