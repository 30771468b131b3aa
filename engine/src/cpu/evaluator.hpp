#pragma once

#include <map>

#include "cpu/kernel.hpp"
#include "geometry/internal/plan.hpp"

namespace camber::cpu {

/// Chooses the kernels for each piece, and holds one thread's working memory. A piece gets the same bits in any range.
class Evaluator {
public:
    Evaluator(const Surface& surface, const Layout& layout)
        : surface_(&surface), set_(&surface.set()), layout_(&layout) {}

    /// `out` starts at the first vertex of the range.
    void evaluate(PatchRange range, Vertices out);

private:
    enum class Places : bool { lines, centers };

    /// Pieces with one kind of net and one grid, in rising order.
    struct Group {
        [[nodiscard]] std::span<const PatchId> members() const { return std::span(pieces).first(count); }

        std::array<PatchId, max_lanes> pieces{};
        std::size_t count = 0;
    };

    [[nodiscard]] bool fills_lanes(std::size_t count) const { return 2 * count > kernels_.lanes; }
    [[nodiscard]] std::size_t run_length(PatchRange range) const;
    void evaluate_by_kind(PatchRange range, Vertices out);
    void evaluate_group(const Group& members, Vertices out);
    void evaluate_patch(PatchId id, Vertices out);
    void load(PatchId id);
    void evaluate_grid(BasisTable& rows, BasisTable& columns, Vertices out);
    void evaluate_strips(PatchId id, const Pattern& pattern, Vertices out);
    void evaluate_side(PatchId id, const Pattern& pattern, Side side, std::size_t first, Vertices out);
    void evaluate_segment(PatchId id, const Pattern& pattern, const SegmentStrip& strip, std::size_t first,
                          Vertices out);
    void take_side_from_seam(PatchId id, Side side, BasisTable& basis, Line places, std::span<Float3> positions);
    void evaluate_curve(NetView bezier, Line control, bool in_float, BasisTable& basis, Line places,
                        std::span<Float3> positions);
    BasisTable& table(Division division, Places places = Places::lines);

    const Surface* surface_;
    const PatchSet* set_;
    const Layout* layout_;
    Kernels kernels_ = best_kernels();
    std::map<std::pair<Division, Places>, BasisTable> tables_;
    std::array<BasisTable, 2> ends_{BasisTable({-0.5}), BasisTable({0.5})};
    Polygon segment_points_;
    std::vector<double> segment_weights_;
    Scratch scratch_;
    Scratch loaded_;
    std::vector<Vec3> derived_points_;
    std::vector<double> derived_weights_;
    std::optional<std::array<BezierMatrix, 2>> tension_;
    std::pair<Degrees, Beta> tension_for_;
    // The patch that is evaluated alone.
    std::optional<PatchId> alone_;
    Net rational_;
    NetView bezier_;
    FloatNet bicubic_{};
    NetGroup single_;  ///< Empty if another kernel has it.
};

}  // namespace camber::cpu
