#include "vulkan/model/packing.hpp"

#include <algorithm>
#include <bit>

#include "base/ranges.hpp"
#include "geometry/internal/edges.hpp"
#include "vulkan/device/owned.hpp"

namespace camber::vulkan {
namespace {

static_assert(index(EdgeId::collapsed) == shader::collapsed_edge && index(EdgeId::ranged) == shader::ranged_edge);

/// Where a record's points are.
struct NetPlace {
    std::uint32_t first = 0;
    std::uint32_t weights = 0;  ///< Their offset from the points, or 0.
    std::uint32_t taut = 0;     ///< The same for its taut points.
};

/// Visits the records in their order.
template <class OnPiece, class OnCurve>
void for_each_record(const PatchSet& set, const PartitionPlan& plan, const OnPiece& on_piece, const OnCurve& on_curve) {
    std::size_t next = 0;
    const auto take = [&](const NetKind& kind) {
        return NetPlace{narrow(std::exchange(next, next + kind.room())), narrow(kind.weights_offset()),
                        narrow(kind.taut_offset())};
    };
    for (const Batch& batch : plan.batches) {
        for (std::size_t k = 0; k < batch.records.count; ++k) {
            on_piece(plan.piece(batch.records.first + k), take(batch.kind));
        }
    }
    for (const CurveId id : plan.curves) {
        on_curve(id, take(kind_of(set.junctions()->curve(id))));
    }
}

shader::PatchRecord pack_record(const PatchSet& set, PatchId piece, NetPlace place) {
    const Patch& patch = set.patch(piece);
    const std::array shares = level_shares(set, piece);
    const auto lacking = [](LevelShare share) { return narrow(index(LevelShare::whole) - index(share)); };
    shader::PatchRecord record{.first_point = place.first,
                               .shape = narrow(patch.degrees.u | patch.degrees.v << shader::camber_shape_degree_v |
                                               index(patch.tension) << shader::camber_shape_tension) |
                                        to_flag(needs_equal_levels(patch)) << shader::camber_shape_equal_levels |
                                        (lacking(shares[0]) | lacking(shares[1]) << 4U) << shader::camber_shape_shares,
                               .beta = pack({patch.beta_u.code(), patch.beta_v.code()})};
    for (std::size_t side = 0; side < 4 && patch.degrees.v > 0; ++side) {
        const Seam& seam = set.seam(patch, all_sides[side]);
        const auto [a, b] = row_betas(seam);
        record.shape |= (to_flag(patch.sides[side].reversed) << shader::camber_shape_reversed |
                         to_flag(seam.collapsed) << shader::camber_shape_collapsed |
                         to_flag(seam.solved && !seam.collapsed) << shader::camber_shape_solved)
                        << side;
        record.seam_betas[side] = pack({a.code(), b.code()});
    }
    return record;
}

/// See shader::camber_origin_size.
void pack_origins(const PatchSet& set, const PartitionPlan& plan, const Batch& batch, std::span<Quad> quads) {
    const std::span pieces = std::span(plan.sorted_pieces).subspan(batch.records.first, batch.records.count);
    const auto patch = [&](PatchId piece) { return patch_of(set, piece); };
    for (const PatchId piece : pieces) {
        const std::span siblings = with_key(pieces, patch(piece), patch);
        const AttributeNet& net = place_of(set, piece)->attributes;
        Box box;
        std::ranges::for_each(net, [&](const Attributes& point) { box.add(Vec3(point)); });
        quads[0] = {narrow(index(patch(piece))),
                    narrow(batch.records.first + static_cast<std::size_t>(siblings.begin() - pieces.begin())),
                    narrow(siblings.size())};
        quads[shader::camber_origin_box] = std::bit_cast<Quad>(Float4(box.min.x, box.min.y, box.max.x, box.max.y));
        std::ranges::transform(net, &quads[shader::camber_origin_net],
                               [](const Attributes& point) { return std::bit_cast<Quad>(point); });
        quads = quads.subspan(shader::camber_origin_size);
    }
}

/// Writes the segment uses and the stencils.
class JunctionPacker {
public:
    JunctionPacker(const PatchSet& set, const PartitionPlan& plan, std::span<Quad> tables)
        : set_(&set),
          tables_(tables),
          next_(plan.tables),
          next_start_(4 * plan.tables.use_starts),
          has_uses_(plan.has_ranged_sides()) {
        for_each_record(set, plan, [](PatchId, NetPlace) {}, [&](CurveId id, NetPlace place) { places_[id] = place; });
    }

    void add(PatchId piece, NetPlace place) {
        add_use_start();
        if (const JunctionPatch* patch = junctions_of(*set_, piece)) {
            std::ranges::for_each(patch->uses, [&](const SegmentUse& use) { add_use(use); });
            add_stencils(patch->stencils, place);
        }
    }

    void add(CurveId id, NetPlace place) {
        add_use_start();
        add_stencils(set_->junctions()->curve(id).stencils, place);
    }

private:
    void add_use_start() {
        if (has_uses_) {
            tables_[next_start_ / 4][next_start_ % 4] = narrow(next_.uses * sizeof(Quad) / sizeof(shader::SegmentUse));
            ++next_start_;
        }
    }

    void add_use(const SegmentUse& use) {
        const auto [first, weights, taut] = places_.at(use.curve);
        const shader::SegmentUse packed{narrow(index(edge_of(*set_, use))),
                                        first,
                                        narrow(set_->junctions()->curve(use.curve).net().degrees.u),
                                        weights,
                                        narrow(index(use.side)),
                                        to_flag(use.reversed),
                                        use.from,
                                        use.to};
        for (const Quad& quad : std::bit_cast<std::array<Quad, 2>>(packed)) {
            tables_[next_.uses++] = quad;
        }
    }

