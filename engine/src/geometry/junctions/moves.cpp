#include "geometry/internal/families.hpp"
#include "geometry/internal/junctions.hpp"

namespace camber {

JunctionMoves::JunctionMoves(const PatchSet& set, Beta shared) : origin_(set.bounds().center()), shared_(shared) {
    for (const JunctionCurve& curve : set.junctions()->curves) {
        std::vector<Vec4>& moves = moves_.emplace_back(curve.taut_points.empty() ? curve.points.size() : 0, Vec4(0));
        const double beta = curve.beta.resolve(shared);
        if (beta == 0 || !curve.taut_points.empty()) {
            continue;
        }
        Polygon numerator;
        Polygon weights;
        for (std::size_t k = 0; k < moves.size(); ++k) {
            moves[k] = -curve.net().weight(k) * Vec4(curve.points[k] - origin_, 1);
            numerator.emplace_back(-moves[k]);
            weights.emplace_back(-moves[k].w);
        }
        beta_to_bezier(numerator, beta);
        beta_to_bezier(weights, beta);
        for (std::size_t k = 0; k < moves.size(); ++k) {
            moves[k] += Vec4(numerator[k], weights[k].x);
        }
    }
}

void JunctionMoves::apply(std::span<const Stencil> stencils, std::span<Vec3> points, std::span<double> weights) const {
    for (std::size_t k = 0; k < stencils.size(); ++k) {
        Vec4 move(0);
        for (const auto& [curve, point, factor] : stencils[k]) {
            move += factor * moves_[index(curve)][point];
        }
        points[k] += (Vec3(move) - move.w * (points[k] - origin_)) / (1 + move.w);
        if (!weights.empty()) {
            weights[k] *= 1 + move.w;
        }
    }
}

NetView JunctionMoves::moved(const JunctionCurve& segment, Polygon& points, std::vector<double>& weights) const {
    if (segment.stencils.empty() && segment.beta.resolve(shared_) == 0) {
        return segment.net();
    }
    points = segment.points;
    weights = segment.weights;
    draw_taut(points, segment.taut_points, segment.beta.resolve(shared_));
    apply(segment.stencils, points, weights);
    return {{points.size() - 1, 0}, points, weights};
}

}  // namespace camber
