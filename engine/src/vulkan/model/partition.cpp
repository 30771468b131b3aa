#include "vulkan/model/partition.hpp"

#include <set>

#include "base/failure.hpp"
#include "vulkan/device/recorder.hpp"

namespace camber::vulkan {
namespace {

struct KindOfGroup {
    NetKind kind;
    shader::RecordGroup group;
};

auto sort_key(const NetKind& kind) {
    return std::tuple(kind.is_curve(), kind.rule, kind.type, kind.degrees.u, kind.degrees.v);
}

std::vector<KindOfGroup> sorted_groups(const PatchSet& set, const PartitionPlan& plan) {
    std::vector<KindOfGroup> groups;
    const auto add = [&](const NetKind& kind, Slice records, std::size_t batch, ModelNumber model) {
        for (std::size_t done = 0; done < records.count; done += work_group_size) {
            const std::uint32_t count = std::min(narrow(records.count - done), work_group_size);
            groups.push_back({kind, {narrow(records.first + done), count, narrow(batch), narrow(index(model))}});
        }
    };
    for (std::size_t number = 0; number < plan.batches.size(); ++number) {
        add(plan.batches[number].kind, plan.batches[number].records, number, plan.batches[number].model);
    }
    const auto curve_kind = [&](std::size_t k) { return kind_of(set.junctions()->curve(plan.curves[k])); };
    for (std::size_t first = 0, end = 0; first < plan.curves.size(); first = end) {
        while (end < plan.curves.size() && curve_kind(end) == curve_kind(first) &&
               plan.curve_models[end] == plan.curve_models[first]) {
            ++end;
        }
        add(curve_kind(first), {plan.record_count - plan.curves.size() + first, end - first}, 0,
            plan.curve_models[first]);
    }
    std::ranges::stable_sort(groups, {}, [](const KindOfGroup& entry) { return sort_key(entry.kind); });
    return groups;
}

/// Adds the curves and the tables to a plan that has its batches.
void complete(const PatchSet& set, const ModelStarts& models, PartitionPlan& plan) {
    std::set<CurveId> curves;
    std::size_t uses = 0;
    std::size_t stencils = 0;
    std::size_t terms = 0;
    const auto count = [&](std::span<const Stencil> all) {
        for (const Stencil& stencil : all) {
            stencils += stencil.empty() ? 0U : 1U;
            terms += stencil.size();
            std::ranges::for_each(stencil, [&](const StencilTerm& term) { curves.insert(term.curve); });
        }
    };
    for (const PatchId id : plan.patches) {
        if (const JunctionPatch* patch = junctions_of(set, id)) {
            count(patch->stencils);
            uses += patch->uses.size();
            for (const SegmentUse& use : patch->uses) {
                if (curves.insert(use.curve).second) {
                    count(set.junctions()->curve(use.curve).stencils);
                }
            }
        }
    }
    plan.curves.assign(curves.begin(), curves.end());
    std::ranges::stable_sort(plan.curves, {},
                             [&](CurveId id) { return sort_key(kind_of(set.junctions()->curve(id))); });
    std::ranges::for_each(plan.curves, [&](CurveId id) { plan.curve_models.push_back(models.model_of(id)); });
    plan.record_count += plan.curves.size();
    std::ranges::for_each(plan.curves,
                          [&](CurveId id) { plan.point_count += kind_of(set.junctions()->curve(id)).room(); });

    TableLayout& tables = plan.tables;
    constexpr std::size_t quads_per_use = sizeof(shader::SegmentUse) / sizeof(Quad);
    tables.uses = divide_up(tables.size, quads_per_use) * quads_per_use;
    tables.use_starts = tables.uses + uses * quads_per_use;
    // The start of the first curve ends the uses of the last piece.
    tables.stencils = tables.use_starts + (uses > 0 ? divide_up(plan.record_count, 4) : 0);
    tables.terms = tables.stencils + stencils;
    tables.size = tables.groups = tables.terms + terms;
    for (const auto& [kind, group] : sorted_groups(set, plan)) {
        if (plan.kinds.empty() || plan.kinds.back().first != kind) {
            plan.kinds.emplace_back(kind, GroupRange{{tables.size, 0}});
        }
        GroupRange& range = plan.kinds.back().second;
        range = {{range.groups.first, range.groups.count + 1}, std::max<std::size_t>(range.stride, group.count)};
        ++tables.size;
    }
}

/// No record is larger than its points, so the points and the tables decide.
bool fits(std::size_t points, std::size_t quads, std::size_t bytes) {
    static_assert(sizeof(shader::PatchRecord) <= 4 * sizeof(Float3));
    return points * sizeof(Float3) <= bytes && quads * sizeof(Quad) <= bytes;
}

/// Whether one draw can take the piece with those of the batch.
bool continues(const Batch& batch, const PatchSet& set, PatchId piece) {
    const Part& first = set.parts()[index(batch.object)];
    const Part& own = set.parts()[index(set.patch(piece).object)];
    const PiecePlace* place = place_of(set, piece);
    return batch.kind == kind_of(set, piece) &&
           (place ? batch.color == place->color && first.color == own.color && first.visible == own.visible
                  : &first == &own);
}

/// Of pieces that are all parts of their patches.
void add_sorted_batches(const PatchSet& set, PatchRange pieces, PartitionPlan& plan) {
    std::vector<std::pair<Batch, std::vector<PatchId>>> found;
    for (const PatchId id : pieces) {
        auto own = std::ranges::find_if(found, [&](const auto& entry) { return continues(entry.first, set, id); });
        if (own == found.end()) {
            own = found.insert(
                own, {Batch{pieces, {}, set.patch(id).object, kind_of(set, id), {}, place_of(set, id)->color}, {}});
        }
        own->second.push_back(id);
    }
    for (auto& [batch, members] : found) {
        batch.records = {plan.sorted_pieces.size(), members.size()};
        batch.first_origin =
            std::exchange(plan.tables.size, plan.tables.size + members.size() * shader::camber_origin_size);
        plan.sorted_pieces.insert(plan.sorted_pieces.end(), members.begin(), members.end());
        plan.batches.push_back(batch);
    }
}

/// Makes room for the entries of the batches too.
void add_sheaves(const ModelStarts& models, PartitionPlan& plan) {
    const std::size_t entries = plan.batches.size() + divide_up(plan.record_count, 4);
    plan.tables.size += entries;
    for (std::size_t number = 0; number < plan.batches.size(); ++number) {
        Batch& batch = plan.batches[number];
        batch.model = models.model_of(batch.object);
        batch.first_origin = batch.first_origin ? std::optional(*batch.first_origin + entries) : std::nullopt;
        const auto found = std::ranges::find_if(plan.sheaves, [&](std::size_t first) {
            return plan.batches[first].kind == batch.kind &&
                   plan.batches[first].first_origin.has_value() == batch.first_origin.has_value();
        });
        batch.sheaf = static_cast<std::size_t>(found - plan.sheaves.begin());
        if (found == plan.sheaves.end()) {
            plan.sheaves.push_back(number);
        }
    }
}

void add_batches(const PatchSet& set, const ModelStarts& models, PartitionPlan& plan) {
    for (PatchRange rest = plan.patches; rest.count > 0;) {
        const PatchId id = *rest.begin();
        Batch batch{{rest.first, 1}, {}, set.patch(id).object, kind_of(set, id)};
        const auto belongs = [&](PatchId next) {
            return place_of(set, id) ? place_of(set, next) != nullptr &&
                                           models.model_of(set.patch(next).object) == models.model_of(batch.object)
                                     : continues(batch, set, next);
        };
        while (batch.patches.count < rest.count && belongs(*batch.patches.end())) {
            ++batch.patches.count;
        }
        if (place_of(set, id)) {
            add_sorted_batches(set, batch.patches, plan);
        } else {
            batch.records = {rest.first - plan.patches.first, batch.patches.count};
            plan.batches.push_back(batch);
            for (const PatchId piece : set.origins() ? batch.patches : PatchRange{}) {
                plan.sorted_pieces.push_back(piece);
            }
        }
        rest = {rest.first + batch.patches.count, rest.count - batch.patches.count};
    }
}

/// As many patches as fit in `bytes` before complete(), but at least one.
PartitionPlan take_patches(const PatchSet& set, const ModelStarts& models, std::size_t first, std::size_t bytes) {
    PartitionPlan plan{{first, 0}};
    for (std::size_t quads = 0; first + plan.patches.count < set.all().count + set.curves().count;) {
        const PatchRange pieces = siblings_of(set, *plan.patches.end());
        std::size_t points = plan.point_count;
        for (const PatchId id : pieces) {
            points += kind_of(set, id).room();
            quads += place_of(set, id) ? shader::camber_origin_size : 0;
        }
        if (plan.patches.count > 0 && !fits(points, quads, bytes)) {
            break;
        }
        plan.point_count = points;
        plan.record_count = plan.patches.count += pieces.count;
    }
    add_batches(set, models, plan);
    if (!models.objects.empty()) {
        add_sheaves(models, plan);
    }
    return plan;
}

NetKind kind_of(NetView net, NetRule rule) {
    return {net.degrees, net.is_rational() ? NetType::rational : NetType::polynomial, rule};
}

ModelNumber model_at(std::span<const std::size_t> starts, std::size_t place) {
    return static_cast<ModelNumber>(starts.empty() ? 0 : std::ranges::upper_bound(starts, place) - starts.begin() - 1);
}

}  // namespace

ModelStarts::ModelStarts(std::span<const PatchSet> sets) : objects{0}, curves{0} {
    for (const PatchSet& set : sets) {
        const Junctions* junctions = set.pieces().junctions();
        objects.push_back(objects.back() + set.parts().size());
        curves.push_back(curves.back() + (junctions ? junctions->curves.size() : 0));
    }
}

ModelNumber ModelStarts::model_of(ObjectId object) const {
    return model_at(objects, index(object));
}

ModelNumber ModelStarts::model_of(CurveId curve) const {
    return model_at(curves, index(curve));
}

std::uint32_t Batch::chunk_start(const PatchSet& set) const {
    return narrow(index(patch_of(set, *patches.begin()))) - narrow(records.first);
}

std::uint32_t Batch::blend_start() const {
    return narrow(first_origin.value_or(0)) - narrow(records.first) * shader::camber_origin_size;
}

NetKind kind_of(const PatchSet& set, PatchId piece) {
    return kind_of(set.net(piece), net_rule(set.patch(piece)));
}

NetKind kind_of(const JunctionCurve& curve) {
    return kind_of(curve.net(), curve.taut_points.empty() ? NetRule::beta_matrix : NetRule::toward_taut);
}

GroupRange PartitionPlan::surface_groups() const {
    GroupRange all{{tables.groups, 0}};
    for (const auto& [kind, range] : kinds) {
        if (!kind.is_curve()) {
            all = {{tables.groups, all.groups.count + range.groups.count}, std::max(all.stride, range.stride)};
        }
    }
    return all;
}

std::vector<PartitionPlan> plan_partitions(const PatchSet& set, const ModelStarts& models,
                                           std::size_t max_buffer_size) {
    std::vector<PartitionPlan> plans;
    for (std::size_t first = 0, bytes = max_buffer_size; first < set.all().count + set.curves().count;) {
        PartitionPlan plan = take_patches(set, models, first, bytes);
        complete(set, models, plan);
        if (fits(plan.point_count, plan.tables.size, max_buffer_size)) {
            first += plan.patches.count;
            plans.push_back(std::move(plan));
        } else if (patches_of(set, plan.patches).count > 1) {
            bytes /= 2;
        } else {
            fail("patch {} does not fit in a buffer of {} bytes", patches_of(set, plan.patches).first, max_buffer_size);
        }
    }
    return plans;
}

std::vector<shader::RecordGroup> record_groups(const PatchSet& set, const PartitionPlan& plan) {
    std::vector<shader::RecordGroup> groups;
    std::ranges::transform(sorted_groups(set, plan), std::back_inserter(groups), &KindOfGroup::group);
    return groups;
}

}  // namespace camber::vulkan
