#include <camber/vulkan/renderer.hpp>
#include <map>

#include "base/failure.hpp"
#include "vulkan/passes/capture.hpp"
#include "vulkan/passes/evaluate.hpp"
#include "vulkan/workspace.hpp"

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

struct Model {
    std::shared_ptr<DeviceModel> device;
    /// The n-th prepare() of the model in a frame has the n-th workspace.
    std::vector<Workspace> workspaces{};
    std::size_t workspaces_taken = 0;
    std::size_t most_taken = 0;  ///< In the frames that have been counted.
    std::size_t frames_counted = 0;

    /// Between frames. A view that has not been prepared for a while gives its memory back.
    void drop_idle_workspaces() {
        constexpr std::size_t patience = 120;
        most_taken = std::max(most_taken, std::exchange(workspaces_taken, 0));
        if (++frames_counted % patience == 0) {
            workspaces.erase(workspaces.begin() + static_cast<std::ptrdiff_t>(std::exchange(most_taken, 0)),
                             workspaces.end());
        }
    }

    /// If the nets of all the instances would not fit in one buffer, the model is first cut into smaller partitions.
    Workspace& take_workspace(Context& context, const Request& request) {
        if (const std::size_t net_sets = net_sets_for(*device, request);
            net_sets * device->net_bytes() > context.limits.maxStorageBufferRange) {
            *this = {std::make_shared<DeviceModel>(context, device->set(), net_sets)};
        }
        if (workspaces_taken == workspaces.size()) {
            workspaces.emplace_back(device);
        }
        return workspaces[workspaces_taken++];
    }
};

}  // namespace

struct Renderer::State {
    State(const DeviceHandles& handles, const RendererOptions& options)
        : context(handles, options), pipelines(context) {
        frames.reserve(context.frames_in_flight);
        while (frames.size() < context.frames_in_flight) {
            frames.emplace_back(context, frames.size());
        }
    }

    Model& find(ModelId id) {
        const auto found = models.find(id);
        if (found == models.end()) {
            fail("there is no model {}", index(id));
        }
        return found->second;
    }

    const Drawable& find(Prepared id) const {
        if (index(id) >= drawables.size()) {
            fail("this was not prepared in the current frame");
        }
        return drawables[index(id)];
    }

    Recorder record_into(VkCommandBuffer commands) { return {context, pipelines, frames[place_in_flight], commands}; }

    Context context;
    Pipelines pipelines;
    std::optional<CapturePass> capture_pass;
    std::vector<FrameResources> frames;
    std::size_t place_in_flight = 0;
    std::map<ModelId, Model> models;
    std::uint32_t models_added = 0;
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
    return guarded([&] {
        const ModelId id{state_->models_added++};
        state_->models.emplace(id, Model{std::make_shared<DeviceModel>(state_->context, set.pieces())});
        return id;
    });
}

Result<void> Renderer::update_model(ModelId model, const PatchSet& set) {
    return guarded([&] {
        Model& entry = state_->find(model);
        if (!entry.device->try_update(set.pieces())) {
            entry = {std::make_shared<DeviceModel>(state_->context, set.pieces())};
        }
    });
}

void Renderer::remove_model(ModelId model) {
    state_->models.erase(model);
}

Result<MaterialId> Renderer::add_material(const Material& material) {
    return guarded([&] { return state_->pipelines.add_material(material); });
}

Result<void> Renderer::replace_shaders(std::span<const Spirv> code) {
    return guarded([&] {
        state_->frames[state_->place_in_flight].keep(state_->pipelines.replace_shaders(code));
        for (auto& [id, model] : state_->models) {
            model = {model.device};
        }
    });
}

void Renderer::begin_frame(FrameIndex frame) {
    state_->place_in_flight = index(frame) % state_->frames.size();
    state_->frames[state_->place_in_flight].reset();
    state_->drawables.clear();
    state_->context.statistics.uploaded_bytes = 0;
    for (auto& [id, model] : state_->models) {
        model.drop_idle_workspaces();
    }
}

Result<Prepared> Renderer::prepare(VkCommandBuffer commands, ModelId model, const Request& request) {
    Recorder recorder = state_->record_into(commands);
    Result<Prepared> prepared = guarded([&] {
        Model& entry = state_->find(model);
        const Request usable = checked(state_->context, request);
        state_->drawables.push_back(record_stages(recorder, entry.take_workspace(state_->context, usable), usable));
        return static_cast<Prepared>(state_->drawables.size() - 1);
    });
    // What was recorded before a failure still counts as done, so it needs its barrier either way.
    recorder.finish_steps(drawing | reading_commands | copying | computing | reading_on_host);
    return prepared;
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
        Workspace workspace(std::make_shared<DeviceModel>(context, state_->find(model).device->set()));
        const std::vector<std::byte> constants(
            request.material ? state_->pipelines.push_constant_bytes(*request.material) : 0);
        const bool runs_material = request.material && state_->pipelines.cuts_out(*request.material);
        vulkan::draw(recorder, record_stages(recorder, workspace, usable), target,
                     {.material = runs_material ? request.material : std::nullopt, .push_constants = constants});
    });
    context.vk = real;
    context.statistics.uploaded_bytes = uploaded;
    return outcome;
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
        Workspace& workspace = state_->find(model).take_workspace(state_->context, request);
        workspace.upload(recorder, request);
        workspace.update_nets(recorder, request);
        return evaluate_samples(recorder, workspace.buffers(), samples);
    });
    recorder.finish_steps(drawing | copying | computing | reading_on_host);
    return points;
}

}  // namespace camber::vulkan
