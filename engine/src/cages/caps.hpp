#pragma once

#include <unordered_map>

#include "cages/cell_nets.hpp"
#include "cages/glue.hpp"

namespace camber::cages {

/// Points as weights of some vertices, which rise.
struct Weighted {
    /// Weights of these vertices, in any order, become rows that have all of `vertices`.
    [[nodiscard]] Rows widened(const Rows& rows, std::span<const Cage::Index> of) const;

    std::vector<Cage::Index> vertices;
    Rows smooth{};
    Rows taut{};
};

/// The finished nets of cells: those of caps are glued.
class Caps {
public:
    Caps(const LimitSurface& limit, CellPlan& plan) : limit_(&limit), plan_(&plan), nets_(limit) {}

    /// Halves the caps that are further from the limit surface than this, in the present pose, down to 1/64 of a
    /// quarter. Returns the largest distance that is left.
    double refine(double distance);

    /// `surface` is the weights of its face. What it shares with other caps is kept until each has been asked for.
    [[nodiscard]] Weighted net(const PlannedCell& cell, FaceSurface& surface);

    [[nodiscard]] const CellNets& nets() const { return nets_; }

private:
    struct Kept {
        Weighted rows;
        std::size_t uses_left;
    };

    [[nodiscard]] const Glue& glue(const Sector& sector);
    /// By cap, for all those of the sectors.
    [[nodiscard]] std::map<std::size_t, double> distances(std::span<const Sector* const> sectors);
    [[nodiscard]] Weighted unglued(const PlannedCell& cell, FaceSurface& surface);
    [[nodiscard]] Weighted moves_of(const Sector& sector);
    [[nodiscard]] const Weighted& kept_cap(const PlannedCell& cell);

    const LimitSurface* limit_;
    CellPlan* plan_;
    CellNets nets_;
    std::map<std::pair<Sector::Kind, std::size_t>, Glue> glues_;
    std::unordered_map<std::size_t, Weighted> caps_;
    std::unordered_map<const Sector*, Kept> moves_;
};

}  // namespace camber::cages
