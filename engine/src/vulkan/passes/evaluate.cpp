#include "vulkan/passes/evaluate.hpp"

#include <algorithm>

#include "base/failure.hpp"
#include "vulkan/model/frame_uniform.hpp"

namespace camber::vulkan {
namespace {

struct Kernel {
    ComputeKey key;
    std::size_t groups_per_patch;
};

Kernel grid_kernel(const Context& context, const Layout& layout, Specialization constants) {
    const std::size_t size = segments(std::get<Level>(layout.sampling().density)) + 1;
    const bool scalar = context.features.scalar_layout;
    constants.split = context.driver.points_per_invocation;
    if (constants.split == 1 || constants.type == NetType::rational || layout.sampling().diagonal == Diagonal::cross) {
        return {{scalar ? Shader::mesh_grid_points_comp_scalar_layout : Shader::mesh_grid_points_comp, constants},
                divide_up(layout.vertices({0, 1}).count, work_group_size)};
    }
    // On a CPU an idle invocation costs as much as a busy one, so the groups are cut to fit.
    constexpr std::size_t lanes = 8;
    const std::size_t tasks = size * divide_up(size, constants.split);
    const std::size_t groups = divide_up(tasks, 2 * std::size_t{work_group_size});
    constants.group_size = narrow(lanes * divide_up(tasks, groups * lanes));
    return {{scalar ? Shader::mesh_grid_columns_comp_scalar_layout : Shader::mesh_grid_columns_comp, constants},
            groups};
}

struct SampleBuffers final : Resource {
    SampleBuffers(const Recorder& recorder, std::size_t count)
        : positions(mapped<Float3>(recorder, count)),
          normals(mapped<Float3>(recorder, count)),
          coordinates(mapped<SurfaceCoordinate>(recorder, 2 * count)),
          set(recorder.context(), recorder.layouts().work,
              std::array{positions.whole(), normals.whole(), coordinates.whole(), coordinates.whole()}) {}

    template <class T>
    static Buffer mapped(const Recorder& recorder, std::size_t count) {
        return {recorder.context(), "samples", count * sizeof(T), VK_BUFFER_USAGE_STORAGE_BUFFER_BIT,
                MemoryUse::read_back};
    }

    Buffer positions;
    Buffer normals;
    Buffer coordinates;
    DescriptorSet set;
};

}  // namespace

void evaluate_tiles(Recorder& recorder, const RequestBuffers& buffers, const TileLists& tiles,
                    std::optional<HeightFunctionId> height_function) {
    recorder.begin_step(computing | reading_commands);
    const bool by_sheaves = buffers.model().is_many();
    buffers.model().for_each_batch([&](const Partition& partition, const Batch& batch) {
        if (batch.kind.is_curve() ||
            (by_sheaves && &batch != &partition.plan.batches[partition.plan.sheaves[batch.sheaf]])) {
            return;
        }
        ComputeKey key{Shader::mesh_tiles_comp, tiles.specialize(partition, batch), height_function};
        key.constants.group_size = recorder.context().driver.tile_group_size;
        const BatchConstants constants =
            by_sheaves ? tiles.sheaf_constants(partition, batch) : tiles.constants(partition, batch);
        const auto dispatch = [&](const DescriptorSet& output) {
            recorder.bind(key, tiles.binding(partition), output.handle(), constants);
            recorder.vk().CmdDispatchIndirect(recorder.commands(), tiles.plan(),
                                              plan_offset(constants.run) + offsetof(BatchPlan, dispatch));
        };
        const MeshStorage& mesh = *tiles.mesh(partition);
        mesh.name(recorder);
        dispatch(mesh.set);
        if (mesh.frames) {
            key.constants.variant = VK_TRUE;
            dispatch(mesh.frames->set);
        }
    });
}

void evaluate_grids(Recorder& recorder, const RequestBuffers& buffers, const LaidOutMesh& mesh, bool with_triangles) {
    recorder.begin_step(computing);
    for (const MeshPart& part : mesh.parts()) {
        part.storage.name(recorder);
        for (const Batch& batch : part.partition->plan.batches) {
            const PatchRange patches = overlap(batch.patches, part.patches);
            if (patches.count == 0) {
                continue;
            }
            const auto dispatch = [&](const ComputeKey& key, std::size_t groups) {
                recorder.dispatch(key, buffers.binding(*part.partition), part.storage.set.handle(),
                                  mesh.constants(buffers, part, batch, patches), groups);
            };
            if (with_triangles) {
                dispatch({Shader::mesh_grid_triangles_comp},
                         divide_up(mesh.layout().vertices(patches).count, work_group_size));
            }
            const Kernel kernel = grid_kernel(recorder.context(), mesh.layout(), buffers.specialize(batch));
            dispatch(kernel.key, patches.count * kernel.groups_per_patch);
        }
    }
}

EvaluatedPoints evaluate_samples(Recorder& recorder, const RequestBuffers& buffers,
                                 std::span<const SurfaceCoordinate> samples) {
    const std::size_t patch_count = patches_of(buffers.model().set(), buffers.model().set().all()).count;
    for (const SurfaceCoordinate& sample : samples) {
        if (index(sample.patch) >= patch_count) {
            fail("there is no patch {}; the model has {}", index(sample.patch), patch_count);
        }
    }
    if (2 * samples.size_bytes() > recorder.context().max_buffer_size) {
        fail("{} samples do not fit in one buffer; evaluate them in parts", samples.size());
    }
    const auto result = std::make_shared<SampleBuffers>(recorder, samples.size());
    recorder.frame().keep(result);
    for (const Buffer* buffer : {&result->positions, &result->normals, &result->coordinates}) {
        recorder.name(buffer->handle());
    }
    const std::span both_halves = result->coordinates.mapped<SurfaceCoordinate>();
    std::ranges::copy(samples, both_halves.begin());
    std::ranges::fill(both_halves.subspan(samples.size()),
                      SurfaceCoordinate{Float2(std::numeric_limits<float>::max())});

    buffers.model().for_each_batch([&](const Partition& partition, const Batch& batch) {
        if (!batch.kind.is_curve()) {
            recorder.begin_step(computing);
            recorder.dispatch({Shader::mesh_samples_comp, buffers.specialize(batch)}, buffers.binding(partition),
                              result->set.handle(), buffers.constants(partition, batch, batch.patches),
                              divide_up(samples.size(), work_group_size));
        }
    });
    return {result->positions.mapped<const Float3>(), result->normals.mapped<const Float3>()};
}

}  // namespace camber::vulkan
