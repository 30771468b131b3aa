#include "geometry/families/multi_sided/compiled_patch.hpp"
#include "geometry/internal/bernstein.hpp"
#include "geometry/internal/junctions.hpp"
#include "geometry/internal/pieces.hpp"
#include "geometry/internal/weld.hpp"

#include <algorithm>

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

constexpr std::size_t hull_steps = 3;

/// A grid of points on a net, in local coordinates.
std::array<std::array<Vec3, hull_steps + 1>, hull_steps + 1> coarse_grid(NetView net, const Placement& placement) {
    static const auto basis = [] {
        std::array<std::array<Weights, hull_steps + 1>, max_degree + 1> table{};
        for (std::size_t k = 0; k < table.size() * (hull_steps + 1); ++k) {
            table[k / (hull_steps + 1)][k % (hull_steps + 1)] =
                bernstein(k / (hull_steps + 1), static_cast<double>(k % (hull_steps + 1)) / hull_steps);
        }
        return table;
    }();
    std::array<std::array<Vec3, hull_steps + 1>, hull_steps + 1> grid{};
    for (std::size_t row = 0; row <= hull_steps; ++row) {
        std::array<Vec4, hull_steps + 1> sums{};
        for (std::size_t j = 0; j <= net.degrees.v; ++j) {
            Vec4 point(0);
            for (std::size_t i = 0; i <= net.degrees.u; ++i) {
                point += basis[net.degrees.u][row][i] * net.weight(net.degrees.at(i, j)) *
                         Vec4(net(i, j) - placement.origin, 1);
            }
            for (std::size_t column = 0; column <= hull_steps; ++column) {
                sums[column] += basis[net.degrees.v][column][j] * point;
            }
        }
        std::ranges::transform(sums, grid[row].begin(),
                               [&](const Vec4& sum) { return Vec3(sum) / (sum.w * placement.scale); });
    }
    return grid;
}

/// Sums over a coarse mesh of some patches, without tension.
struct Hull {
    void add(const PatchSet& pieces, PatchId patch, double sign) {
        for (const PatchId id : pieces_of(pieces, {index(patch), 1})) {
            const auto grid = coarse_grid(pieces.net(id), pieces.placement());
            for (std::size_t k = 0; k < hull_steps * hull_steps; ++k) {
                const auto corner = [&](std::size_t i, std::size_t j) {
                    return grid[k / hull_steps + i][k % hull_steps + j];
                };
                const Vec3 own = sign / 2 * glm::cross(corner(1, 1) - corner(0, 0), corner(0, 1) - corner(1, 0));
                const Vec3 middle = (corner(0, 0) + corner(0, 1) + corner(1, 0) + corner(1, 1)) / 4.0;
                *this += {own, glm::length(own) * middle, glm::length(own), glm::dot(middle, own) / 3};
            }
        }
    }

    void operator+=(const Hull& other) {
        opening += other.opening;
        moment += other.moment;
        area += other.area;
        cones += other.cones;
    }

    /// Of the cones from its centre. It is negative if it faces inward.
    [[nodiscard]] double volume() const { return cones - glm::dot(moment / area, opening) / 3; }
    /// A hemisphere is not: its opening is half of its area.
    [[nodiscard]] bool is_nearly_closed() const {
        return glm::length(opening) < 0.35 * area && std::abs(volume()) > 0.01 * area * std::sqrt(area);
    }

    Vec3 opening{0};  ///< The sum of the area vectors.
    Vec3 moment{0};
    double area = 0;
    double cones = 0;  ///< From the origin.
};

void turn_over(const Shell& shell, std::vector<bool>& flipped) {
    std::ranges::for_each(shell.patches, [&](PatchId id) { flipped[index(id)].flip(); });
}

/// A sheet that helps to close the other open pieces, like the lid of a pot, is turned with them.
void turn_open_shells_outward(const PatchSet& set, std::span<const Shell> shells, std::vector<bool>& flipped) {
    std::vector<Hull> hulls(shells.size());
    Hull all;
    for (std::size_t k = 0; k < shells.size(); ++k) {
        std::ranges::for_each(shells[k].patches,
                              [&](PatchId id) { hulls[k].add(set.pieces(), id, flipped[index(id)] ? -1 : 1); });
        all += hulls[k];
    }
    for (std::size_t k = 0; k < shells.size(); ++k) {
        const bool is_lid =
            all.is_nearly_closed() && glm::length(all.opening) < glm::length(all.opening - hulls[k].opening);
        if (hulls[k].is_nearly_closed() ? hulls[k].volume() < 0 : is_lid && all.volume() < 0) {
            turn_over(shells[k], flipped);
        }
    }
}

}  // namespace

std::vector<bool> patches_to_flip(const PatchSet& set, std::span<const double> volumes, bool flip) {
    std::vector<bool> reached(set.patches().size());
    std::vector<bool> flipped(set.patches().size());
    std::vector<Shell> open;
    for (const PatchId seed : set.all()) {
        if (reached[index(seed)]) {
            continue;
        }
        Shell shell = flood(set, seed, reached, flipped);
        double vote = 0;
        for (const PatchId id : shell.patches) {
            vote += (flipped[index(id)] ? -1 : 1) * (shell.closed ? volumes[index(id)] : 1);
        }
        if (vote < 0) {
            turn_over(shell, flipped);
        }
        if (!shell.closed) {
            open.push_back(std::move(shell));
        }
    }
    turn_open_shells_outward(set, open, flipped);
    if (flip) {
        flipped.flip();
    }
    return flipped;
}

std::vector<bool> patches_to_flip(const PatchSet& set) {
    std::vector<double> volumes;
    for (const PatchId id : set.all()) {
        Hull hull;
        hull.add(set.pieces(), id, 1);
        volumes.push_back(hull.cones);
    }
    return patches_to_flip(set, volumes, false);
}

}  // namespace camber
