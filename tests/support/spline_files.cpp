#include "tests/support/spline_files.hpp"

#include <fmt/format.h>

#include <numbers>

namespace camber::test {
namespace {

/// The profile has its radius in x and its height in y.
Nurbs revolved(const Nurbs& profile) {
    Nurbs surface{{nurbs_circle().knots[0], profile.knots[0]}};
    for (const Vec4& p : profile.points) {
        for (const Vec4& around : nurbs_circle().points) {
            surface.points.emplace_back(p.x * around.x, p.x * around.y, p.y, p.w * around.w);
        }
    }
    return surface;
}

template <class Text>
std::string each_point(const Nurbs& nurbs, const Text& text, std::string_view between = "") {
    std::vector<std::string> all(nurbs.points.size());
    std::ranges::transform(nurbs.points, all.begin(), text);
    return fmt::format("{}", fmt::join(all, between));
}

std::size_t count_of(const std::vector<double>& knots) {
    return knots.size() - 3;
}

std::string as_g2(const Nurbs& nurbs) {
    std::string text = fmt::format("{}00 1 0 4 255 0 51 255\n3 1\n", nurbs.knots.size());
    for (const std::vector<double>& knots : nurbs.knots) {
        text += fmt::format("{} 3\n{}\n", count_of(knots), fmt::join(knots, " "));
    }
    return text +
           each_point(nurbs, [](Vec4 p) { return fmt::format("{} {} {} {}\n", p.x * p.w, p.y * p.w, p.z * p.w, p.w); });
}

std::string as_gismo(const Nurbs& nurbs) {
    std::string basis;
    for (const std::vector<double>& knots : nurbs.knots) {
        basis += fmt::format("<Basis><KnotVector degree='2'>{}</KnotVector></Basis>\n", fmt::join(knots, " "));
    }
    const bool is_surface = nurbs.knots.size() == 2;
    return fmt::format(
        "<?xml version='1.0'?>\n<!-- made -->\n<xml><Geometry type='{}'><Basis>{}<weights>{}</weights></Basis>\n<coefs "
        "geoDim='3'>{}</coefs></Geometry><MultiPatch/></xml>",
        is_surface ? "TensorNurbs2" : "Nurbs", is_surface ? fmt::format("<Basis>{}</Basis>", basis) : basis,
        each_point(nurbs, [](Vec4 p) { return fmt::format("{} ", p.w); }),
        each_point(nurbs, [](Vec4 p) { return fmt::format("{} {} {}\n", p.x, p.y, p.z); }));
}

std::string as_geomdl(const Nurbs& nurbs) {
    Nurbs turned = nurbs;
    const std::size_t width = count_of(nurbs.knots[0]);
    for (std::size_t k = 0; k < nurbs.points.size(); ++k) {
        turned.points[k % width * (nurbs.points.size() / width) + k / width] = nurbs.points[k];
    }
    std::string axes;
    for (std::size_t k = 0; k < nurbs.knots.size(); ++k) {
        axes +=
            fmt::format(R"("degree{0}": 2, "knotvector{0}": [{1}], )",
                        nurbs.knots.size() == 1 ? "" : std::array{"_u", "_v"}.at(k), fmt::join(nurbs.knots[k], ", "));
    }
    return fmt::format(R"({{"shape": {{"data": [{{{}"control_points": {{"points": [{}], "weights": [{}]}}}}]}}}})",
                       axes,
                       each_point(
                           turned, [](Vec4 p) { return fmt::format("[{}, {}, {}]", p.x, p.y, p.z); }, ", "),
                       each_point(turned, [](Vec4 p) { return fmt::format("{}", p.w); }, ", "));
}

std::string as_free_form(const Nurbs& nurbs) {
    std::string text = each_point(nurbs, [](Vec4 p) { return fmt::format("v {} {} {} {}\n", p.x, p.y, p.z, p.w); });
    text += nurbs.knots.size() == 2 ? "cstype rat bspline\ndeg 2 2\nsurf" : "cstype rat bspline\ndeg 2\ncurv";
    std::string rest;
    for (char name = 'u'; const std::vector<double>& knots : nurbs.knots) {
        text += fmt::format(" {} {}", knots[2], knots[count_of(knots)]);
        rest += fmt::format("\nparm {} {}", name++, fmt::join(knots, " "));
    }
    for (std::size_t k = 1; k <= nurbs.points.size(); ++k) {
        text += fmt::format(" {}", k);
    }
    return fmt::format("{}{}\nend\n", text, rest);
}

}  // namespace

Nurbs nurbs_circle() {
    Nurbs circle{{{-1, 0, 0, 1, 1, 2, 2, 3, 3, 4}}};
    for (int k = 0; k <= 6; ++k) {
        const double angle = k % 6 * std::numbers::pi / 3;
        circle.points.emplace_back(Vec3(std::cos(angle), std::sin(angle), 0) * (1.0 + k % 2), k % 2 == 0 ? 1 : 0.5);
    }
    return circle;
}

Nurbs nurbs_sphere() {
    constexpr double w = std::numbers::sqrt2 / 2;
    return revolved(
        {{{0, 0, 0, 1, 1, 2, 2, 2}}, {{0, -1, 0, 1}, {1, -1, 0, w}, {1, 0, 0, 1}, {1, 1, 0, w}, {0, 1, 0, 1}}});
}

Nurbs nurbs_torus() {
    Nurbs profile = nurbs_circle();
    std::ranges::for_each(profile.points, [](Vec4& p) { p = {2 + p.x / 2, p.y / 2, 0, p.w}; });
    return revolved(profile);
}

std::string iges_parameters(const Nurbs& nurbs) {
    std::string text = nurbs.knots.size() == 2 ? "128" : "126";
    std::string all_knots;
    std::string ranges;
    for (const std::vector<double>& knots : nurbs.knots) {
        text += fmt::format(",{}", count_of(knots) - 1);
        all_knots += fmt::format(",{}", fmt::join(knots, ","));
        ranges += fmt::format(",{}D0,{}", knots[2], knots[count_of(knots)]);
    }
    return fmt::format("{}{}{}{}{}{}", text, nurbs.knots.size() == 2 ? ",2,2,1,1,0,1,1" : ",2,1,1,0,1", all_knots,
                       each_point(nurbs, [](Vec4 p) { return fmt::format(",{}", p.w); }),
                       each_point(nurbs, [](Vec4 p) { return fmt::format(",{},{},{}", p.x, p.y, p.z); }), ranges);
}

std::string iges_file(const std::vector<IgesRecord>& records, const std::string& units) {
    std::string directory;
    std::string lines;
    for (std::size_t k = 0; k < records.size(); ++k) {
        const auto& [parameters, is_part, transform] = records[k];
        directory +=
            fmt::format("{0:>8}{1:>8}{2:>40}{3:>16}D{4:>7}\n{0:>8}{5:>64}D{6:>7}\n", parameters.substr(0, 3),
                        lines.size() / 81 + 1, transform, is_part ? "00010000" : "00000000", 2 * k + 1, "", 2 * k + 2);
        for (std::string rest = parameters + ';'; !rest.empty();) {
            const std::size_t length = rest.find_last_of(",;", 63) + 1;
            lines += fmt::format("{:<64}{:>8}P{:>7}\n", rest.substr(0, length), 2 * k + 1, lines.size() / 81 + 1);
            rest.erase(0, length);
        }
    }
    return fmt::format("{:<72}S      1\n{:<72}G      1\n{}{}{:<72}T      1\n", "",
                       fmt::format(",,4Ha,;b,,,,32,38,6,308,15,,{};", units), directory, lines, "");
}

std::map<std::string, std::string> spline_files(const Nurbs& nurbs) {
    return {{".g2", as_g2(nurbs)},
            {".xml", as_gismo(nurbs)},
            {".json", as_geomdl(nurbs)},
            {".obj", as_free_form(nurbs)},
            {".igs", iges_file({{iges_parameters(nurbs)}})}};
}

}  // namespace camber::test
