#include <algorithm>
#include <camber/cpu/tessellate.hpp>
#include <cassert>

#include "cpu/kernel.hpp"

namespace camber::cpu {
namespace {

std::vector<double> grid_lines(Level level) {
    std::vector<double> parameters(segments(level) + 1);
    for (std::size_t k = 0; k < parameters.size(); ++k) {
        parameters[k] = static_cast<double>(k) / segments(level);
    }
    return parameters;
}

/// One thread's working memory.
class Evaluator {
public:
    Evaluator(const Surface& surface, Level level)
        : surface_(&surface), lines_(grid_lines(level)), side_points_(lines_.stride()) {}

    void evaluate(PatchId id, std::span<Float3> positions, std::span<Float3> normals) {
        const NetView bezier = surface_->bezier_net(id, bezier_storage_);
        net_.assign(bezier, surface_->set().placement());
        evaluate_grid(bezier, lines_, positions, normals);
        take_sides_from_seams(surface_->set().patch(id), positions);
    }

private:
    void evaluate_grid(NetView bezier, BasisTable& basis, std::span<Float3> positions, std::span<Float3> normals) {
        if (kernels_.grid(net_, basis, scratch_, positions, normals)) {
            return;
        }
        for (std::size_t k = 0; k < basis.size() * basis.size(); ++k) {
            if (normals[k] == Float3(0)) {
                const Vec2 uv(basis.parameter(k / basis.size()), basis.parameter(k % basis.size()));
                normals[k] = camber::evaluate(bezier, uv).normal;
            }
        }
    }

    /// Neighbours run the same instructions on the same numbers here, whichever way they run the side.
    void take_sides_from_seams(const Patch& patch, std::span<Float3> positions) {
        const Degrees grid{lines_.size() - 1, lines_.size() - 1};
        for (const Side side : all_sides) {
            const Line control = patch.seam_line(side);
            if (surface_->set().seam(patch, side).collapsed) {
                std::ranges::fill(side_points_, net_.points[control.first]);
            } else {
                kernels_.curve(net_, control, lines_, side_points_);
            }
            const Line places = patch.sides[index(side)].reversed ? grid.side(side).reversed() : grid.side(side);
            const std::span points = std::span(side_points_).first(places.count);
            if (places.step == 1) {
                std::ranges::copy(points, &positions[places.first]);
            } else {
                for (std::size_t k = 0; k < points.size(); ++k) {
                    positions[places[k]] = points[k];
                }
            }
        }
    }

    const Surface* surface_;
    Kernels kernels_ = best_kernels();
    BasisTable lines_;
    std::vector<Float3> side_points_;
    std::vector<float> scratch_;
    std::array<Vec3, max_net_size> bezier_storage_{};
    FloatNet net_{};
};

}  // namespace

void evaluate(const Surface& surface, const Layout& layout, PatchRange range, std::span<Float3> positions,
              std::span<Float3> normals) {
    assert(positions.size() >= layout.vertices(layout.all()).count && normals.size() >= positions.size());
    Evaluator evaluator(surface, layout.sampling().level);
    for (const PatchId id : range) {
        const auto [first, count] = layout.vertices({index(id), 1});
        evaluator.evaluate(id, positions.subspan(first, count), normals.subspan(first, count));
    }
}

std::string_view instruction_set() {
    return best_kernels().instruction_set;
}

}  // namespace camber::cpu
