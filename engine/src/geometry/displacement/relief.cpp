#include "geometry/internal/relief.hpp"

#include <numbers>

#include "geometry/internal/pieces.hpp"
#include "geometry/internal/weld.hpp"

namespace camber {
namespace {

/// The most that is found along u, and along v.
struct Extents {
    Vec2 length{0};
    Vec2 texels{0};
    Vec2 turn{0};  ///< Of the normal.
};

Extents extents_of(const PatchSet& pieces, PatchId piece, const Vec2& map_size) {
    constexpr std::size_t steps = bicubic.u;
    Extents most;
    std::array<Vec3, bicubic.point_count()> normals{};
    for (std::size_t k = 0; k < normals.size(); ++k) {
        const std::size_t i = k / (steps + 1);
        const std::size_t j = k % (steps + 1);
        const Vec2 uv = Vec2(i, j) / double{steps};
        const SurfacePoint point = evaluate(pieces.net(piece), uv);
        const TextureJet jet = texture_jet(pieces, piece, uv);
        normals[k] = point.normal;
        const auto turn = [&](std::size_t back) { return steps * glm::distance(normals[k], normals[k - back]); };
        most = {glm::max(most.length, Vec2(glm::length(point.su), glm::length(point.sv))),
                glm::max(most.texels, Vec2(glm::length(jet[1] * map_size), glm::length(jet[2] * map_size))),
                glm::max(most.turn, Vec2(turn(i > 0 ? steps + 1 : 0), turn(j > 0 ? 1 : 0)))};
    }
    return most;
}

Vec2 on_side(Side side, double t) {
    const double across = side == Side::u1 || side == Side::v1 ? 1 : 0;
    return runs_along_u(side) ? Vec2(t, across) : Vec2(across, t);
}

/// Finds which corners of pieces and ends of edges are one.
class RimJoiner {
public:
    RimJoiner(const PatchSet& pieces, Rims& rims)
        : pieces_(&pieces),
          rims_(&rims),
          same_(4 * pieces.all().count + 2 * rims.edges.size()),
          is_known_(rims.edges.size()) {
        for (const PatchId id : pieces.all()) {
            std::ranges::for_each(all_sides, [&](Side side) { add_side({id, side}); });
        }
    }

    /// Corners are numbered as they are first asked for.
    Rims::Corner corner(std::size_t member, const Vec2& uv) {
        const auto [entry, is_new] = numbers_.try_emplace(same_.find(static_cast<DisjointSets::Member>(member)),
                                                          static_cast<Rims::Corner>(numbers_.size()));
        if (is_new) {
            rims_->corner_uvs.emplace_back(uv);
        }
        return entry->second;
    }

    [[nodiscard]] std::size_t end_of(std::size_t edge, bool last) const {
        return 4 * pieces_->all().count + 2 * edge + (last ? 1 : 0);
    }

private:
    void join(std::size_t a, std::size_t b) {
        same_.join(static_cast<DisjointSets::Member>(a), static_cast<DisjointSets::Member>(b));
    }

    void add_side(PatchSide side) {
        const Line ends = Degrees{1, 1}.side(side.side);
        std::size_t reached = 4 * index(side.patch) + ends[0];
        const auto follow = [&](EdgeId edge, const Vec2& range, bool reversed) {
            join(reached, end_of(index(edge), reversed));
            reached = end_of(index(edge), !reversed);
            if (!is_known_[index(edge)]) {
                is_known_[index(edge)] = true;
                rims_->edges[index(edge)].uv = uv_curve(side, reversed ? Vec2(range.y, range.x) : range);
            }
        };
        if (const EdgeId edge = edge_of(*pieces_, side.patch, side.side); edge < EdgeId::ranged) {
            follow(edge, {0, 1}, pieces_->patch(side.patch).sides[index(side.side)].reversed);
        }
        for (const SegmentUse& use : segment_uses(*pieces_, side.patch)) {
            if (use.side == side.side) {
                follow(edge_of(*pieces_, use), {use.from, use.to}, use.reversed);
            }
        }
        join(reached, 4 * index(side.patch) + ends[1]);
    }

    [[nodiscard]] std::array<Float2, 4> uv_curve(PatchSide side, const Vec2& range) const {
        const TextureJet first = texture_jet(*pieces_, side.patch, on_side(side.side, range.x));
        const TextureJet last = texture_jet(*pieces_, side.patch, on_side(side.side, range.y));
        const std::size_t along = runs_along_u(side.side) ? 1 : 2;
        const double third = (range.y - range.x) / 3;
        return {first[0], first[0] + third * first[along], last[0] - third * last[along], last[0]};
    }

    const PatchSet* pieces_;
    Rims* rims_;
    DisjointSets same_;
    std::vector<bool> is_known_;
    std::unordered_map<DisjointSets::Member, Rims::Corner> numbers_;
};

}  // namespace

PieceRelief relief_of(const PatchSet& pieces, PatchId piece, const Displacement& displacement) {
    const std::optional<HeightMap>& map = displacement.map;
    const Extents most = extents_of(pieces, piece, map ? Vec2(map->width(), map->height()) : Vec2(0));
    const Vec2 waves = displacement.wavelength ? most.length / *displacement.wavelength : Vec2(0);
    // The roots of the second derivatives of the height, and of the height times the normal.
    const Vec2 own = std::sqrt(map ? map->bend() : 0) * most.texels + std::numbers::pi * std::numbers::sqrt2 * waves;
    const Vec2 all = own + most.turn;
    return {(Vec3(all.x * all.x, all.x * all.y, all.y * all.y) +
             Vec3(2 * most.turn.x, most.turn.x + most.turn.y, 2 * most.turn.y)) /
                8.0,
            1.0 / glm::max(glm::max(most.texels, 64.0 * waves), Vec2(4))};
}

std::vector<bool> inward_pieces(const PatchSet& set) {
    const std::vector<bool> patches = patches_to_flip(set);
    std::vector<bool> pieces;
    for (const PatchId piece : set.pieces().all()) {
        pieces.push_back(patches[index(patch_of(set.pieces(), piece))]);
    }
    return pieces;
}

Rims::Rims(const PatchSet& pieces) : edges(edge_count(pieces)), corners(pieces.all().count) {
    RimJoiner joiner(pieces, *this);
    for (const PatchId id : pieces.all()) {
        for (std::size_t k = 0; k < 4; ++k) {
            corners[index(id)][k] = joiner.corner(4 * index(id) + k, texture_jet(pieces, id, Vec2(k >> 1U, k & 1U))[0]);
        }
    }
    for (std::size_t k = 0; k < edges.size(); ++k) {
        edges[k].ends = {joiner.corner(joiner.end_of(k, false), edges[k].uv.front()),
                         joiner.corner(joiner.end_of(k, true), edges[k].uv.back())};
    }
}

}  // namespace camber
