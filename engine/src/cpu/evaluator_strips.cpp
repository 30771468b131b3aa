// The vertices that a piece has beside its grid. Here `out` starts at that grid, which is done.
#include "cpu/evaluator.hpp"

namespace camber::cpu {

void Evaluator::evaluate_strips(PatchId id, const Pattern& pattern, Vertices out) {
    if (!pattern.has_strips()) {
        return;
    }
    std::size_t first = pattern.side_start(0, layout_->sampling().diagonal);
    for (const Side side : all_sides) {
        if (pattern.has_whole_strip(side)) {
            evaluate_side(id, pattern, side, first, out);
            first += pattern.sides[index(side)].segments() + 1;
        }
    }
    for (const SegmentStrip& strip : pattern.segments) {
        evaluate_segment(id, pattern, strip, first, out);
        first += strip.level + 1;
    }
}

void Evaluator::evaluate_side(PatchId id, const Pattern& pattern, Side side, std::size_t first, Vertices out) {
    if (pattern.sides[index(side)] == pattern.grid.along(side)) {
        const Line border = pattern.border(side);
        for (std::size_t k = 0; k < border.count; ++k) {
            out.positions[first + k] = out.positions[border[k]];
            out.normals[first + k] = out.normals[border[k]];
        }
        return;
    }
    load(id);
    BasisTable& along = table(pattern.sides[index(side)]);
    BasisTable& end = ends_[side == Side::v0 || side == Side::u0 ? 0 : 1];
    evaluate_grid(runs_along_u(side) ? along : end, runs_along_u(side) ? end : along, out.from(first));
    if (!is_plain_bicubic(bezier_)) {
        take_side_from_seam(id, side, along, {first, 1, along.size()}, out.positions);
    }
}

/// All sides along a segment run the same kernel on the same curve.
void Evaluator::evaluate_segment(PatchId id, const Pattern& pattern, const SegmentStrip& strip, std::size_t first,
                                 Vertices out) {
    const NetView curve =
        surface_->junction_moves()->moved(set_->junctions()->curve(strip.use.curve), segment_points_, segment_weights_);
    const Line places{first, 1, strip.level + 1};
    evaluate_curve(curve, {0, 1, curve.points.size()}, suits_float(curve), table(Division::whole(strip.level)),
                   strip.use.reversed ? places.reversed() : places, out.positions);

    const Division along = pattern.grid.along(strip.use.side);
    const Vec2 lines = Vec2(strip.use.from, strip.use.to) * static_cast<double>(along.segments());
    const auto first_line = static_cast<std::uint32_t>(lines.x);
    if (along == Division::whole(along.segments()) && lines == Vec2(first_line, first_line + strip.level)) {
        const Line border = pattern.border(strip.use.side);
        for (std::uint32_t place = 0; place <= strip.level; ++place) {
            out.normals[first + place] = out.normals[border[first_line + place]];
        }
        return;
    }
    load(id);
    for (std::uint32_t place = 0; place <= strip.level; ++place) {
        out.normals[first + place] =
            camber::evaluate(bezier_, point_of_side(strip.use.side, strip.parameter(place))).normal;
    }
}

}  // namespace camber::cpu
