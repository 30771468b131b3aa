// Each Bezier net as an IGES entity 128 or 126, in millimetres and with all its digits.
#include <algorithm>

#include "base/failure.hpp"
#include "io/patches/named_nets.hpp"
#include "io/writers.hpp"

namespace camber::io {
namespace {

/// A real number has a point, and a capital E.
std::string iges_real(double value) {
    std::string text = fmt::format("{}", value + 0.0);
    if (text.find('.') == std::string::npos) {
        text.insert(std::min(text.find('e'), text.size()), 1, '.');
    }
    std::ranges::replace(text, 'e', 'E');
    return text;
}

/// No field is split between lines.
std::vector<std::string> in_lines(std::span<const std::string> fields, std::size_t width) {
    std::vector<std::string> lines(1);
    for (const std::string& field : fields) {
        lines.resize(lines.size() + (lines.back().size() + field.size() < width ? 0 : 1));
        lines.back() += field + (&field == &fields.back() ? ';' : ',');
    }
    return lines;
}

std::vector<std::string> fields_of(NetView net) {
    const auto [n, m] = net.degrees;
    const std::vector<Degree> degrees = m > 0 ? std::vector{n, m} : std::vector{n};
    const std::size_t polynomial = net.is_rational() ? 0 : 1;
    std::vector<std::string> fields;
    for (const std::size_t number : m > 0 ? std::vector<std::size_t>{128, n, m, n, m, 0, 0, polynomial, 0, 0}
                                          : std::vector<std::size_t>{126, n, n, 0, 0, polynomial, 0}) {
        fields.push_back(std::to_string(number));
    }
    for (const Degree degree : degrees) {
        fields.insert(fields.end(), degree + 1, "0.");
        fields.insert(fields.end(), degree + 1, "1.");
    }
    const auto place = [&](std::size_t k) { return net.degrees.at(k % (net.degrees.u + 1), k / (net.degrees.u + 1)); };
    for (std::size_t k = 0; k < net.points.size(); ++k) {
        fields.push_back(iges_real(net.weight(place(k))));
    }
    for (std::size_t k = 0; k < 3 * net.points.size(); ++k) {
        fields.push_back(iges_real(net.points[place(k / 3)][static_cast<int>(k % 3)]));
    }
    // The ranges; a curve has one, and then the normal of a plane that it need not lie in.
    fields.insert(fields.end(), {"0.", "1.", "0.", m > 0 ? "1." : "0."});
    fields.insert(fields.end(), m > 0 ? 0 : 1, "0.");
    return fields;
}

class IgesSections {
public:
    /// Returns the number of the entity.
    std::ptrdiff_t add(std::span<const std::string> fields, std::ptrdiff_t color, std::string_view label) {
        constexpr std::size_t most_lines = 9'999'999;
        const std::size_t number = directory.size() + 1;
        const std::vector<std::string> lines = in_lines(fields, 64);
        if (std::max(number + 1, parameters.size() + lines.size()) > most_lines) {
            fail("the model is too large for IGES, which numbers {} lines; .obj and .bv can hold it", most_lines);
        }
        directory.push_back(fmt::format("{:>8}{:>8}{:>8}{:>8}{:>8}{:>8}{:>8}{:>8}00000{}00", fields[0],
                                        parameters.size() + 1, 0, 0, 0, 0, 0, 0, color == 0 ? 2 : 0));
        directory.push_back(
            fmt::format("{:>8}{:>8}{:>8}{:>8}{:>8}{:>24}{:>8}", fields[0], 0, -color, lines.size(), 0, label, 0));
        std::ranges::for_each(
            lines, [&](const std::string& line) { parameters.push_back(fmt::format("{:<64}{:>8}", line, number)); });
        return static_cast<std::ptrdiff_t>(number);
    }

    std::vector<std::string> directory;
    std::vector<std::string> parameters;
};

}  // namespace

void write_iges(OutputFile& file, const Scene& scene) {
    IgesSections sections;
    Box box;
    for (const NamedNets& group : groups_of(scene, "IGES", HoldsCurves::yes)) {
        const auto percent = [](float level) { return iges_real(100 * std::clamp(double{level}, 0.0, 1.0)); };
        const std::ptrdiff_t color =
            sections.add(std::array<std::string, 4>{"314", percent(group.color.red), percent(group.color.green),
                                                    percent(group.color.blue)},
                         0, "");
        std::string label = group.name.substr(0, 8);
        std::ranges::replace_if(label, [](char c) { return c < ' ' || c > '~'; }, '_');
        for (const Net& net : group.nets) {
            sections.add(fields_of(net), color, label);
            std::ranges::for_each(net.points(), [&](const Vec3& point) { box.add(point); });
        }
    }
    // The date is fixed, so that one scene always gives one file.
    const std::string date = "15H19700101.000000";
    const std::vector<std::string> global = in_lines(std::vector<std::string>{"1H,",
                                                                              "1H;",
                                                                              "6HCamber",
                                                                              "9Hmodel.igs",
                                                                              "6HCamber",
                                                                              "6HCamber",
                                                                              "32",
                                                                              "38",
                                                                              "6",
                                                                              "308",
                                                                              "15",
                                                                              "6HCamber",
                                                                              "1.",
                                                                              "2",
                                                                              "2HMM",
                                                                              "1",
                                                                              "1.",
                                                                              date,
                                                                              iges_real(1e-9 * box.diagonal()),
                                                                              iges_real(box.reach()),
                                                                              "",
                                                                              "",
                                                                              "11",
                                                                              "0",
                                                                              date},
                                                     72);
    const auto write_section = [&](std::span<const std::string> lines, char letter) {
        for (std::size_t k = 0; k < lines.size(); ++k) {
            file.print("{:<72}{}{:>7}\n", lines[k], letter, k + 1);
        }
    };
    write_section(std::array{std::string("Bezier patches and curves from Camber")}, 'S');
    write_section(global, 'G');
    write_section(sections.directory, 'D');
    write_section(sections.parameters, 'P');
    write_section(std::array{fmt::format("S{:>7}G{:>7}D{:>7}P{:>7}", 1, global.size(), sections.directory.size(),
                                         sections.parameters.size())},
                  'T');
}

}  // namespace camber::io
