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
    // A displaced surface has another shape, and other normals.
    const bool is_plain = !request.displacement;
    return {true, is_plain && request.sampling.measure == ErrorMeasure::shape,
            is_plain && request.culling == Culling::back_patches};
}

bool nets_equal_points(const DeviceModel& model, const Request& request) {
    const auto at_rest = [](const auto& owner) { return owner.beta == Beta{}; };
    return model.is_bezier_at_rest() && !request.pose &&
           (request.instances.empty() ? at_rest(request) : std::ranges::all_of(request.instances, at_rest));
}

/// Plain grids at one level need no list.
bool needs_tiles(const PatchSet& set, const Request& request) {
    return request.backend != Backend::cpu && set.all().count > 0 &&
           (is_adaptive_on_device(request) || !has_plain_grids(set) || !request.instances.empty() ||
            request.displacement || request.makes_texture_frames);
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

/// The revision of the model that something was made from, if nothing else differs.
std::optional<Revision> edited_since(Stamp last, const Stamp& now) {
    const Revision revision = std::exchange(last.model, now.model);
    return last == now ? std::optional(revision) : std::nullopt;
}

void check_deformation(const Request& request) {
    if (request.backend == Backend::cpu && (request.pose || request.displacement)) {
        fail("the cpu back end takes no pose and no displacement; it draws Request::cpu_mesh as it is");
    }
    if (request.pose && request.pose->buffer &&
        (request.pose->stride < sizeof(Float3) || request.pose->stride % 4 != 0)) {
        fail("the stride of the pose is {}; it must be a multiple of 4, from 12 up", request.pose->stride);
    }
    if (request.height_function && !request.displacement) {
        fail("a height function needs Request::displacement, for its distance");
    }
    value_or_fail(check(request.displacement.value_or(Displacement{})));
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
    check_deformation(request);
    request.makes_texture_frames = request.makes_texture_frames && request.backend == Backend::compute;
    return request;
}

std::size_t net_sets_for(const DeviceModel& model, const Request& request) {
    const Beta beta = request.instances.empty() ? request.beta : request.instances[0].beta;
    if (!model.is_many() && !request.instances.empty() &&
        (request.pose ||
         !std::ranges::all_of(request.instances, [&](const Instance& instance) { return instance.beta == beta; }))) {
        return request.instances.size();
    }
    const bool read = evaluates_on_device(request) || request.style.bezier_net || model.set().curves().count > 0 ||
                      !model.grids().empty();
    const bool control_points_serve =
        nets_equal_points(model, request) && model.net_bytes() >= large_model_bytes && !request.tracks_motion;
    return read && !control_points_serve ? 1 : 0;
}

void Workspace::make_room(Recorder& recorder, const Request& request) {
    const std::size_t count = request.instances.size();
    RequestRoom need{count,
                     net_sets_for(*model_, request),
                     bounds_for(request).shape ? ErrorMeasure::shape : ErrorMeasure::parametric,
                     request.pose ? std::optional(stride_of(*request.pose)) : std::nullopt,
                     request.tracks_motion,
                     request.displacement ? model_->relief(*request.displacement) : nullptr};
    if (buffers_ && buffers_->room().holds(need)) {
        return;
    }
    // A crowd that has grown is likely to grow on, and a small one may do so without new memory.
    if (const std::size_t room = buffers_ ? buffers_->room().instances : 0;
        room > 0 && count > 0 && count * model_->net_bytes() < large_model_bytes) {
        need.instances = std::max(room, std::bit_ceil(count));
        need.net_sets = need.net_sets > 1 ? need.instances : need.net_sets;
    }
    buffers_ = std::make_shared<RequestBuffers>(recorder, model_, need);
    derived_ = {};
    mesh_vertices_ = {};
    tiles_.reset();
}

void Workspace::upload(Recorder& recorder, const Request& request) {
    if (request.pose && request.pose->buffer) {
        recorder.name(request.pose->buffer);
    }
    make_room(recorder, request);
    recorder.frame().keep(buffers_);
    buffers_->update(recorder, request);
    if (const std::optional<Stamp>& nets = derived_.nets.last(); nets && request.tracks_motion) {
        derived_.last_nets.update(*nets, [&] { buffers_->keep_nets(recorder); });
    }
    if (request.displacement && derived_.rims.last() != buffers_->nets_stamp()) {
        buffers_->clear_rims(recorder);
    }
    model_->upload(recorder);
}

void Workspace::update_nets(Recorder& recorder, const Request& request) {
    const bool is_read = evaluates_on_device(request) || net_sets_for(*model_, request) > 0;
    if (is_read && buffers_->net_sets() > 0) {
        const std::optional<Stamp> last = derived_.nets.last();
        const Stamp now = buffers_->nets_stamp();
        // A first frame without tension need not wait for a pipeline.
        const bool copies = !last && buffers_->net_sets() == 1 && nets_equal_points(*model_, request);
        derived_.nets.update(now, [&] {
            copies ? copy_nets(recorder, *buffers_)
                   : derive_nets(recorder, *buffers_, last ? edited_since(*last, now) : std::nullopt);
        });
    }
}

void Workspace::update_bounds(Recorder& recorder, const Request& request) {
    const Stamp now = buffers_->nets_stamp();
    if (evaluates_on_device(request)) {
        const WantedBounds wanted = bounds_for(request);
        const auto last = derived_.bounds.last();
        derived_.bounds.update({now, wanted}, [&] {
            find_bounds(recorder, *buffers_, wanted,
                        last && last->second == wanted ? edited_since(last->first, now) : std::nullopt);
        });
    }
    if (request.displacement) {
        derived_.rims.update(now, [&] { sum_rims(recorder, *buffers_); });
    }
}

Workspace::LevelInputs Workspace::level_inputs(const Request& request) const {
    const bool follows_view = std::holds_alternative<PixelError>(request.sampling.density);
    return {buffers_->stamp(), request.sampling, follows_view ? request.view.screen() : Screen{}, request.culling,
            request.displacement ? request.displacement->distance : 0};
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
    if (tiles_ && (!listed || !tiles_->serves(request) || tiles_->room() < need || tiles_->room() > 8 * need)) {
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
        levels_ = {};
        tile_vertices_ = {};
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
            tile_vertices_.update({level_inputs(request), request.height_function, request.height_parameters},
                                  [&] { evaluate_tiles(recorder, *buffers_, *tiles_, request.height_function); });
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
    made.request.pose.reset();
    return made;
}

}  // namespace camber::vulkan