    void add_stencils(std::span<const Stencil> stencils, NetPlace target) {
        for (std::uint32_t point = 0; point < stencils.size(); ++point) {
            if (!stencils[point].empty()) {
                tables_[next_.stencils++] = std::bit_cast<Quad>(shader::Stencil{
                    target.first + point, target.weights, narrow(next_.terms), narrow(stencils[point].size())});
            }
            for (const StencilTerm& term : stencils[point]) {
                const auto [first, weights, taut] = places_.at(term.curve);
                tables_[next_.terms++] = std::bit_cast<Quad>(
                    shader::StencilTerm{first + term.point, weights, static_cast<float>(term.factor)});
            }
        }
    }

    const PatchSet* set_;
    std::span<Quad> tables_;
    TableLayout next_;
    std::size_t next_start_;  ///< In words.
    bool has_uses_;
    std::unordered_map<CurveId, NetPlace> places_;
};

}  // namespace

Float2 pack(Beta beta) {
    return {std::min(beta.u, saturated_beta), std::min(beta.v, saturated_beta)};
}

std::vector<shader::PatchRecord> pack_records(const PatchSet& set, const PartitionPlan& plan) {
    std::vector<shader::PatchRecord> records;
    records.reserve(plan.record_count);
    for_each_record(
        set, plan, [&](PatchId piece, NetPlace place) { records.push_back(pack_record(set, piece, place)); },
        [&](CurveId id, NetPlace place) {
            const JunctionCurve& curve = set.junctions()->curve(id);
            records.push_back({place.first, narrow(curve.net().degrees.u), pack({curve.beta.code(), 0})});
        });
    return records;
}

std::vector<Float3> pack_points(const PatchSet& set, const PartitionPlan& plan) {
    std::vector<Float3> packed(plan.point_count, Float3(0));
    const auto put = [&](NetView net, std::span<const Vec3> taut, NetPlace place) {
        std::ranges::transform(taut, &packed[place.first + place.taut],
                               [&](const Vec3& point) { return set.placement().to_local(point); });
        std::ranges::transform(net.points, &packed[place.first],
                               [&](const Vec3& point) { return set.placement().to_local(point); });
        std::ranges::transform(net.weights, &packed[place.first + place.weights],
                               [](double weight) { return Float3(weight, 0, 0); });
    };
    for_each_record(
        set, plan,
        [&](PatchId piece, NetPlace place) {
            put(set.net(piece), place.taut > 0 ? set.taut_points(piece) : std::span<const Vec3>{}, place);
        },
        [&](CurveId id, NetPlace place) {
            put(set.junctions()->curve(id).net(), set.junctions()->curve(id).taut_points, place);
        });
    return packed;
}

std::vector<RiggedPoint> rigged_points(const Rig& rig, const PatchSet& set, const PartitionPlan& plan) {
    std::vector<RiggedPoint> all;
    std::uint32_t record = 0;
    const auto put = [&](std::span<const RigRow> rows, std::span<const RigRow> taut_rows, NetPlace place) {
        for (std::uint32_t k = 0; k < rows.size(); ++k) {
            all.push_back({rows[k], place.first + k, record});
            if (const std::uint32_t second = place.taut + place.weights; second > 0) {
                all.push_back({place.taut > 0 ? taut_rows[k] : RiggedPoint::unmoved, place.first + second + k, record});
            }
        }
        ++record;
    };
    for_each_record(
        set, plan,
        [&](PatchId piece, NetPlace place) {
            const Patch& patch = set.patch(piece);
            put(std::span(rig.rows).subspan(patch.first_point, patch.degrees.point_count()),
                std::span(rig.taut_rows).subspan(patch.first_point), place);
        },
        [&](CurveId id, NetPlace place) { put(rig.curves[index(id)].rows, rig.curves[index(id)].taut_rows, place); });
    return all;
}

std::vector<Quad> pack_tables(const PatchSet& set, const PartitionPlan& plan) {
    std::vector<Quad> tables(plan.tables.size);
    for (const Batch& batch : plan.batches) {
        if (batch.first_origin) {
            pack_origins(set, plan, batch, std::span(tables).subspan(*batch.first_origin));
        }
    }
    for (std::size_t number = 0; number < plan.batches.size() && !plan.sheaves.empty(); ++number) {
        const Batch& batch = plan.batches[number];
        tables[number] =
            std::bit_cast<Quad>(shader::BatchEntry{narrow(index(batch.model)), batch.chunk_start(set),
                                                   batch.blend_start(), narrow(plan.batches.size() + batch.sheaf)});
        for (std::size_t record = batch.records.first; record < batch.records.first + batch.records.count; ++record) {
            tables[plan.batches.size() + record / 4][record % 4] = narrow(number);
        }
    }
    if (!plan.curves.empty()) {
        JunctionPacker packer(set, plan, tables);
        const auto add = [&](const auto& record, NetPlace place) { packer.add(record, place); };
        for_each_record(set, plan, add, add);
    }
    std::ranges::transform(record_groups(set, plan), &tables[plan.tables.groups],
                           [](const shader::RecordGroup& group) { return std::bit_cast<Quad>(group); });
    return tables;
}

std::vector<Quad> pack_edges(const PatchSet& set, const PartitionPlan& plan) {
    std::vector<Quad> packed;
    packed.reserve(plan.record_count);
    for (std::size_t record = 0; record < overlap(plan.patches, set.all()).count; ++record) {
        const PatchId piece = plan.piece(record);
        std::ranges::transform(all_sides, packed.emplace_back().begin(),
                               [&](Side side) { return narrow(index(edge_of(set, piece, side))); });
    }
    return packed;
}

}  // namespace camber::vulkan
