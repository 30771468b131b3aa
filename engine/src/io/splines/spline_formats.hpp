// The readers of spline exchange files. Each takes the decoded text of a whole file, and the name for its objects.
#pragma once

#include "io/splines/spline_objects.hpp"

namespace camber::io {

[[nodiscard]] bool is_g2(std::string_view text);
void read_g2(std::string_view text, const std::string& name, SplineObjects& objects);

[[nodiscard]] bool is_xml(std::string_view text);
void read_gismo(std::string_view text, const std::string& name, SplineObjects& objects);

[[nodiscard]] bool is_geomdl(std::string_view text);
void read_geomdl(std::string_view text, const std::string& name, SplineObjects& objects);

[[nodiscard]] bool is_iges(std::string_view text);
void read_iges(std::string_view text, const std::string& name, SplineObjects& objects);

}  // namespace camber::io
