#include "io/splines/obj_free_form.hpp"

#include <algorithm>

namespace camber::io {
namespace {

/// The "parm" of a Bezier spline has the ends of its segments, and may be missing if there is one.
void bezier_breaks_to_knots(SplineAxis& axis) {
    const Vec2 range = axis.range.value_or(Vec2(0, 1));
    const std::vector<double> breaks = axis.knots.empty() ? std::vector{range.x, range.y} : axis.knots;
    axis.knots = {breaks.front()};
    std::ranges::for_each(breaks, [&](double knot) { axis.knots.insert(axis.knots.end(), axis.degree, knot); });
    axis.knots.push_back(breaks.back());
}

/// Blender gives a curve of any degree as many knots as a cubic has: in even steps from 0 to 1, but for those at a
/// clamped end. Such a curve gets the even knots of its own degree.
void recount_even_knots(SplineAxis& axis, std::size_t point_count) {
    if (axis.degree == 3 || axis.knots.size() != point_count + 4 || point_count <= axis.degree) {
        return;
    }
    const bool is_clamped = axis.knots[1] == 0;
    const std::size_t held = is_clamped ? axis.degree : 0;
    const auto even = [](std::size_t k, std::size_t steps) {
        return static_cast<double>(k) / static_cast<double>(steps);
    };
    for (std::size_t k = 0, last = point_count + 3; k <= last; ++k) {
        const std::size_t place = k + held < last ? k : last;
        if (std::abs(axis.knots[k] - even(k <= held ? 0 : place, last)) > 1e-5) {
            return;
        }
    }
    const std::size_t last = point_count + axis.degree;
    axis.knots.resize(last + 1);
    for (std::size_t k = 0; k <= last; ++k) {
        axis.knots[k] = even(std::clamp(k, held, last - held) - held, last - 2 * held);
    }
}

}  // namespace

std::size_t read_obj_vertex(Tokenizer& tokens, std::size_t known, std::string_view what) {
    const std::string_view word = tokens.word("a vertex number");
    const double number = to_number(word.substr(0, word.find('/'))).value_or(0);
    if (number == 0 || number != std::floor(number) || std::abs(number) > static_cast<double>(known)) {
        tokens.fail("expected one of the {} so far, but found {}", counted(known, what), in_quotes(word));
    }
    return static_cast<std::size_t>(number > 0 ? number - 1 : static_cast<double>(known) + number);
}

bool FreeFormReader::read(std::string_view statement, Tokenizer& tokens, const std::string& name, Color color) {
    if (statement == "cstype") {
        type_ = tokens.word("a type");
        rational_ = type_ == "rat";
        type_ = rational_ ? tokens.word("a type") : type_;
    } else if (statement == "deg") {
        degrees_[0] = tokens.count("a degree", 1, 1000);
        degrees_[1] = tokens.at_line_end() ? 0 : tokens.count("a degree", 1, 1000);
    } else if (statement == "vp") {
        Vec3 values(0, 0, 1);
        for (int k = 0; k < 3 && !tokens.at_line_end(); ++k) {
            values[k] = tokens.number("a parameter");
        }
        parameter_points_.emplace_back(values.x, values.y, 0, values.z);
    } else if (statement == "surf" || statement == "curv" || statement == "curv2") {
        begin(statement, tokens);
    } else if (statement == "parm") {
        read_parameters(tokens);
    } else if (statement == "hole" || (statement == "trim" && (!trim_.empty() || parameter_curves_.empty()))) {
        blaming(tokens, "", [&] { objects_->meet_trim(in_quotes(statement)); });
    } else if (statement == "trim") {
        read_trim(tokens);
    } else if (statement == "end") {
        blaming(tokens, open_ == "surf" ? "the surface that ends here" : "the curve that ends here",
                [&] { end(name, color); });
    } else {
        return false;
    }
    return true;
}

void FreeFormReader::begin(std::string_view statement, Tokenizer& tokens) {
    if (is_open()) {
        tokens.fail("a curve or surface begins before the last has its \"end\"");
    }
    open_ = statement;
    const bool in_domain = statement == "curv2";
    form_ = {std::vector<SplineAxis>(statement == "surf" ? 2 : 1)};
    for (SplineAxis& axis : std::span(form_.axes).first(in_domain ? 0 : form_.axes.size())) {
        axis.range = Vec2{tokens.number("the start of a range"), tokens.number("the end of a range")};
    }
    do {
        const std::size_t k = read_obj_vertex(tokens, in_domain ? parameter_points_.size() : positions_->size());
        Vec4& point = form_.points.emplace_back(
            in_domain ? parameter_points_[k] : Vec4((*positions_)[k], k < weights_->size() ? (*weights_)[k] : 1));
        point.w = rational_ ? point.w : 1;
        if (!is_valid_weight(point.w)) {
            tokens.fail("vertex {} has the weight {}; it must be from 1e-9 to 1e9", k + 1, point.w);
        }
    } while (!tokens.at_line_end());
}

void FreeFormReader::read_parameters(Tokenizer& tokens) {
    const std::string_view name = tokens.word("u or v");
    if (name != "u" && name != "v") {
        tokens.fail("expected u or v, but found {}", in_quotes(name));
    }
    std::vector<double> values;
    while (!tokens.at_line_end()) {
        values.push_back(tokens.number("a knot"));
    }
    if (const std::size_t axis = name == "u" ? 0 : 1; is_open() && axis < form_.axes.size()) {
        form_.axes[axis].knots = std::move(values);
    }
}

void FreeFormReader::read_trim(Tokenizer& tokens) {
    trim_place_ = tokens;
    do {
        const Vec2 range{tokens.number("the start of a range"), tokens.number("the end of a range")};
        trim_.emplace_back(read_obj_vertex(tokens, parameter_curves_.size(), "curve"), range);
        const std::optional<SplineForm>& curve = parameter_curves_[trim_.back().first];
        trim_points_ += curve ? curve->points.size() : 0;
        if (trim_points_ > max_spline_points) {
            tokens.fail("the trims of the file have more than {} points", max_spline_points);
        }
    } while (!tokens.at_line_end());
}

bool FreeFormReader::is_trimmed_inside() const {
    std::vector<Net> loop;
    for (const auto& [number, range] : trim_) {
        std::optional<SplineForm> curve = parameter_curves_[number];
        if (!curve) {
            return true;
        }
        curve->axes[0].range = Vec2(std::min(range.x, range.y), std::max(range.x, range.y));
        std::vector<Net> nets = bezier_nets(std::move(*curve));
        if (range.x > range.y) {
            std::ranges::reverse(nets);
            std::ranges::for_each(nets, [](Net& net) { std::ranges::reverse(net.points()); });
        }
        std::ranges::move(nets, std::back_inserter(loop));
    }
    return !trim_.empty() && form_.axes.size() == 2 && !is_border(loop, form_);
}

void FreeFormReader::end(const std::string& name, Color color) {
    if (is_open() && (type_.empty() || degrees_[form_.axes.size() - 1] == 0)) {
        fail(R"(there is no "cstype", or no "deg" with a degree for each direction)");
    }
    const bool has_type = type_ == "bezier" || type_ == "bspline";
    const bool is_read = has_type && std::max(degrees_[0], degrees_[1]) <= max_degree;
    for (std::size_t k = 0; k < form_.axes.size() && is_open() && is_read; ++k) {
        form_.axes[k].degree = degrees_[k];
        if (type_ == "bezier") {
            bezier_breaks_to_knots(form_.axes[k]);
        } else if (open_ == "curv") {
            recount_even_knots(form_.axes[k], form_.points.size());
        }
    }
    if (open_ == "curv2") {
        parameter_curves_.push_back(is_read ? std::optional(std::move(form_)) : std::nullopt);
    } else if (is_open() && !is_read) {
        objects_->leave_out(has_type ? fmt::format("a spline of a degree above {}", max_degree)
                                     : fmt::format("a spline of the type {}", in_quotes(type_)));
    } else if (is_open()) {
        if (is_trimmed_inside()) {
            blaming(trim_place_, "", [&] { objects_->meet_trim("\"trim\""); });
        }
        objects_->add(std::move(form_), name, color);
    }
    open_ = {};
    trim_.clear();
}

}  // namespace camber::io
