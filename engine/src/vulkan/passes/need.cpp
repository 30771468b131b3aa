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

/// Each is judged at its own depth, for every instance in every frame.
constexpr std::size_t most_regions = 32;

std::vector<NeedEstimate::Region> regions_of(const PatchSet& set, const std::optional<Displacement>& displacement) {
    const Sampling sampling{Tolerance{reference_tolerance * set.bounds().diagonal()}};
    const double reach = displacement ? displacement->distance : 0;
    const std::size_t count = set.all().count;
    std::vector<NeedEstimate::Region> regions(std::min(count, most_regions));
    for (const double beta : {0.0, 1.0, HUGE_VAL}) {
        const Surface surface(set, {beta, beta});
        const Result<Layout> layout =
            displacement ? displaced_layout(surface, sampling, *displacement) : Layout::create(surface, sampling);
        for (std::size_t k = 0; k < regions.size(); ++k) {
            const std::size_t first = k * count / regions.size();
            const PatchRange own{first, (k + 1) * count / regions.size() - first};
            regions[k].triangles =
                layout ? std::max(regions[k].triangles, static_cast<double>(layout->triangles(own).count)) : HUGE_VAL;
            for (const PatchId id : own) {
                const Net net = surface.bezier_net(id);
                for (const Vec3& point : net.points()) {
                    regions[k].bounds.add(point - reach);
                    regions[k].bounds.add(point + reach);
                }
            }
        }
    }
    return regions;
}

/// In the units of the model, where a box is nearest to the eye.
struct AllowedError {
    Vec4 row;

    [[nodiscard]] double in(const Box& box) const {
        return std::max(glm::dot(row, Vec4(box.center(), 1)) - glm::dot(glm::abs(Vec3(row)), box.max - box.center()),
                        0.0);
    }
};

AllowedError allowed_error(const Request& request, const Mat4& placing) {
    // No stretch is more than the root of the largest sum of a row of M^T M.
    const auto stretch = [](const glm::dmat3& m) {
        const glm::dmat3 square = glm::transpose(m) * m;
        const Vec3 sums = glm::abs(square[0]) + glm::abs(square[1]) + glm::abs(square[2]);
        return std::sqrt(std::max({sums.x, sums.y, sums.z}));
    };
    if (const auto* tolerance = std::get_if<Tolerance>(&request.sampling.density)) {
        return {{0, 0, 0, tolerance->distance / stretch(placing)}};
    }
    const Frustum frustum(request.view.screen(), std::get<PixelError>(request.sampling.density).pixels);
    const Mat4 to_view = request.view.view_from_model * placing;
    return {frustum.error_per_depth / stretch(to_view) * frustum.depth_row * to_view};
}

}  // namespace

std::size_t NeedEstimate::triangles(const DeviceModel& model, const Request& request, std::size_t budget) {
    const PatchSet& set = model.set();
    if (set.all().count > most_pieces) {
        return budget;
    }
    std::optional<Displacement> ample = request.displacement;
    if (ample) {
        ample->distance = std::exp2(std::ceil(std::log2(std::abs(ample->distance))));
    }
    if (const std::pair inputs(set, ample); std::exchange(made_for_, inputs) != inputs) {
        regions_ = regions_of(set, ample);
    }
    // Triangles grow with the inverse of the error; but coarse levels are rounded up by more.
    double sum = 0;
    const Instance itself;
    for (const Instance& instance : request.instances.empty() ? std::span(&itself, 1) : request.instances) {
        const AllowedError allowed = allowed_error(request, instance.model_from_instance);
        double own = spare_of_a_piece * static_cast<double>(set.all().count);
        for (const Region& region : regions_) {
            const double finer = reference_tolerance * set.bounds().diagonal() / allowed.in(region.bounds);
            own += region.triangles * std::max(finer, std::sqrt(finer));
        }
        sum = model.is_many() ? std::max(sum, own) : sum + own;
    }
    const auto* pixels = std::get_if<PixelError>(&request.sampling.density);
    sum *= (request.sampling.diagonal == Diagonal::cross ? 2 : 1) *
           (pixels && pixels->spacing == Spacing::fractional ? 1.5 : 1);
    return sum < static_cast<double>(budget) ? static_cast<std::size_t>(sum) : budget;
}

}  // namespace camber::vulkan
