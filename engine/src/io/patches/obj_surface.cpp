#include "io/patches/obj_surface.hpp"

#include <algorithm>
#include <cmath>

#include "geometry/internal/spline.hpp"
#include "io/patches/patch_formats.hpp"

namespace camber::io {
namespace {

constexpr std::array direction_names{'u', 'v'};

/// The ends of the range, and the knots between them.
std::vector<double> cuts(const Tokenizer& tokens, const Spline& spline, Vec2 range, std::size_t direction) {
    std::vector<double> breaks = spline.breaks();
    const double slack = 1e-9 * (breaks.back() - breaks.front());
    if (range.y - range.x <= 2 * slack || range.x < breaks.front() - slack || range.y > breaks.back() + slack ||
        breaks.size() < 2) {
        tokens.fail("the surface runs from {} to {} in {}, which is not a part of its knots' range, {} to {}", range.x,
                    range.y, direction_names[direction], breaks.front(), breaks.back());
    }
    std::erase_if(breaks, [&](double knot) { return knot <= range.x + slack || knot >= range.y - slack; });
    breaks.insert(breaks.begin(), range.x);
    breaks.push_back(range.y);
    return breaks;
}

}  // namespace

std::size_t read_obj_vertex(Tokenizer& tokens, std::size_t known) {
    const std::string_view word = tokens.word("a vertex number");
    const double number = to_number(word.substr(0, word.find('/'))).value_or(0);
    if (number == 0 || number != std::floor(number) || std::abs(number) > static_cast<double>(known)) {
        tokens.fail("expected one of the {} vertices so far, but found {}", known, in_quotes(word));
    }
    return static_cast<std::size_t>(number > 0 ? number - 1 : static_cast<double>(known) + number);
}

void SurfaceReader::read_type(Tokenizer& tokens) {
    type_ = tokens.word("a type");
    rational_ = type_ == "rat";
    type_ = rational_ ? tokens.word("a type") : type_;
}

void SurfaceReader::read_degrees(Tokenizer& tokens) {
    degrees_[0] = tokens.count("a degree", 1, max_degree);
    degrees_[1] = tokens.at_line_end() ? 0 : tokens.count("a degree", 1, max_degree);
}

void SurfaceReader::begin(Tokenizer& tokens, std::span<const Vec3> positions, std::span<const double> weights) {
    if (is_open()) {
        tokens.fail("a surface begins before the last has its \"end\"");
    }
    for (Vec2& range : ranges_) {
        range = {tokens.number("the start of a range"), tokens.number("the end of a range")};
    }
    do {
        const std::size_t vertex = read_obj_vertex(tokens, positions.size());
        points_.emplace_back(positions[vertex], rational_ && vertex < weights.size() ? weights[vertex] : 1);
        if (!is_valid_weight(points_.back().w)) {
            tokens.fail("vertex {} has the weight {}; it must be from 1e-9 to 1e9", vertex + 1, points_.back().w);
        }
    } while (!tokens.at_line_end());
    parameters_ = {};
}

void SurfaceReader::read_parameters(Tokenizer& tokens) {
    const std::string_view name = tokens.word("u or v");
    if (name != "u" && name != "v") {
        tokens.fail("expected u or v, but found {}", in_quotes(name));
    }
    std::vector<double>& values = parameters_[name == "u" ? 0 : 1];
    for (values.clear(); !tokens.at_line_end();) {
        values.push_back(tokens.number("a knot"));
    }
    if (!std::ranges::is_sorted(values)) {
        tokens.fail("the knots in {} must not fall", name);
    }
}

std::vector<double> SurfaceReader::knots(const Tokenizer& tokens, std::size_t direction) const {
    const std::vector<double>& given = parameters_[direction];
    const Degree degree = degrees_[direction];
    std::vector<double> all = type_ == "bezier" ? std::vector<double>{} : given;
    for (std::size_t k = 0; type_ == "bezier" && k < given.size(); ++k) {
        all.insert(all.end(), degree + (k == 0 || k + 1 == given.size() ? 1 : 0), given[k]);
    }
    if (all.size() < 2 * degree + 2) {
        tokens.fail("the surface has {} values of \"parm {}\", too few for degree {}", given.size(),
                    direction_names[direction], degree);
    }
    return all;
}

void SurfaceReader::end(const Tokenizer& tokens, Patches& shape) {
    if (!is_open()) {
        return;
    }
    if ((type_ != "bezier" && type_ != "bspline") || degrees_[1] == 0) {
        tokens.fail("the surface has \"cstype\" {} and degrees {} x {}; it needs bezier or bspline, and both degrees",
                    in_quotes(type_), degrees_[0], degrees_[1]);
    }
    const Degrees degrees{degrees_[0], degrees_[1]};
    const Spline along_u{degrees.u, knots(tokens, 0), {}};
    const Spline along_v{degrees.v, knots(tokens, 1), {}};
    const std::size_t width = along_u.knots.size() - degrees.u - 1;
    const std::size_t height = along_v.knots.size() - degrees.v - 1;
    const std::vector<Vec4> points = std::exchange(points_, {});
    if (width * height != points.size()) {
        tokens.fail("the surface has {} points, but its degrees and \"parm\" need {} x {}", points.size(), width,
                    height);
    }
    const std::vector<double> us = cuts(tokens, along_u, ranges_[0], 0);
    const std::vector<double> vs = cuts(tokens, along_v, ranges_[1], 1);

    // The whole of one Bezier patch keeps its bits, which multiplying and dividing by weights would not.
    if (type_ == "bezier" && us.size() == 2 && vs.size() == 2 && std::array{us, vs} == parameters_) {
        Net& net = shape.patches.emplace_back(TensorPatch{Net(degrees)}).net;
        std::vector<double> weights;
        for (std::size_t k = 0; k < points.size(); ++k) {
            net.points()[k] = points[k % height * width + k / height];
            weights.push_back(points[k % height * width + k / height].w);
        }
        net.set_weights(rational_ ? weights : std::vector<double>{});
        return;
    }

    std::vector<Spline> rows(height, along_u);
    for (std::size_t k = 0; k < points.size(); ++k) {
        rows[k / width].points.emplace_back(Vec3(points[k]) * points[k].w, points[k].w);
    }
    for (std::size_t i = 0; i + 1 < us.size(); ++i) {
        std::vector<Spline> columns(degrees.u + 1, along_v);
        for (const Spline& row : rows) {
            const std::vector<Vec4> piece = row.bezier(us[i], us[i + 1], degrees.u);
            for (std::size_t k = 0; k <= degrees.u; ++k) {
                columns[k].points.push_back(piece[k]);
            }
        }
        for (std::size_t j = 0; j + 1 < vs.size(); ++j) {
            std::vector<Vec4> net;
            for (const Spline& column : columns) {
                std::ranges::copy(column.bezier(vs[j], vs[j + 1], degrees.v), std::back_inserter(net));
            }
            shape.patches.push_back({homogeneous_net(degrees, net, rational_)});
        }
    }
}

}  // namespace camber::io
