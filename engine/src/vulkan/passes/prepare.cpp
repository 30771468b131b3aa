#include "base/failure.hpp"
#include "vulkan/passes/drawable.hpp"

namespace camber::vulkan {
namespace {

constexpr std::size_t max_instances = 65535;

void check_request(const Context& context, const Request& request) {
    value_or_fail(check(request.sampling));
    if (request.style.wireframe && !context.features.wireframe) {
        fail("a wireframe needs the device feature fillModeNonSolid");
    }
    if (request.instances.size() > (request.backend == Backend::cpu ? 0 : max_instances)) {
        fail("there are {} instances; the limit is {}, and the cpu back end takes none", request.instances.size(),
             max_instances);
    }
}

/// Whether the shaders that the request runs read the buffer of Bezier nets.
bool needs_bezier_nets(const DeviceModel& model, const Request& request) {
    return request.backend == Backend::compute || (request.backend == Backend::tessellation && !model.all_bicubic()) ||
           model.has_curves_or_grids() || request.style.bezier_net || is_analytic(request.style.shading) ||
           request.material;
}

/// Uniform grids have a shorter way.
bool needs_tiles(const PatchSet& set, const Request& request) {
    return request.backend != Backend::cpu && set.all().count > 0 &&
           (!std::holds_alternative<Level>(request.sampling.density) || set.has_multi_sided() ||
            !request.instances.empty());
}

Layout layout_for(const PatchSet& set, const Request& request) {
    if (request.backend != Backend::cpu || !request.cpu_layout) {
        if (!std::holds_alternative<Level>(request.sampling.density) && set.all().count > 0) {
            fail("the cpu back end needs Request::cpu_mesh and, unless the level is uniform, Request::cpu_layout");
        }
        return value_or_fail(Layout::create(set, set.all().count > 0 ? request.sampling : Sampling{}));
    }
    if (request.cpu_layout->all() != set.all()) {
        fail("Request::cpu_layout is not that of this model");
    }
    return *request.cpu_layout;
}

}  // namespace

DeviceNets& prepare_nets(Recorder& recorder, Workspace& workspace, const Request& request, bool with_bezier_nets) {
    if (!is_valid(request.beta)) {
        fail("beta is {}, {}; it must be 0 or more", request.beta.u, request.beta.v);
    }
    std::shared_ptr<DeviceNets>& nets = workspace.nets;
    const NetsShape shape{with_bezier_nets, request.instances.size()};
    if (!nets || nets->shape() != shape) {
        nets = std::make_shared<DeviceNets>(recorder, workspace.model, shape);
    }
    recorder.slot().keep(nets);
    nets->update(recorder, request);
    workspace.model->upload(recorder);
    if (with_bezier_nets) {
        nets->derive(recorder,
                     request.backend != Backend::cpu && !std::holds_alternative<Level>(request.sampling.density));
    }
    return *nets;
}

Drawable prepare(Recorder& recorder, Workspace& workspace, Request request) {
    check_request(recorder.context(), request);
    if (request.backend == Backend::tessellation && !recorder.context().features.tessellation) {
        request.backend = Backend::compute;
    }
    DeviceNets& nets = prepare_nets(recorder, workspace, request, needs_bezier_nets(*workspace.model, request));
    const PatchSet& set = workspace.model->set();
    auto& [model, shared_nets, mesh, tiles] = workspace;
    const bool tiled = needs_tiles(set, request);
    if (tiles && !(tiled && tiles->serves(nets, request))) {
        tiles.reset();
    }
    if (mesh && (tiled || !mesh->serves(request))) {
        mesh.reset();
    }

    if (tiled) {
        tiles = tiles ? tiles : std::make_shared<DeviceTiles>(recorder, shared_nets, request);
        recorder.slot().keep(tiles);
        tiles->update(recorder, request);
    } else if (request.backend == Backend::tessellation || set.all().count == 0) {
        const Layout layout = layout_for(set, {.sampling = {request.sampling.density}});
        nets.start_tally({layout.triangles(layout.all()).count});
    } else {
        mesh = mesh ? mesh : std::make_shared<DeviceMesh>(recorder, model, layout_for(set, request), request.backend);
        recorder.slot().keep(mesh);
        mesh->fill(recorder, nets, request);
        nets.start_tally({.triangles = mesh->layout().triangles(set.all()).count,
                          .capped = static_cast<VkBool32>(mesh->layout().coarsened())});
    }
    return {&nets,         mesh.get(),       tiles.get(),          &nets.tally(), request.backend, request.sampling,
            request.style, request.material, request.view.viewport};
}

}  // namespace camber::vulkan
