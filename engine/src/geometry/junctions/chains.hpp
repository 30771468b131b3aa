// A chain is a set of open sides that overlaps connect. It becomes one ranged seam.
#pragma once

#include "geometry/junctions/overlaps.hpp"

namespace camber {

/// A corner on a side.
struct Cut {
    double t = 0;
    CornerNumber corner = 0;
};

struct ChainSide {
    PatchSide side;
    Vec2 range{0, 1};         ///< Where it starts and ends on the chain.
    double weight_scale = 1;  ///< What takes its weights to the chain's.
    double length = 0;
    std::vector<Cut> cuts{};  ///< From its start to its end, both included.

    [[nodiscard]] bool reversed() const { return range.x > range.y; }
    [[nodiscard]] double on_chain(double t) const { return SidePart{side, range}.at(t); }
};

struct Chain {
    std::vector<ChainSide> sides;  ///< The longest is first. It runs with the chain, which goes from 0 to 1.
    std::array<CornerNumber, 2> ends{};
    bool is_loop = false;  ///< It comes back to itself, so its parameter is cut open somewhere.
};

struct Chains {
    std::vector<Chain> chains;
    /// By corner: the one that stands for all that coincide with it. The chains name only those.
    std::vector<CornerNumber> merged;
};

/// `pinned` says, for each corner, whether it must not give way to another.
[[nodiscard]] Chains link_chains(const PatchSet& set, const OpenBoundary& boundary, const std::vector<bool>& pinned);

}  // namespace camber
