#include "vulkan/workspace.hpp"

#include <bit>

#include "base/failure.hpp"
#include "geometry/internal/edges.hpp"
#include "vulkan/passes/bounds.hpp"
#include "vulkan/passes/evaluate.hpp"
#include "vulkan/passes/nets.hpp"

namespace camber::vulkan {
namespace {

constexpr std::size_t max_instances = 65535;
/// Below this, nets are made even without tension, so that the first move of beta allocates nothing.
constexpr VkDeviceSize large_model_bytes = VkDeviceSize{4} << 20U;

bool evaluates_on_device(const Request& request) {
    return request.backend != Backend::cpu || is_analytic(request.style.shading) || request.material;
}

bool is_adaptive_on_device(const Request& request) {
    return request.backend != Backend::cpu && !std::holds_alternative<Level>(request.sampling.density);
}

WantedBounds bounds_for(const Request& request) {
    if (!is_adaptive_on_device(request)) {
        return {};
    }
    return {true, request.sampling.measure == ErrorMeasure::shape, request.culling == Culling::back_patches};
}

bool nets_equal_points(const DeviceModel& model, const Request& request) {
    const auto at_rest = [](const auto& owner) { return owner.beta == Beta{}; };
    return model.is_bezier_at_rest() &&
           (request.instances.empty() ? at_rest(request) : std::ranges::all_of(request.instances, at_rest));
}

/// Plain grids at one level need no list.
bool needs_tiles(const PatchSet& set, const Request& request) {
    return request.backend != Backend::cpu && set.all().count > 0 &&
           (is_adaptive_on_device(request) || !has_plain_grids(set) || !request.instances.empty());
}

Layout layout_for(const PatchSet& set, const Request& request) {
    if (request.backend != Backend::cpu || !request.cpu_layout) {
        if (!std::holds_alternative<Level>(request.sampling.density) && set.all().count > 0) {
            fail("the cpu back end needs Request::cpu_mesh and, unless the level is uniform, Request::cpu_layout");
        }
        return value_or_fail(Layout::create(set, set.all().count > 0 ? request.sampling : Sampling{}));
    }
    if (request.cpu_layout->pieces().all() != set.all()) {
        fail("Request::cpu_layout is not that of this model");
    }
    return request.cpu_layout->pieces();
}

}  // namespace

Request checked(const Context& context, Request request) {
    value_or_fail(check(request.sampling));
    if (request.style.wireframe && !context.features.wireframe) {
        fail("a wireframe needs the device feature fillModeNonSolid");
    }
    if (request.instances.size() > (request.backend == Backend::cpu ? 0 : max_instances)) {
        fail("there are {} instances; the limit is {}, and the cpu back end takes none", request.instances.size(),
             max_instances);
    }
    if (!is_valid(request.beta)) {
        fail("beta is {}, {}; it must be 0 or more", request.beta.u, request.beta.v);
    }
    if (request.backend == Backend::tessellation && !context.features.tessellation) {
        request.backend = Backend::compute;
    }
    return request;
}

std::size_t net_sets_for(const DeviceModel& model, const Request& request) {
    const Beta beta = request.instances.empty() ? request.beta : request.instances[0].beta;
    if (!std::ranges::all_of(request.instances, [&](const Instance& instance) { return instance.beta == beta; })) {
        return request.instances.size();
    }
    const bool read = evaluates_on_device(request) || request.style.bezier_net || model.set().curves().count > 0 ||
                      !model.grids().empty();
    const bool control_points_serve = nets_equal_points(model, request) && model.net_bytes() >= large_model_bytes;
    return read && !control_points_serve ? 1 : 0;
}

void Workspace::upload(Recorder& recorder, const Request& request) {
    const std::size_t net_sets = net_sets_for(*model_, request);
    const ErrorMeasure measure = bounds_for(request).shape ? ErrorMeasure::shape : ErrorMeasure::parametric;
    const std::size_t count = request.instances.size();
    const std::size_t room = buffers_ ? buffers_->room_for_instances() : 0;
    if (!buffers_ || room < count || (room > 0 && count == 0) || buffers_->room_for_net_sets() < net_sets ||
        !buffers_->has_room_for(measure)) {
        // A crowd that has grown is likely to grow on, and a small one may do so without new memory.
        const std::size_t ample =
            room > 0 && count * model_->net_bytes() < large_model_bytes ? std::max(room, std::bit_ceil(count)) : count;
        const std::size_t instances = count > 0 ? ample : 0;
        buffers_ =
            std::make_shared<RequestBuffers>(recorder, model_, instances, net_sets > 1 ? instances : net_sets, measure);
        derived_ = {};
        tiles_.reset();
    }
    recorder.frame().keep(buffers_);
    buffers_->update(recorder, request);
    model_->upload(recorder);
}

void Workspace::update_nets(Recorder& recorder, const Request& request) {
    const bool is_read = evaluates_on_device(request) || net_sets_for(*model_, request) > 0;
    if (is_read && buffers_->net_sets() > 0) {
        // A first frame without tension need not wait for a pipeline.
        const bool copies = derived_.nets.is_new() && buffers_->net_sets() == 1 && nets_equal_points(*model_, request);
        derived_.nets.update(buffers_->nets_stamp(), [&] { (copies ? copy_nets : derive_nets)(recorder, *buffers_); });
    }
}

void Workspace::update_bounds(Recorder& recorder, const Request& request) {
    if (evaluates_on_device(request)) {
        const WantedBounds wanted = bounds_for(request);
        derived_.bounds.update({buffers_->nets_stamp(), wanted}, [&] { find_bounds(recorder, *buffers_, wanted); });
    }
}

Workspace::LevelInputs Workspace::level_inputs(const Request& request) const {
    const bool follows_view = std::holds_alternative<PixelError>(request.sampling.density);
    return {buffers_->stamp(), request.sampling, follows_view ? request.view.screen() : Screen{}, request.culling};
}

std::size_t Workspace::triangles_needed(const Context& context, const Request& request) {
    if (request.backend != Backend::compute || !is_adaptive_on_device(request)) {
        return context.triangle_budget;
    }
    // Should the estimate ever be too low, a finished frame tells.
    distrusts_estimate_ =
        distrusts_estimate_ || (tiles_ && tiles_->room() < context.triangle_budget && buffers_->was_coarsened());
    return distrusts_estimate_ ? context.triangle_budget
                               : estimate_.triangles(*model_, request, context.triangle_budget);
}

void Workspace::update_levels(Recorder& recorder, const Request& request) {
    const bool listed = needs_tiles(model_->set(), request);
    const std::size_t need = listed ? triangles_needed(recorder.context(), request) : 0;
    if (tiles_ && !(listed && tiles_->serves(request) && tiles_->room() >= need && tiles_->room() <= 8 * need)) {
        tiles_.reset();
    }
    if (mesh_ && (listed || !mesh_->serves(request))) {
        mesh_.reset();
    }
    if (!listed) {
        return;
    }
    if (!tiles_) {
        // Room to spare lets the view move.
        tiles_ = std::make_shared<TileLists>(recorder, buffers_, request,
                                             std::min(need + need / 4, recorder.context().triangle_budget));
        levels_ = tile_vertices_ = {};
    }
    recorder.frame().keep(tiles_);
    // One Level gives the same tiles wherever the points are.
    LevelInputs inputs = level_inputs(request);
    std::get<Stamp>(inputs) = is_adaptive_on_device(request)
                                  ? buffers_->stamp()
                                  : Stamp{.instances = static_cast<Revision>(request.instances.size())};
    levels_.update(inputs, [&] { tiles_->choose_levels(recorder, bounds_for(request)); });
}

void Workspace::update_vertices(Recorder& recorder, const Request& request) {
    const PatchSet& set = model_->set();
    if (tiles_) {
        if (request.backend == Backend::compute) {
            tile_vertices_.update(level_inputs(request), [&] { evaluate_tiles(recorder, *buffers_, *tiles_); });
        }
        return;
    }
    if (request.backend == Backend::tessellation || set.all().count == 0) {
        buffers_->start_tally({layout_for(set, {.sampling = {request.sampling.density}}).triangles(set.all()).count});
        return;
    }
    if (!mesh_) {
        mesh_ = std::make_shared<LaidOutMesh>(recorder, model_, layout_for(set, request), request.backend);
        has_triangles_ = false;
    }
    recorder.frame().keep(mesh_);
    // The host may put new values in place of the coordinates in any frame.
    const bool has_values = request.backend == Backend::cpu && request.style.shading == Shading::values;
    if (has_values || !has_triangles_) {
        mesh_vertices_ = {};
    }
    mesh_vertices_.update(buffers_->stamp(), [&] {
        const bool with_triangles = !std::exchange(has_triangles_, false) || has_values;
        request.backend == Backend::cpu ? mesh_->upload(recorder, request.cpu_mesh, with_triangles)
                                        : evaluate_grids(recorder, *buffers_, *mesh_, with_triangles);
        has_triangles_ = !has_values;
    });
    buffers_->start_tally(
        {.triangles = mesh_->layout().triangles(set.all()).count, .capped = to_flag(mesh_->layout().coarsened())});
}

Drawable Workspace::drawable(const Request& request) const {
    Drawable made{buffers_.get(), mesh_.get(), tiles_.get(), &buffers_->tally(), request};
    made.request.instances = {};
    return made;
}

}  // namespace camber::vulkan
