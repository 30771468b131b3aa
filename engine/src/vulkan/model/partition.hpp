// How a PatchSet::pieces() is laid out for the device. A record is a piece or a curve. Each carries all that it needs
// of its seams, so a model can be cut into partitions between any two patches.
#pragma once

#include <algorithm>
#include <camber/geometry/layout.hpp>
#include <vector>

#include "geometry/internal/junctions.hpp"
#include "geometry/internal/pieces.hpp"
#include "vulkan/device/shader_data.hpp"

namespace camber::vulkan {

/// What decides the pipelines of a record.
struct NetKind {
    Degrees degrees;
    NetType type{};
    NetRule rule{};

    [[nodiscard]] bool is_curve() const { return degrees.v == 0; }
    /// The points that a record takes up. Shaders load them four at a time, and weights follow as a second net.
    [[nodiscard]] std::size_t weights_offset() const { return type == NetType::rational ? padded_size() : 0; }
    /// So do taut points.
    [[nodiscard]] std::size_t taut_offset() const { return rule == NetRule::toward_taut ? padded_size() : 0; }
    [[nodiscard]] std::size_t room() const { return padded_size() + weights_offset() + taut_offset(); }

    friend bool operator==(const NetKind&, const NetKind&) = default;

private:
    [[nodiscard]] std::size_t padded_size() const { return (degrees.point_count() + 3) / 4 * 4; }
};

[[nodiscard]] NetKind kind_of(const PatchSet& set, PatchId piece);
[[nodiscard]] NetKind kind_of(const JunctionCurve& curve);

/// A place in the list of Renderer::prepare_many().
enum class ModelNumber : std::uint32_t {};

/// Where each of many models starts in the concatenation of their pieces. For a model alone it is empty.
struct ModelStarts {
    ModelStarts() = default;
    explicit ModelStarts(std::span<const PatchSet> sets);

    [[nodiscard]] ModelNumber model_of(ObjectId object) const;
    [[nodiscard]] ModelNumber model_of(CurveId curve) const;

    std::vector<std::size_t> objects;
    std::vector<std::size_t> curves;
};

/// Pieces of one kind and look: what one draw can take. Whole patches are consecutive and of one object. The parts of
/// patches are sorted into batches, whatever their objects in one model.
struct Batch {
    PatchRange patches;  ///< All that were sorted together.
    Slice records;       ///< Within the partition.
    ObjectId object{};   ///< The first.
    NetKind kind;
    /// Among the quads of the tables, if its pieces are parts of their patches.
    std::optional<std::size_t> first_origin{};
    std::optional<Color> color{};  ///< In place of the object's.
    ModelNumber model{};
    std::size_t sheaf = 0;

    /// See shader::Batch.
    [[nodiscard]] std::uint32_t chunk_start(const PatchSet& set) const;
    [[nodiscard]] std::uint32_t blend_start() const;

    friend bool operator==(const Batch&, const Batch&) = default;
};

/// Record groups that follow each other in the tables: what one dispatch can take.
struct GroupRange {
    Slice groups;
    std::size_t stride = 1;  ///< No group has more records.

    [[nodiscard]] std::size_t item_count() const { return groups.count * stride; }
    friend bool operator==(const GroupRange&, const GroupRange&) = default;
};

/// The parts of the buffer of tables, in quads. Before them come the entries of many models, and the origins of
/// the pieces of mosaics.
struct TableLayout {
    std::size_t uses = 0;
    std::size_t use_starts = 0;
    std::size_t stencils = 0;
    std::size_t terms = 0;
    std::size_t groups = 0;
    std::size_t size = 0;

    friend bool operator==(const TableLayout&, const TableLayout&) = default;
};

/// The pieces of consecutive patches whose data fits in one set of buffers.
struct PartitionPlan {
    PatchRange patches;
    std::vector<Batch> batches{};
    /// The curves of the ranged seams that its patches follow. Their records come after those of the batches.
    std::vector<CurveId> curves{};
    std::size_t record_count = 0;
    std::size_t point_count = 0;
    TableLayout tables{};
    std::vector<std::pair<NetKind, GroupRange>> kinds{};  ///< Those of curves come last.

    std::vector<PatchId> sorted_pieces{};     ///< By record; empty if the set has no origins.
    std::vector<ModelNumber> curve_models{};  ///< Like `curves`.
    /// With many models, the first batch of each sheaf: of the batches that one pipeline evaluates.
    std::vector<std::size_t> sheaves{};

    [[nodiscard]] PatchId piece(std::size_t record) const {
        return sorted_pieces.empty() ? static_cast<PatchId>(patches.first + record) : sorted_pieces[record];
    }
    [[nodiscard]] bool has_ranged_sides() const { return tables.use_starts > tables.uses; }
    [[nodiscard]] std::size_t stencil_count() const { return tables.terms - tables.stencils; }
    /// Those of all the surfaces.
    [[nodiscard]] GroupRange surface_groups() const;

    friend bool operator==(const PartitionPlan&, const PartitionPlan&) = default;
};

[[nodiscard]] std::vector<PartitionPlan> plan_partitions(const PatchSet& set, const ModelStarts& models,
                                                         std::size_t max_buffer_size);

/// In the order of PartitionPlan::kinds.
[[nodiscard]] std::vector<shader::RecordGroup> record_groups(const PatchSet& set, const PartitionPlan& plan);

[[nodiscard]] inline PatchRange overlap(PatchRange a, PatchRange b) {
    const std::size_t first = std::max(a.first, b.first);
    return {first, std::max(first, std::min(a.first + a.count, b.first + b.count)) - first};
}

}  // namespace camber::vulkan
