#include <camber/vulkan/renderer.hpp>

#include "base/failure.hpp"
#include "vulkan/models.hpp"
#include "vulkan/passes/capture.hpp"
#include "vulkan/passes/evaluate.hpp"

namespace camber::vulkan {
namespace {

/// A frame. Each stage records its work only if its inputs have changed, and only the first knows of families.
Drawable record_stages(Recorder& recorder, Workspace& workspace, const Request& request) {
    workspace.upload(recorder, request);           // control points, instances and the uniform
    workspace.update_nets(recorder, request);      // the Bezier net of each piece
    workspace.update_bounds(recorder, request);    // its error terms, its normals' bound, and where they degenerate
    workspace.update_levels(recorder, request);    // what is culled, the levels of pieces and edges, and the tiles
    workspace.update_vertices(recorder, request);  // unless the tessellator makes them in the draw
    return workspace.drawable(request);
}

}  // namespace

struct Renderer::State {
    State(const DeviceHandles& handles, const RendererOptions& options)
        : context(handles, options), pipelines(context) {
        frames.reserve(context.frames_in_flight);
        while (frames.size() < context.frames_in_flight) {
            frames.emplace_back(context, frames.size());
        }
    }

    const Drawable& find(Prepared id) const {
        if (index(id) >= drawables.size()) {
            fail("this was not prepared in the current frame");
        }
        return drawables[index(id)];
    }

    Recorder record_into(VkCommandBuffer commands) { return {context, pipelines, frames[place_in_flight], commands}; }

    /// Of one model or many.
    template <class Ids>
    Result<Prepared> prepare(VkCommandBuffer commands, Ids ids, const Request& request) {
        Recorder recorder = record_into(commands);
        Result<Prepared> prepared = guarded([&] {
            const Request usable = checked(context, request);
            drawables.push_back(record_stages(recorder, models.take_workspace(recorder, ids, usable), usable));
            return static_cast<Prepared>(drawables.size() - 1);
        });
        // What was recorded before a failure still counts as done, so it needs its barrier either way.
        recorder.finish_steps(drawing | reading_commands | copying | computing | reading_on_host);
        return prepared;
    }

