#include "cpu/evaluator.hpp"

#include <algorithm>

namespace camber::cpu {
namespace {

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
    if (layout_->plan() != nullptr) {
        evaluate_by_kind(range, out);
        return;
    }
    while (range.count > 0) {
        const std::size_t in_lanes = run_length(range);
        const PatchRange next{range.first, std::max<std::size_t>(in_lanes, 1)};
        if (in_lanes > 0) {
            Group group;
            for (const PatchId id : next) {
                group.pieces[group.count++] = id;
            }
            evaluate_group(group, out);
        } else {
            evaluate_patch(*next.begin(), out);
        }
        out = out.from(layout_->vertices(next).count);
        range = {range.first + next.count, range.count - next.count};
    }
}

/// Under a plan, neighbours seldom have one kind of net and one grid. So each waits for others like it to fill the
/// lanes.
void Evaluator::evaluate_by_kind(PatchRange range, Vertices out) {
    const LayoutPlan& plan = *layout_->plan();
    const auto vertices_of = [&](PatchId id) {
        return out.from(plan.first_vertex[index(id)] - plan.first_vertex[range.first]);
    };
    const auto finish = [&](Group& group) {
        const bool in_lanes = fills_lanes(group.count);
        if (in_lanes) {
            evaluate_group(group, vertices_of(group.pieces[0]));
        }
        for (const PatchId id : group.members()) {
            in_lanes ? evaluate_strips(id, plan.patterns[index(id)], vertices_of(id))
                     : evaluate_patch(id, vertices_of(id));
        }
        group.count = 0;
    };
    std::map<std::tuple<Degree, Degree, bool, Division, Division>, Group> waiting;
    for (const PatchId id : range) {
        const NetView net = set_->net(id);
        if (is_plain_bicubic(net) || !suits_float(net) || layout_->sampling().diagonal == Diagonal::cross) {
            evaluate_patch(id, vertices_of(id));
            continue;
        }
        const Grid grid = plan.patterns[index(id)].grid;
        Group& group = waiting[{net.degrees.u, net.degrees.v, net.is_rational(), grid.u, grid.v}];
        group.pieces[group.count++] = id;
        if (group.count == kernels_.lanes) {
            finish(group);
        }
    }
    for (auto& [kind, group] : waiting) {
        finish(group);
    }
}

/// How many patches from the start of the range get a lane each. A bicubic's own kernel wins once its rows fill the
/// lanes, and rounds otherwise, so for bicubics only the level decides.
std::size_t Evaluator::run_length(PatchRange range) const {
    if (layout_->sampling().diagonal == Diagonal::cross) {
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
    return is_plain_bicubic(first) || fills_lanes(count) ? count : 0;
}

/// Only their grids. `out` starts at the first.
void Evaluator::evaluate_group(const Group& members, Vertices out) {
    const PatchId leader = members.pieces[0];
    const NetView first = set_->net(leader);
    const Pattern pattern = pattern_of(*layout_, leader);
    const LayoutPlan* plan = layout_->plan();
    const std::size_t size = first.points.size();
    const std::optional<Beta> beta = plain_beta(*surface_, leader);
    bool shares_beta = beta.has_value();
    for (const PatchId id : members.members().subspan(1)) {
        shares_beta = shares_beta && plain_beta(*surface_, id) == beta;
    }
    NetGroup group{first.degrees, first.is_rational()};
    derived_points_.resize(std::max(derived_points_.size(), members.count * size));
    derived_weights_.resize(derived_points_.size());
    for (const PatchId id : members.members()) {
        group.first_vertices[group.count] = plan ? plan->first_vertex[index(id)] - plan->first_vertex[index(leader)]
                                                 : group.count * pattern.grid_size();
        const std::span points = std::span(derived_points_).subspan(group.count * size, size);
        const std::span weights = std::span(derived_weights_).subspan(group.count * size, size);
        if (shares_beta) {
            // Points and weights are numbered alike.
            const std::size_t offset = set_->patch(id).first_point - set_->patch(leader).first_point;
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
    alone_.reset();
    BasisTable& rows = table(pattern.grid.u);
    BasisTable& columns = table(pattern.grid.v);
    if (kernels_.group_grids(group, loaded_, rows, columns, scratch_, out)) {
        return;
    }
    for (std::size_t lane = 0; lane < members.count; ++lane) {
        const PatchId id = members.pieces[lane];
        const Vertices own = out.from(group.first_vertices[lane]);
        if (std::ranges::count(own.normals.first(pattern.grid_size()), Float3(0)) > 0) {
            group.rational ? evaluate_patch(id, own)
                           : fill_in_normals(surface_->bezier_net(id), rows, columns, own.normals);
        }
    }
}

void Evaluator::load(PatchId id) {
    if (std::exchange(alone_, id) == id) {
        return;
    }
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
    // The bicubic kernel gives its sides the bits of their seams by itself.
    for (std::size_t k = 0; k < all_sides.size() && !is_plain_bicubic(bezier_); ++k) {
        const Side side = all_sides[k];
        take_side_from_seam(id, side, table(pattern.grid.along(side)), pattern.border(side), out.positions);
    }
    evaluate_strips(id, pattern, out);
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
    evaluate_curve(bezier_, control, has_mild_weights(set_->net(id), control), basis,
                   set_->patch(id).sides[index(side)].reversed ? places.reversed() : places, positions);
}

void Evaluator::evaluate_curve(NetView bezier, Line control, bool in_float, BasisTable& basis, Line places,
                               std::span<Float3> positions) {
    const std::span points(scratch_.points(basis.stride()), basis.stride());
    (in_float ? kernels_.curve : kernels_.wide_curve)(bezier, control, set_->placement(), basis, points);
    for (std::size_t k = 0; k < places.count; ++k) {
        positions[places[k]] = points[k];
    }
}

}  // namespace camber::cpu
