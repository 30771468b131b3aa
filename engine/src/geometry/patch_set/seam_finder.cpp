#include "geometry/patch_set/seam_finder.hpp"

#include <algorithm>
#include <utility>

#include "geometry/bezier/net_lines.hpp"
#include "geometry/families/multi_sided/compiled_patch.hpp"
#include "geometry/internal/point_welder.hpp"

namespace camber {
namespace {

class SeamFinder {
public:
    SeamFinder(const LooseSurfaces& surfaces, double tolerance)
        : patches_(surfaces.patches),
          points_(surfaces.points),
          weights_(surfaces.weights),
          multi_sided_(surfaces.multi_sided),
          tolerance_(tolerance),
          corners_(tolerance, patches_.size()) {
        seams_.reserve(2 * patches_.size());
        older_.reserve(2 * patches_.size());
    }

    void add(PatchId id) {
        Patch& patch = patches_[index(id)];
        // The corner at which each side starts and ends.
        const auto c00 = weld_corner(patch, 0, 0);
        const auto c10 = weld_corner(patch, patch.degrees.u, 0);
        const auto c11 = weld_corner(patch, patch.degrees.u, patch.degrees.v);
        const auto c01 = weld_corner(patch, 0, patch.degrees.v);
        newest_.resize(corners_.size(), none);
        patch.sides = {attach({id, Side::v0}, std::max(c00, c10)), attach({id, Side::u1}, std::max(c10, c11)),
                       attach({id, Side::v1}, std::max(c01, c11)), attach({id, Side::u0}, std::max(c00, c01))};
    }

    /// After all the tensor-product patches.
    void add_multi_sided(PatchId id) {
        CompiledPatch& patch = *multi_sided_[index(patches_[index(id)].object)];
        patch.sides.clear();
        patch.boundaries.resize(patch.blend.ribbons().size());
        for (std::size_t side = 0; side < patch.boundaries.size(); ++side) {
            PiecewiseCurve& curve = patch.boundaries[side] = patch.blend.ribbons()[side].rows[0];
            const auto start = corners_.add(curve.points.front());
            const auto end =
                corners_.add(patch.blend.ribbons()[patch.blend.domain().sides[side].next].rows[0].points.front());
            curve.points.front() = corners_.point(start);
            curve.points.back() = corners_.point(end);
            newest_.resize(corners_.size(), none);
            patch.sides.push_back(attach_curve({id, static_cast<Side>(side)}, curve, std::max(start, end)));
        }
    }

    std::vector<Seam> take_seams() { return std::move(seams_); }

private:
    static constexpr auto none = static_cast<SeamId>(~0U);

    PointWelder::Number weld_corner(const Patch& patch, std::size_t i, std::size_t j) {
        Vec3& corner = points_[patch.first_point + patch.degrees.at(i, j)];
        const auto number = corners_.add(corner);
        corner = corners_.point(number);
        return number;
    }

    [[nodiscard]] Line line_of(PatchSide side) const {
        const Patch& patch = patches_[index(side.patch)];
        Line line = patch.degrees.side(side.side);
        line.first += patch.first_point;
        return line;
    }

    /// If the two lines are the same curve, makes `line` an exact copy of `model`.
    bool snap(Line line, Line model) {
        if (line.count != model.count || points_[line[0]] != points_[model[0]] ||
            points_[line[line.count - 1]] != points_[model[line.count - 1]]) {
            return false;
        }
        for (std::size_t k = 1; k + 1 < line.count; ++k) {
            if (!within(points_[line[k]], points_[model[k]], tolerance_)) {
                return false;
            }
        }
        for (std::size_t k = 1; k + 1 < line.count; ++k) {
            points_[line[k]] = points_[model[k]];
        }
        return true;
    }

    [[nodiscard]] bool have_same_weights(PatchSide a, Line line, PatchSide b, Line model) const {
        const bool rational = patches_[index(a.patch)].family == Family::rational;
        bool same = rational == (patches_[index(b.patch)].family == Family::rational) && line.count == model.count;
        for (std::size_t k = 0; same && rational && k < line.count; ++k) {
            same = std::abs(weights_[line[k]] / weights_[model[k]] - 1) < 1e-13;
        }
        return same;
    }