    Context context;
    Pipelines pipelines;
    std::optional<CapturePass> capture_pass;
    std::vector<FrameResources> frames;
    std::size_t place_in_flight = 0;
    Models models{context};
    std::vector<Drawable> drawables;
};

Renderer::Renderer(std::unique_ptr<State> state) : state_(std::move(state)) {}
Renderer::Renderer(Renderer&& other) noexcept = default;
Renderer& Renderer::operator=(Renderer&& other) noexcept = default;
Renderer::~Renderer() = default;

Result<Renderer> Renderer::create(const DeviceHandles& handles, const RendererOptions& options) {
    return guarded([&] { return Renderer(std::make_unique<State>(handles, options)); });
}

Result<ModelId> Renderer::add_model(const PatchSet& set) {
    return guarded([&] { return state_->models.add(set); });
}

Result<void> Renderer::update_model(ModelId model, const PatchSet& set) {
    return guarded([&] { state_->models.update(model, set); });
}

Result<void> Renderer::move_points(ModelId model, std::span<const PointMove> moves) {
    return guarded([&] { state_->models.move_points(model, moves); });
}

void Renderer::remove_model(ModelId model) {
    state_->models.remove(model);
}

Result<HeightFunctionId> Renderer::add_height_function(std::span<const Spirv> code) {
    return guarded([&] { return state_->pipelines.add_height_function(code); });
}

Result<MaterialId> Renderer::add_material(const Material& material) {
    return guarded([&] { return state_->pipelines.add_material(material); });
}

Result<void> Renderer::replace_shaders(std::span<const Spirv> code) {
    return guarded([&] {
        state_->frames[state_->place_in_flight].keep(state_->pipelines.replace_shaders(code));
        state_->models.drop_workspaces();
    });
}

void Renderer::begin_frame(FrameIndex frame) {
    state_->place_in_flight = index(frame) % state_->frames.size();
    state_->frames[state_->place_in_flight].reset();
    state_->drawables.clear();
    state_->context.statistics.uploaded_bytes = 0;
    state_->models.begin_frame(frame);
}

Result<Prepared> Renderer::prepare(VkCommandBuffer commands, ModelId model, const Request& request) {
    return state_->prepare(commands, model, request);
}

Result<Prepared> Renderer::prepare_many(VkCommandBuffer commands, std::span<const ModelId> models,
                                        const Request& request) {
    return guarded([&] {
        const std::vector<Instance> in_place(request.instances.empty() ? models.size() : 0, {.beta = request.beta});
        Request placed = request;
        placed.instances = request.instances.empty() ? in_place : request.instances;
        if (placed.instances.size() != models.size()) {
            fail("{} came with {}; give one for each, or none", counted(models.size(), "model"),
                 counted(request.instances.size(), "instance"));
        }
        return value_or_fail(state_->prepare(commands, models, placed));
    });
}

Result<void> Renderer::draw(VkCommandBuffer commands, Prepared prepared, const Target& target,
                            VkDescriptorSet material_set) {
    return draw_with(commands, prepared, target, {material_set});
}

Result<void> Renderer::draw_with(VkCommandBuffer commands, Prepared prepared, const Target& target,
                                 const DrawOptions& options) {
    return guarded([&] {
        Recorder recorder = state_->record_into(commands);
        vulkan::draw(recorder, state_->find(prepared), target, options);
    });
}

Result<Prepared> Renderer::prepare_view(VkCommandBuffer commands, Prepared prepared, const View& view) {
    return guarded([&] {
        Recorder recorder = state_->record_into(commands);
        Drawable other = state_->find(prepared);
        other.request.view = view;
        other.view = other.buffers->add_view(recorder, other.request);
        recorder.finish_steps(drawing);
        state_->drawables.push_back(other);
        return static_cast<Prepared>(state_->drawables.size() - 1);
    });
}

Result<void> Renderer::warm_up(ModelId model, const Request& request, const Target& target) {
    // A frame is played through on buffers of its own, with commands that do nothing.
    Context& context = state_->context;
    const Api real = std::exchange(context.vk, context.vk.without_commands());
    const std::uint64_t uploaded = context.statistics.uploaded_bytes;
    Result<void> outcome = guarded([&] {
        FrameResources frame(context, 0);
        Recorder recorder(context, state_->pipelines, frame, VK_NULL_HANDLE);
        Request usable = checked(context, request);
        std::vector<Instance> tense(std::min<std::size_t>(usable.instances.size(), 1), {.beta = {1, 1}});
        usable.instances = tense;
        usable.beta = {1, 1};
        const std::vector<Float3> pose(usable.pose ? pose_points(state_->models.set(model)).size() : 0);
        usable.pose = usable.pose ? std::optional(Pose{.points = pose}) : std::nullopt;
        Workspace workspace(
            std::make_shared<DeviceModel>(context, std::vector{state_->models.set(model)}, Multitude::one));
        const std::vector<std::byte> constants(
            request.material ? state_->pipelines.push_constant_bytes(*request.material) : 0);
        const bool runs_material = request.material && state_->pipelines.cuts_out(*request.material);
        const Drawable drawable = record_stages(recorder, workspace, usable);
        while (target.view_mask >> drawable.buffers->view_count() != 0) {
            static_cast<void>(drawable.buffers->add_view(recorder, usable));
        }
        vulkan::draw(recorder, drawable, target,
                     {.material = runs_material ? request.material : std::nullopt, .push_constants = constants});
    });
    context.vk = real;
    context.statistics.uploaded_bytes = uploaded;
    return outcome;
}

Placement Renderer::placement(Prepared prepared) const {
    return state_->drawables[index(prepared)].buffers->model().set().placement();
}

std::span<const MeshBuffers> Renderer::mesh_buffers(Prepared prepared) const {
    const Drawable& drawable = state_->drawables[index(prepared)];
    if (drawable.tiles) {
        return drawable.tiles->mesh_buffers();
    }
    return drawable.mesh ? drawable.mesh->buffers() : std::span<const MeshBuffers>{};
}

const Tally& Renderer::tally(Prepared prepared) const {
    return *state_->drawables[index(prepared)].tally;
}

Statistics Renderer::statistics() const {
    return state_->context.statistics;
}

Result<std::span<const CapturedVertex>> Renderer::capture(VkCommandBuffer commands, Prepared prepared, PatchRange range,
                                                          std::size_t max_triangles) {
    return guarded([&] {
        if (!state_->context.features.capture) {
            fail("reading back the tessellation shaders needs VK_EXT_transform_feedback; use the compute back end");
        }
        if (!state_->capture_pass) {
            state_->capture_pass.emplace(state_->context);
        }
        Recorder recorder = state_->record_into(commands);
        return vulkan::capture(recorder, *state_->capture_pass, state_->find(prepared), range, max_triangles);
    });
}

Result<EvaluatedPoints> Renderer::evaluate(VkCommandBuffer commands, ModelId model, Beta beta,
                                           std::span<const SurfaceCoordinate> samples) {
    Recorder recorder = state_->record_into(commands);
    Result<EvaluatedPoints> points = guarded([&] {
        const Request request = checked(state_->context, {.beta = beta, .sampling = {}, .backend = Backend::compute});
        Workspace& workspace = state_->models.take_workspace(recorder, model, request);
        workspace.upload(recorder, request);
        workspace.update_nets(recorder, request);
        return evaluate_samples(recorder, workspace.buffers(), samples);
    });
    recorder.finish_steps(drawing | copying | computing | reading_on_host);
    return points;
}

}  // namespace camber::vulkan
