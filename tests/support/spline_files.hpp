// NURBS from their definitions, and writers of them that share nothing with the library.
#pragma once

#include <camber/geometry/scene.hpp>
#include <map>

namespace camber::test {

/// Quadratic in each direction.
struct Nurbs {
    std::vector<std::vector<double>> knots;  ///< One list for a curve, and two for a surface.
    std::vector<Vec4> points{};              ///< u changes fastest. They are not multiplied by their weights.
};

/// Of radius 1 about z. Its knots are not clamped, as those of a periodic spline.
[[nodiscard]] Nurbs nurbs_circle();
[[nodiscard]] Nurbs nurbs_sphere();
/// Of radii 2 and 0.5 about z.
[[nodiscard]] Nurbs nurbs_torus();

/// Its text in each format, by the extension.
[[nodiscard]] std::map<std::string, std::string> spline_files(const Nurbs& nurbs);

struct IgesRecord {
    std::string parameters;  ///< With the type first, and no semicolon.
    bool is_part = false;
    int transform = 0;
};

[[nodiscard]] std::string iges_parameters(const Nurbs& nurbs);
/// `units` are the fields of the scale, the flag and the name.
[[nodiscard]] std::string iges_file(const std::vector<IgesRecord>& records, const std::string& units = "1.,2,2HMM");

}  // namespace camber::test
