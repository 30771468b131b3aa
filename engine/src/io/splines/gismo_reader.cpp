// The XML of G+Smo. No entity is expanded, and no other file is read.
#include <algorithm>
#include <pugixml.hpp>

#include "io/splines/spline_formats.hpp"
#include "io/text/tokenizer.hpp"

namespace camber::io {
namespace {

struct XmlPlace {
    [[nodiscard]] std::size_t line() const {
        return 1 + static_cast<std::size_t>(std::ranges::count(text.substr(0, static_cast<std::size_t>(offset)), '\n'));
    }

    std::string_view text;
    std::ptrdiff_t offset;
};

/// A comment may part the text of an element.
std::vector<double> numbers_in(pugi::xml_node element) {
    std::vector<double> numbers;
    for (const pugi::xml_node part : element.children()) {
        for (Tokenizer tokens(part.value()); !tokens.at_end();) {
            const std::string_view word = tokens.word("a number");
            numbers.push_back(to_number(word).value_or(HUGE_VAL));
            if (!is_usable(Vec3(numbers.back()))) {
                fail("<{}> has {} in place of a number", element.name(), in_quotes(word));
            }
        }
    }
    return numbers;
}

SplineAxis axis_of(pugi::xml_node basis) {
    const pugi::xml_node knots = basis.child("KnotVector");
    if (knots.attribute("degree").empty()) {
        fail("a <Basis> needs a <KnotVector> with a degree");
    }
    return {knots.attribute("degree").as_uint(), numbers_in(knots)};
}

SplineForm form_of_geometry(pugi::xml_node geometry, bool is_surface, bool rational) {
    if (!geometry.child("transform").empty()) {
        fail("there is a <transform>, which is not read; apply it to the points");
    }
    const pugi::xml_node outer = geometry.child("Basis");
    const pugi::xml_node basis = rational ? outer.child("Basis") : outer;
    std::array parts{basis.child("Basis"), basis.child("Basis").next_sibling("Basis")};
    if (parts[0].attribute("index").as_int() == 1) {
        std::swap(parts[0], parts[1]);
    }
    SplineForm form{is_surface ? std::vector{axis_of(parts[0]), axis_of(parts[1])} : std::vector{axis_of(basis)}};
    const std::size_t dimension = geometry.child("coefs").attribute("geoDim").as_uint();
    const std::vector<double> coordinates = numbers_in(geometry.child("coefs"));
    if (dimension < 2 || dimension > 3 || coordinates.size() % dimension != 0) {
        fail("<coefs> needs a geoDim of 2 or 3, and that many numbers for each point");
    }
    const std::vector<double> weights =
        rational ? numbers_in(outer.child("weights")) : std::vector(coordinates.size() / dimension, 1.0);
    if (weights.size() * dimension != coordinates.size()) {
        fail("the numbers of weights and points differ: {} and {}", weights.size(), coordinates.size() / dimension);
    }
    for (std::size_t k = 0; k < weights.size(); ++k) {
        const std::span point = std::span(coordinates).subspan(k * dimension, dimension);
        form.points.emplace_back(point[0], point[1], dimension == 3 ? point[2] : 0, weights[k]);
    }
    return form;
}

void read_element(pugi::xml_node element, const std::string& name, SplineObjects& objects) {
    const auto is_geometry = [](pugi::xml_node node) { return std::string_view(node.name()) == "Geometry"; };
    const std::string_view type = element.attribute("type").value();
    const bool is_surface = type == "TensorBSpline2" || type == "TensorNurbs2";
    if (is_geometry(element) && (is_surface || type == "BSpline" || type == "Nurbs")) {
        objects.add(form_of_geometry(element, is_surface, type.find("Nurbs") != std::string_view::npos), name);
    } else if (is_geometry(element)) {
        objects.leave_out(fmt::format("the Geometry type {}", in_quotes(type)));
    } else if (!element.find_node(is_geometry).empty()) {
        objects.leave_out(fmt::format("the element {}", in_quotes(element.name())));
    }
}

}  // namespace

bool is_xml(std::string_view text) {
    return text.substr(std::min(text.find_first_not_of(" \t\r\n"), text.size())).starts_with('<');
}

void read_gismo(std::string_view text, const std::string& name, SplineObjects& objects) {
    pugi::xml_document document;
    if (const pugi::xml_parse_result parsed =
            document.load_buffer(text.data(), text.size(), pugi::parse_cdata, pugi::encoding_utf8);
        !parsed) {
        throw Failure({.message = fmt::format("the XML is not valid, or is cut short: {}", parsed.description()),
                       .line = XmlPlace{text, parsed.offset}.line()});
    }
    const pugi::xml_node root = document.document_element();
    if (std::string_view(root.name()) != "xml" && root.child("Geometry").empty()) {
        fail(
            "this XML starts with the element {}; the only XML that is read is that of G+Smo. Export OBJ, glTF or IGES",
            in_quotes(root.name()));
    }
    for (const pugi::xml_node element : root.children()) {
        blaming(XmlPlace{text, element.offset_debug()}, "this Geometry", [&] { read_element(element, name, objects); });
    }
}

}  // namespace camber::io