    /// Empty for a rational side, whose arithmetic a multi-sided patch cannot repeat.
    [[nodiscard]] PiecewiseCurve curve_of(PatchSide side) const {
        const Patch& patch = patches_[index(side.patch)];
        if (patch.family == Family::multi_sided) {
            return multi_sided_[index(patch.object)]->boundaries[index(side.side)];
        }
        const Line line = line_of(side);
        return {line.count - 1, {0, 1}, patch.family == Family::rational ? Polygon{} : get_line(points_, line)};
    }

    /// The degrees and the knots may differ. If there is a twin, `curve` becomes a copy of it.
    SeamUse attach_curve(PatchSide side, PiecewiseCurve& curve, PointWelder::Number later_corner) {
        const double tolerance = 100 * tolerance_ + 1e-6 * bounding_box(curve.points).diagonal();
        for (SeamId id = newest_[later_corner]; id != none; id = older_[index(id)]) {
            Seam& seam = seams_[index(id)];
            PiecewiseCurve model = curve_of(seam.sides[0]);
            for (const bool reversed : {false, true}) {
                bool same = !model.points.empty() &&
                            model.points.front() == (reversed ? curve.points.back() : curve.points.front()) &&
                            model.points.back() == (reversed ? curve.points.front() : curve.points.back());
                for (int k = 1; same && k < 31; ++k) {
                    same = within(model.at(k / 31.0), curve.at(reversed ? 1 - k / 31.0 : k / 31.0), tolerance);
                }
                if (same) {
                    seam.sides[1] = ++seam.side_count == 2 ? side : seam.sides[1];
                    seam.betas = {};
                    curve = std::move(model);
                    return {id, reversed};
                }
            }
        }
        return open_seam({.sides = {side, side}}, later_corner);
    }

    SeamUse open_seam(const Seam& seam, PointWelder::Number later_corner) {
        const auto id = static_cast<SeamId>(seams_.size());
        seams_.push_back(seam);
        older_.push_back(seam.collapsed ? none : std::exchange(newest_[later_corner], id));
        return {id, false};
    }

    /// Seams are listed at their later corner. A pole is the earlier corner of nearly all its seams, so the
    /// lists stay short.
    SeamUse attach(PatchSide side, PointWelder::Number later_corner) {
        const Patch& patch = patches_[index(side.patch)];
        const BetaSource beta = runs_along_u(side.side) ? patch.beta_u : patch.beta_v;
        const Line line = line_of(side);
        const bool collapsed = snap(line, {line.first, 0, line.count});
        for (SeamId id = collapsed ? none : newest_[later_corner]; id != none; id = older_[index(id)]) {
            Seam& seam = seams_[index(id)];
            const Line model = line_of(seam.sides[0]);
            const auto matches = [&](Line own) {
                return have_same_weights(side, own, seam.sides[0], model) && snap(own, model);
            };
            const bool forward = matches(line);
            if (forward || matches(line.reversed())) {
                if (++seam.side_count == 2) {
                    seam.sides[1] = side;
                    seam.betas[1] = beta;
                }
                return {id, !forward};
            }
        }
        return open_seam({.sides = {side, side}, .betas = {beta, beta}, .collapsed = collapsed}, later_corner);
    }

    std::span<Patch> patches_;
    std::span<Vec3> points_;
    std::span<const double> weights_;
    std::span<const std::shared_ptr<CompiledPatch>> multi_sided_;
    double tolerance_;
    PointWelder corners_;
    std::vector<Seam> seams_;
    std::vector<SeamId> newest_;  ///< By corner: the head of its list of seams.
    std::vector<SeamId> older_;   ///< By seam: the next in its list.
};

}  // namespace

std::vector<Seam> find_seams(const LooseSurfaces& surfaces, double tolerance) {
    SeamFinder finder(surfaces, tolerance);
    std::vector<PatchId> multi_sided;
    for (const PatchId id : PatchRange{0, surfaces.patches.size()}) {
        if (const Patch& patch = surfaces.patches[index(id)]; patch.has_net()) {
            finder.add(id);
        } else if (patch.family == Family::multi_sided) {
            multi_sided.push_back(id);
        }
    }
    for (const PatchId id : multi_sided) {
        finder.add_multi_sided(id);
    }
    return finder.take_seams();
}

}  // namespace camber
