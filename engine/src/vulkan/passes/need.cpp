#include "vulkan/passes/need.hpp"

#include <algorithm>

#include "geometry/internal/error_bound.hpp"

namespace camber::vulkan {
namespace {

constexpr double reference_tolerance = 1e-3;  ///< Of the diagonal.
/// A larger model would take long to judge, and is likely to need the budget anyway.
constexpr std::size_t most_pieces = 2000;
/// What rounding its levels up and stitching it may add to a piece.
constexpr double spare_of_a_piece = 48;

double triangles_at_reference(const PatchSet& set, const std::optional<Displacement>& displacement) {
    const Sampling sampling{Tolerance{reference_tolerance * set.bounds().diagonal()}};
    double most = 0;
    for (const double beta : {0.0, 1.0, HUGE_VAL}) {
        const Surface surface(set, {beta, beta});
        const Result<Layout> layout =
            displacement ? displaced_layout(surface, sampling, *displacement) : Layout::create(surface, sampling);
        most = layout ? std::max(most, static_cast<double>(layout->triangles(layout->all()).count)) : HUGE_VAL;
    }
    return most;
}

/// In the units of the model, where it is nearest to the eye.
double allowed_error(const Box& bounds, const Request& request, const Mat4& placing) {
    // No stretch is more than the root of the largest sum of a row of M^T M.
    const auto stretch = [](const glm::dmat3& m) {
        const glm::dmat3 square = glm::transpose(m) * m;
        const Vec3 sums = glm::abs(square[0]) + glm::abs(square[1]) + glm::abs(square[2]);
        return std::sqrt(std::max({sums.x, sums.y, sums.z}));
    };
    if (const auto* tolerance = std::get_if<Tolerance>(&request.sampling.density)) {
        return tolerance->distance / stretch(placing);
    }
    const Frustum frustum(request.view.screen(), std::get<PixelError>(request.sampling.density).pixels);
    const Mat4 to_view = request.view.view_from_model * placing;
    const Vec4 row = frustum.depth_row * to_view;
    const double nearest =
        glm::dot(row, Vec4(bounds.center(), 1)) - glm::dot(glm::abs(Vec3(row)), bounds.max - bounds.center());
    return frustum.error_per_depth * std::max(nearest, 0.0) / stretch(to_view);
}

}  // namespace

std::size_t NeedEstimate::triangles(const DeviceModel& model, const Request& request, std::size_t budget) {
    const PatchSet& set = model.set();
    if (set.all().count > most_pieces) {
        return budget;
    }
    std::optional<Displacement> ample = request.displacement;
    Box bounds = set.bounds();
    if (ample) {
        ample->distance = std::exp2(std::ceil(std::log2(std::abs(ample->distance))));
        bounds = {bounds.min - ample->distance, bounds.max + ample->distance};
    }
    if (const std::pair inputs(set, ample); std::exchange(made_for_, inputs) != inputs) {
        at_reference_ = triangles_at_reference(set, ample);
    }
    // Triangles grow with the inverse of the error; but coarse levels are rounded up by more.
    double sum = 0;
    const Instance itself;
    for (const Instance& instance : request.instances.empty() ? std::span(&itself, 1) : request.instances) {
        const double finer = reference_tolerance * set.bounds().diagonal() /
                             allowed_error(bounds, request, instance.model_from_instance);
        const double own =
            at_reference_ * std::max(finer, std::sqrt(finer)) + spare_of_a_piece * static_cast<double>(set.all().count);
        sum = model.is_many() ? std::max(sum, own) : sum + own;
    }
    const auto* pixels = std::get_if<PixelError>(&request.sampling.density);
    sum *= (request.sampling.diagonal == Diagonal::cross ? 2 : 1) *
           (pixels && pixels->spacing == Spacing::fractional ? 1.5 : 1);
    return sum < static_cast<double>(budget) ? static_cast<std::size_t>(sum) : budget;
}

}  // namespace camber::vulkan
