#include "vulkan/model/relief_tables.hpp"

#include <bit>

#include "geometry/internal/relief.hpp"
#include "vulkan/model/device_model.hpp"

namespace camber::vulkan {
namespace {

constexpr std::size_t texels_in_a_quad = sizeof(Quad) / sizeof(HeightMap::Texel);

template <std::size_t size, class Entry>
void append_entry(std::vector<Quad>& quads, const Entry& entry) {
    std::ranges::copy(std::bit_cast<std::array<Quad, size>>(entry), std::back_inserter(quads));
}

}  // namespace

ReliefTables::ReliefTables(const DeviceModel& model, Displacement displacement)
    : displacement_(std::move(displacement)) {
    const PatchSet& set = model.set();
    const Rims rims(set);
    std::vector<bool> inward;
    for (const PatchSet& source : model.sources()) {
        std::ranges::copy(inward_pieces(source), std::back_inserter(inward));
    }
    for (const Partition& partition : model.partitions()) {
        const std::vector<Quad> edges = pack_edges(set, partition.plan);
        for (std::size_t record = 0; record < edges.size(); ++record) {
            const PatchId piece = partition.plan.piece(record);
            const PieceRelief relief = relief_of(set, piece, displacement_);
            shader::ReliefPiece entry{
                .error_terms = relief.error_terms, .sign = inward[index(piece)] ? -1.0F : 1.0F, .step = relief.step};
            std::ranges::copy(edges[record], std::begin(entry.edges));
            std::ranges::copy(rims.corners[index(piece)], std::begin(entry.corners));
            append_entry<shader::relief_piece_size>(quads_, entry);
        }
    }
    const auto end = [&] { return narrow(shader::relief_header_size + quads_.size()); };
    header_.edges = end();
    for (const auto& [uv, ends] : rims.edges) {
        append_entry<shader::relief_edge_size>(quads_,
                                               shader::ReliefEdge{{uv[0], uv[1], uv[2], uv[3]}, {ends[0], ends[1]}});
    }
    header_.corners = end();
    std::ranges::for_each(rims.corner_uvs, [&](const Float2& uv) { append_entry<1>(quads_, Float4(uv, 0, 0)); });
    header_.map = header_.sums = end();
    if (const std::optional<HeightMap>& map = displacement_.map) {
        header_.map_size = {narrow(map->width()), narrow(map->height())};
        header_.sums += narrow(divide_up(map->texels().size(), texels_in_a_quad));
    }
    header_.corner_count = narrow(rims.corner_uvs.size());
    header_.sum_count = narrow(rims.corner_uvs.size() + shader::rim_samples * rims.edges.size());
}

void ReliefTables::upload(Recorder& recorder, const Buffer& buffer, std::size_t first) const {
    shader::ReliefHeader header = header_;
    for (std::uint32_t* place : {&header.map, &header.edges, &header.corners, &header.sums}) {
        *place += narrow(first);
    }
    recorder.begin_independent_step(copying);
    recorder.frame().upload<Quad>(recorder.commands(), buffer,
                                  std::bit_cast<std::array<Quad, shader::relief_header_size>>(header), first);
    recorder.frame().upload<Quad>(recorder.commands(), buffer, quads_, first + shader::relief_header_size);
    if (displacement_.map) {
        const std::span texels = displacement_.map->texels();
        // Whole quads keep the next upload aligned.
        std::ranges::copy(texels, recorder.frame()
                                      .stage<HeightMap::Texel>(recorder.commands(), buffer,
                                                               {header.map * texels_in_a_quad,
                                                                (header.sums - header.map) * texels_in_a_quad})
                                      .begin());
    }
}

}  // namespace camber::vulkan
