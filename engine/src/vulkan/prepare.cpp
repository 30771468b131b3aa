#include <cmath>
#include <glm/ext/matrix_transform.hpp>

#include "geometry/failure.hpp"
#include "vulkan/drawable.hpp"

namespace camber::vulkan {
namespace {

void check_features(const Context& context, const Request& request) {
    if (request.backend == Backend::tessellation && !context.features.tessellation) {
        fail("the tessellation back end needs the device feature tessellationShader; use the compute back end");
    }
    if (request.style.wireframe && !context.features.wireframe) {
        fail("a wireframe needs the device feature fillModeNonSolid");
    }
}

std::uint32_t tiles_per_side(const Context& context, Level level) {
    const std::uint32_t limit = std::max(context.limits.maxTessellationGenerationLevel, 1U);
    return narrow(divide_up(segments(level), limit));
}

FrameUniform make_uniform(const Placement& placement, const Request& request, std::uint32_t tiles) {
    const View& view = request.view;
    const Mat4& projection = view.clip_from_view;
    const Mat4 view_from_local =
        glm::scale(glm::translate(view.view_from_model, placement.origin), Vec3(placement.scale));
    // Homogeneous coordinates may be scaled freely; in local units they stay in the middle of float's range.
    const bool perspective = projection[2][3] != 0;
    const double to_local_units = perspective ? 1 / placement.scale : 1;
    const double pixel_size = 2 / std::abs(projection[1][1] * view.viewport.height);
    return {.clip_from_local = projection * view_from_local * to_local_units,
            .view_from_local = view_from_local / placement.scale,
            .beta = pack(request.beta),
            .viewport_size = {view.viewport.width, std::abs(view.viewport.height)},
            .level = segments(request.sampling.level),
            .tiles = tiles,
            .depth_per_pixel =
                static_cast<float>(pixel_size * to_local_units * (perspective ? projection[3][2] : projection[2][2]))};
}

/// Whether the shaders that the request runs read the buffer of Bezier nets.
bool needs_bezier_nets(const DeviceModel& model, const Request& request) {
    return request.backend == Backend::compute || (request.backend == Backend::tessellation && !model.all_bicubic()) ||
           model.has_curves_or_grids() || request.style.bezier_net || is_analytic(request.style.shading);
}

}  // namespace

const DeviceNets& prepare_nets(Recorder& recorder, Workspace& workspace, const Request& request,
                               bool with_bezier_nets) {
    if (!is_valid(request.beta)) {
        fail("beta is {}, {}; it must be 0 or more", request.beta.u, request.beta.v);
    }
    auto& [model, nets, mesh] = workspace;
    if (!nets || nets->has_bezier_nets() != with_bezier_nets) {
        nets = std::make_shared<DeviceNets>(recorder, model, with_bezier_nets);
    }
    recorder.slot().keep(nets);
    const std::uint32_t tiles = tiles_per_side(recorder.context(), request.sampling.level);
    nets->set_uniform(recorder.slot().place(), make_uniform(model->set().placement(), request, tiles));
    model->upload(recorder);
    if (with_bezier_nets) {
        nets->derive(recorder, request.beta);
    }
    return *nets;
}

Drawable prepare(Recorder& recorder, Workspace& workspace, const Request& request) {
    check_features(recorder.context(), request);
    const Layout layout = value_or_fail(Layout::create(workspace.model->set(), request.sampling));
    const DeviceNets& nets = prepare_nets(recorder, workspace, request, needs_bezier_nets(*workspace.model, request));

    std::shared_ptr<DeviceMesh>& mesh = workspace.mesh;
    if (mesh && !mesh->serves(request)) {
        mesh.reset();
    }
    if (request.backend != Backend::tessellation) {
        if (!mesh) {
            mesh = std::make_shared<DeviceMesh>(recorder, workspace.model, layout, request.backend);
        }
        recorder.slot().keep(mesh);
        mesh->fill(recorder, nets, request);
    }
    return {&nets,
            mesh.get(),
            layout,
            request.style,
            request.view.viewport,
            tiles_per_side(recorder.context(), request.sampling.level)};
}

}  // namespace camber::vulkan
