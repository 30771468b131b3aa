#include "geometry/families/multi_sided/compiled_patch.hpp"
#include "geometry/internal/junctions.hpp"
#include "geometry/internal/weld.hpp"

namespace camber {
namespace {

/// Whether walking counterclockwise around the patch follows the seam's direction.
bool follows_seam(const PatchSet& set, PatchSide side) {
    const CompiledPatch* patch = set.multi_sided(side.patch);
    const bool counterclockwise = patch ? !patch->blend.domain().sides[index(side.side)].backward
                                        : set.cage(side.patch) != nullptr || runs_counterclockwise(side.side);
    return counterclockwise != set.sides(side.patch)[index(side.side)].reversed;
}

struct Shell {
    std::vector<PatchId> patches;
    bool closed = true;
};

/// Collects the patches connected to `seed`, marking those that face the other way.
Shell flood(const PatchSet& set, PatchId seed, std::vector<bool>& reached, std::vector<bool>& flipped) {
    Shell shell{{seed}};
    reached[index(seed)] = true;
    for (std::size_t next = 0; next < shell.patches.size(); ++next) {
        const PatchId id = shell.patches[next];
        const auto cross = [&](std::span<const PatchSide> sides, std::size_t count) {
            shell.closed = shell.closed && count > 1;
            const PatchId neighbour = count == 2 ? sides[sides[0].patch == id ? 1 : 0].patch : id;
            if (!reached[index(neighbour)]) {
                reached[index(neighbour)] = true;
                const bool disagree = follows_seam(set, sides[0]) == follows_seam(set, sides[1]);
                flipped[index(neighbour)] = flipped[index(id)] != disagree;
                shell.patches.push_back(neighbour);
            }
        };
        for (const SeamUse& use : set.sides(id)) {
            if (const Seam& seam = set.seams()[index(use.seam)]; !seam.collapsed && !seam.ranged) {
                cross(seam.sides, seam.side_count);
            }
        }
        for (const SegmentUse& use : segment_uses(set, id)) {
            const std::vector<PatchSide>& sides = set.junctions()->curve(use.curve).sides;
            cross(sides, sides.size());
        }
    }
    return shell;
}

}  // namespace

std::vector<bool> patches_to_flip(const PatchSet& set, std::span<const double> volumes) {
    std::vector<bool> reached(set.patches().size());
    std::vector<bool> flipped(set.patches().size());
    for (const PatchId seed : set.all()) {
        if (reached[index(seed)]) {
            continue;
        }
        const Shell shell = flood(set, seed, reached, flipped);
        double vote = 0;
        for (const PatchId id : shell.patches) {
            vote += (flipped[index(id)] ? -1 : 1) * (shell.closed ? volumes[index(id)] : 1);
        }
        for (const PatchId id : shell.patches) {
            flipped[index(id)] = flipped[index(id)] != (vote < 0);
        }
    }
    return flipped;
}

}  // namespace camber
