#include "vulkan/model/frame_uniform.hpp"

#include <algorithm>
#include <bit>
#include <cmath>
#include <glm/ext/matrix_transform.hpp>
#include <glm/matrix.hpp>
#include <glm/trigonometric.hpp>

#include "base/failure.hpp"
#include "geometry/internal/error_bound.hpp"
#include "vulkan/model/packing.hpp"

namespace camber::vulkan {
namespace {

static_assert(index(Diagonal::cross) == shader::diagonal_cross &&
              index(Spacing::fractional) == shader::spacing_fractional &&
              index(Culling::back_patches) == shader::culling_back && index(Shading::mirror) == shader::shading_mirror);

/// What takes the quantity of a shading from the model's units to local ones.
double unit_of(Shading shading, double scale) {
    if (shading == Shading::gaussian) {
        return scale * scale;
    }
    return shading == Shading::mean || shading == Shading::max_principal || shading == Shading::min_principal ? scale
                                                                                                              : 1;
}

}  // namespace

std::size_t plan_entry(const DeviceModel& model, std::size_t partition) {
    std::size_t entry = 0;
    for (const Partition& earlier : model.partitions().first(partition)) {
        entry += 1 + earlier.plan.batches.size() + earlier.plan.sheaves.size();
    }
    return entry;
}

shader::Frame make_uniform(const DeviceModel& model, const Request& request) {
    const Placement& placement = model.set().placement();
    const VkViewport& viewport = request.view.viewport;
    // View space is in local units too. Homogeneous coordinates may be scaled freely; so they stay in float's range.
    Screen screen = request.view.screen();
    const bool perspective = screen.clip_from_view[2][3] != 0;
    screen.view_from_model =
        glm::scale(Mat4(1), Vec3(1 / placement.scale)) * screen.view_from_model * placement.model_from_local();
    screen.clip_from_view =
        glm::scale(screen.clip_from_view, Vec3(placement.scale)) / (perspective ? placement.scale : 1);
    const Mat4& projection = screen.clip_from_view;

    const auto* level = std::get_if<Level>(&request.sampling.density);
    const auto* tolerance = std::get_if<Tolerance>(&request.sampling.density);
    const auto* error = std::get_if<PixelError>(&request.sampling.density);
    const Frustum frustum(screen, error ? error->pixels : 1);
    const double pixel_size = 2 / std::abs(projection[1][1] * viewport.height);
    const float angle = glm::radians(request.style.stripe_angle);
    shader::Frame uniform{
        .clip_from_local = projection * screen.view_from_model,
        .view_from_local = screen.view_from_model,
        .beta = pack(request.beta),
        .viewport_size = screen.size,
        .level = level ? segments(*level) : 0,
        .tiles = level ? narrow(divide_up(segments(*level), tile_size)) : 0,
        .depth_per_pixel = static_cast<float>(pixel_size * (perspective ? projection[3][2] : projection[2][2])),
        .facing = projection[0][0] * projection[1][1] * viewport.height < 0 ? 1.0F : -1.0F,
        .depth_row = frustum.depth_row,
        .error_per_depth =
            static_cast<float>(tolerance ? 0.999 * tolerance->distance / placement.scale : frustum.error_per_depth),
        .near = static_cast<float>(frustum.near),
        .range = request.style.range * unit_of(request.style.shading, placement.scale),
        .density = narrow(request.sampling.density.index()),
        .diagonal = narrow(request.backend == Backend::compute ? index(request.sampling.diagonal) : 0),
        .culling = narrow(index(request.culling)),
        .patch_count = narrow(patches_of(model.set(), model.set().all()).count),
        .slot_count = narrow(model.edge_count()),
        .spacing = narrow(index(error ? error->spacing : Spacing::whole)),
        .first_edge_level = narrow(plan_offset(plan_entry(model, model.partitions().size())) / sizeof(std::uint32_t)),
        .fits_grids = to_flag(request.backend == Backend::tessellation),
        .many = to_flag(model.is_many()),
        .reach = static_cast<float>(request.displacement ? request.displacement->distance / placement.scale : 0),
        .height_parameters = std::bit_cast<Float4>(request.height_parameters),
        .analysis = {std::cos(angle), std::sin(angle), request.style.stripe_density, request.style.lit_scale}};
    std::ranges::copy(frustum.planes, std::begin(uniform.planes));
    return uniform;
}

shader::Instance pack(const Instance& instance, const Placement& placement) {
    if (!is_valid(instance.beta) || !std::isnormal(glm::determinant(instance.model_from_instance))) {
        fail("an instance has a beta below 0, or a transform that is singular or not finite");
    }
    const Mat4 from_local = placement.model_from_local();
    const Mat4 rows = glm::transpose(glm::inverse(from_local) * instance.model_from_instance * from_local);
    return {shader::mat3x4(rows), pack(instance.beta), {instance.data[0], instance.data[1]}};
}

}  // namespace camber::vulkan
