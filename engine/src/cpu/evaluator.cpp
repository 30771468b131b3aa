#include "cpu/evaluator.hpp"

#include <algorithm>

namespace camber::cpu {
namespace {

bool is_plain_bicubic(NetView net) {
    return net.degrees == bicubic && !net.is_rational();
}

bool suits_float(NetView net) {
    return has_mild_weights(net, {0, 1, net.points.size()});
}

/// Gives the points that a kernel has left without a normal the one of the double-precision evaluator.
void fill_in_normals(NetView bezier, const BasisTable& rows, const BasisTable& columns, std::span<Float3> normals) {
    for (std::size_t k = 0; k < rows.size() * columns.size(); ++k) {
        if (normals[k] == Float3(0)) {
            const Vec2 uv(rows.parameter(k / columns.size()), columns.parameter(k % columns.size()));
            normals[k] = camber::evaluate(bezier, uv).normal;
        }
    }
}

}  // namespace

void Evaluator::evaluate(PatchRange range, Vertices out) {
    while (range.count > 0) {
        const std::size_t in_lanes = group_size(range);
        const PatchRange next{range.first, std::max<std::size_t>(in_lanes, 1)};
        in_lanes > 0 ? evaluate_group(next, out) : evaluate_patch(*next.begin(), out);
        out = out.from(layout_->vertices(next).count);
        range = {range.first + next.count, range.count - next.count};
    }
}

/// How many patches from the start of the range get a lane each. A bicubic's own kernel wins once its rows fill the
/// lanes, and rounds otherwise, so for bicubics only the level decides.
std::size_t Evaluator::group_size(PatchRange range) const {
    if (layout_->plan() != nullptr || layout_->sampling().diagonal == Diagonal::cross) {
        return 0;
    }
    const NetView first = set_->net(*range.begin());
    if (is_plain_bicubic(first) && segments(std::get<Level>(layout_->sampling().density)) >= 16) {
        return 0;
    }
    std::size_t count = 0;
    for (const PatchId id : PatchRange{range.first, std::min(range.count, kernels_.lanes)}) {
        const Patch& patch = set_->patch(id);
        const bool is_rational = patch.family == Family::rational;
        if (patch.degrees != first.degrees || is_rational != first.is_rational() ||
            (is_rational && !suits_float(set_->net(id)))) {
            break;
        }
        ++count;
    }
    return is_plain_bicubic(first) || 2 * count > kernels_.lanes ? count : 0;
}

void Evaluator::evaluate_group(PatchRange range, Vertices out) {
    const NetView first = set_->net(*range.begin());
    const std::size_t size = first.points.size();
    const std::optional<Beta> beta = plain_beta(*surface_, *range.begin());
    bool shares_beta = beta.has_value();
    for (const PatchId id : PatchRange{range.first + 1, range.count - 1}) {
        shares_beta = shares_beta && plain_beta(*surface_, id) == beta;
    }
    NetGroup group{first.degrees, first.is_rational()};
    derived_points_.resize(std::max(derived_points_.size(), range.count * size));
    derived_weights_.resize(derived_points_.size());
    for (const PatchId id : range) {
        const std::span points = std::span(derived_points_).subspan(group.count * size, size);
        const std::span weights = std::span(derived_weights_).subspan(group.count * size, size);
        if (shares_beta) {
            // Points and weights are numbered alike.
            const std::size_t offset = set_->patch(id).first_point - set_->patch(*range.begin()).first_point;
            group.points[group.count] = first.points.data() + offset;
            group.weights[group.count++] = group.rational ? first.weights.data() + offset : nullptr;
        } else if (!group.rational) {
            group.add(surface_->bezier_net(id, points));
        } else {
            const Net net = surface_->bezier_net(id);
            std::ranges::copy(net.points(), points.begin());
            std::ranges::copy(net.weights(), weights.begin());
            group.add({group.degrees, points, weights});
        }
    }
    if (beta && shares_beta && *beta != Beta{}) {
        if (std::exchange(tension_for_, {group.degrees, *beta}) != std::pair(group.degrees, *beta) || !tension_) {
            tension_ = {BezierMatrix(group.degrees.u, beta->u), BezierMatrix(group.degrees.v, beta->v)};
        }
        group.tension = &*tension_;
    }
    kernels_.load_group(group, set_->placement(), loaded_);
    BasisTable& lines = table(pattern_of(*layout_, *range.begin()).grid.u);
    if (kernels_.group_grids(group, loaded_, lines, scratch_, out)) {
        return;
    }
    for (const PatchId id : range) {
        const std::size_t count = lines.size() * lines.size();
        if (std::ranges::count(out.normals.first(count), Float3(0)) > 0) {
            group.rational ? evaluate_patch(id, out)
                           : fill_in_normals(surface_->bezier_net(id), lines, lines, out.normals);
        }
        out = out.from(count);
    }
}

void Evaluator::load(PatchId id) {
    if (set_->net(id).is_rational()) {
        rational_ = surface_->bezier_net(id);
        bezier_ = rational_;
    } else {
        derived_points_.resize(std::max(derived_points_.size(), set_->net(id).points.size()));
        bezier_ = surface_->bezier_net(id, derived_points_);
    }
    single_.count = 0;
    if (is_plain_bicubic(bezier_)) {
        kernels_.load_bicubic(bezier_, set_->placement(), bicubic_);
    } else if (suits_float(set_->net(id))) {
        single_ = {bezier_.degrees, bezier_.is_rational()};
        single_.add(bezier_);
        kernels_.load_group(single_, set_->placement(), loaded_);
    }
}

void Evaluator::evaluate_patch(PatchId id, Vertices out) {
    load(id);
    const Pattern pattern = pattern_of(*layout_, id);
    const Diagonal diagonal = layout_->sampling().diagonal;
    evaluate_grid(table(pattern.grid.u), table(pattern.grid.v), out);
    if (diagonal == Diagonal::cross) {
        evaluate_grid(table(pattern.grid.u, Places::centers), table(pattern.grid.v, Places::centers),
                      out.from(pattern.grid_size()));
    }
    const bool has_strips = pattern.has_strips();
    // The bicubic kernel gives its sides the bits of their seams by itself.
    const bool needs_seams = !is_plain_bicubic(bezier_);
    if (!has_strips && !needs_seams) {
        return;
    }
    for (const Side side : all_sides) {
        Line places = Degrees{pattern.inner().x, pattern.inner().y}.side(side);
        if (has_strips) {
            if (!pattern.has_whole_strip(side)) {
                continue;
            }
            places = {pattern.side_start(index(side), diagonal), 1, pattern.sides[index(side)].segments() + 1};
            evaluate_strip(pattern, side, places.first, out);
        }
        if (needs_seams) {
            take_side_from_seam(id, side, table(pattern.sides[index(side)]), places, out.positions);
        }
    }
    if (!pattern.segments.empty()) {
        evaluate_segments(pattern, pattern.side_start(4, diagonal), out);
    }
}

/// A rational patch with a short normal has many, at a pole or because it is thin, so all of it is done again in
/// double.
void Evaluator::evaluate_grid(BasisTable& rows, BasisTable& columns, Vertices out) {
    const bool done = is_plain_bicubic(bezier_)
                          ? kernels_.bicubic_grid(bicubic_, rows, columns, scratch_, out)
                          : single_.count > 0 && kernels_.grid(single_, loaded_, rows, columns, scratch_, out);
    if (!done && !(bezier_.is_rational() && kernels_.wide_grid(bezier_, set_->placement(), rows, columns, out))) {
        fill_in_normals(bezier_, rows, columns, out.normals);
    }
}

/// `out` starts at the patch's grid. All sides along a segment run the same kernel on the same curve.
void Evaluator::evaluate_segments(const Pattern& pattern, std::size_t first, Vertices out) {
    for (const SegmentStrip& strip : pattern.segments) {
        const NetView curve = surface_->junction_moves()->moved(set_->junctions()->curve(strip.use.curve),
                                                                segment_points_, segment_weights_);
        BasisTable& basis = table(Division::whole(strip.level));
        side_points_.resize(basis.stride());
        const auto kernel = suits_float(curve) ? kernels_.curve : kernels_.wide_curve;
        kernel(curve, {0, 1, curve.points.size()}, set_->placement(), basis, side_points_);

        const Division along = pattern.grid.along(strip.use.side);
        const Vec2 lines = Vec2(strip.use.from, strip.use.to) * static_cast<double>(along.segments());
        const bool is_on_grid = along == Division::whole(along.segments()) && lines.x == std::floor(lines.x) &&
                                lines.y == lines.x + strip.level;
        const Line border = Degrees{pattern.inner().x, pattern.inner().y}.side(strip.use.side);
        for (std::uint32_t place = 0; place <= strip.level; ++place, ++first) {
            out.positions[first] = side_points_[strip.use.reversed ? strip.level - place : place];
            out.normals[first] =
                is_on_grid
                    ? out.normals[border[static_cast<std::size_t>(lines.x) + place]]
                    : Float3(camber::evaluate(bezier_, point_of_side(strip.use.side, strip.parameter(place))).normal);
        }
    }
}

/// `out` starts at the patch's grid.
void Evaluator::evaluate_strip(const Pattern& pattern, Side side, std::size_t first, Vertices out) {
    if (pattern.sides[index(side)] == pattern.grid.along(side)) {
        const Line border = Degrees{pattern.inner().x, pattern.inner().y}.side(side);
        for (std::size_t k = 0; k < border.count; ++k) {
            out.positions[first + k] = out.positions[border[k]];
            out.normals[first + k] = out.normals[border[k]];
        }
        return;
    }
    BasisTable& along = table(pattern.sides[index(side)]);
    BasisTable& end = ends_[side == Side::v0 || side == Side::u0 ? 0 : 1];
    evaluate_grid(runs_along_u(side) ? along : end, runs_along_u(side) ? end : along, out.from(first));
}

BasisTable& Evaluator::table(Division division, Places places) {
    const std::pair key{division, places};
    if (const auto known = tables_.find(key); known != tables_.end()) {
        return known->second;
    }
    std::vector<double> centred(division.segments() + (places == Places::lines ? 1 : 0));
    for (std::uint32_t k = 0; k < centred.size(); ++k) {
        centred[k] =
            places == Places::lines ? division.centred(k) : (division.centred(k) + division.centred(k + 1)) / 2;
    }
    return tables_.emplace(key, std::move(centred)).first->second;
}

/// Neighbours run the same instructions on the same numbers here, whichever way they run the side.
void Evaluator::take_side_from_seam(PatchId id, Side side, BasisTable& basis, Line places,
                                    std::span<Float3> positions) {
    const Line control = set_->patch(id).seam_line(side);
    side_points_.resize(basis.stride());
    const auto kernel = has_mild_weights(set_->net(id), control) ? kernels_.curve : kernels_.wide_curve;
    kernel(bezier_, control, set_->placement(), basis, side_points_);
    places = set_->patch(id).sides[index(side)].reversed ? places.reversed() : places;
    for (std::size_t k = 0; k < places.count; ++k) {
        positions[places[k]] = side_points_[k];
    }
}

}  // namespace camber::cpu
