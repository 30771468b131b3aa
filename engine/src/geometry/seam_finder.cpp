#include "geometry/seam_finder.hpp"

#include <algorithm>
#include <utility>

#include "geometry/point_welder.hpp"

namespace camber {
namespace {

class SeamFinder {
public:
    SeamFinder(std::span<Patch> patches, std::span<Vec3> points, double tolerance)
        : patches_(patches), points_(points), tolerance_(tolerance), corners_(tolerance, patches.size()) {
        seams_.reserve(2 * patches.size());
        older_.reserve(2 * patches.size());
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
            const bool forward = snap(line, model);
            if (forward || snap(line.reversed(), model)) {
                if (++seam.side_count == 2) {
                    seam.sides[1] = side;
                    seam.betas[1] = beta;
                }
                return {id, !forward};
            }
        }
        const auto id = static_cast<SeamId>(seams_.size());
        seams_.push_back({.sides = {side, side}, .betas = {beta, beta}, .collapsed = collapsed});
        older_.push_back(collapsed ? none : std::exchange(newest_[later_corner], id));
        return {id, false};
    }

    std::span<Patch> patches_;
    std::span<Vec3> points_;
    double tolerance_;
    PointWelder corners_;
    std::vector<Seam> seams_;
    std::vector<SeamId> newest_;  ///< By corner: the head of its list of seams.
    std::vector<SeamId> older_;   ///< By seam: the next in its list.
};

}  // namespace

std::vector<Seam> find_seams(std::span<Patch> patches, std::span<Vec3> points, double tolerance) {
    SeamFinder finder(patches, points, tolerance);
    for (const PatchId id : PatchRange{0, patches.size()}) {
        finder.add(id);
    }
    return finder.take_seams();
}

}  // namespace camber
