#include "rendering/scale.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <camber/geometry/domain.hpp>
#include <cmath>

namespace camber::samples {
namespace {

using vulkan::Shading;

double curvature(const SurfacePoint& p, Shading shading) {
    const Vec3 first(glm::dot(p.su, p.su), glm::dot(p.su, p.sv), glm::dot(p.sv, p.sv));
    const Vec3 second(glm::dot(p.suu, p.normal), glm::dot(p.suv, p.normal), glm::dot(p.svv, p.normal));
    const double area = first.x * first.z - first.y * first.y;
    const double gaussian = (second.x * second.z - second.y * second.y) / area;
    const double mean = std::abs(second.x * first.z - 2 * second.y * first.y + second.z * first.x) / (2 * area);
    if (shading == Shading::gaussian) {
        return gaussian;
    }
    return shading == Shading::mean ? mean : mean + std::sqrt(std::max(mean * mean - gaussian, 0.0));
}

/// A few thousand places, spread over the patches and within each.
std::vector<SurfaceCoordinate> scattered(const PatchSet& set) {
    constexpr std::size_t count = 3000;
    std::vector<SurfaceCoordinate> places;
    for (std::size_t k = 0; k < count && set.all().count > 0; ++k) {
        const auto patch = static_cast<PatchId>(k * set.all().count / count);
        Vec2 uv = glm::fract(0.5 + static_cast<double>(k) * Vec2(0.754877666, 0.569840291));
        uv = in_domain(set, patch, Vec2(-0.1)) ? 2.0 * uv - 1.0 : uv;
        if (in_domain(set, patch, uv)) {
            places.push_back({uv, patch});
        }
    }
    return places;
}

}  // namespace

const char* scale_title(Shading shading) {
    switch (shading) {
    case Shading::values:
        return "Distance between Bezier and BS";
    case Shading::gaussian:
        return "Gaussian curvature";
    case Shading::mean:
        return "Mean curvature";
    case Shading::max_principal:
        return "Greater principal curvature";
    case Shading::min_principal:
        return "Lesser principal curvature";
    case Shading::level:
        return "Segments";
    case Shading::deficiency:
        return "Weight deficiency";
    default:
        return nullptr;
    }
}

std::string scale_label(Shading shading, Vec2 range, double fraction) {
    const double value = std::lerp(range.x, range.y, fraction);
    return rounded(shading == Shading::level ? std::exp2(value) : value, 3);
}

Vec2 automatic_range(const Model& model, Shading shading) {
    if (shading == Shading::level) {
        return {0, 6};
    }
    const Surface surface(model.set, model.scene.beta);
    const auto distance = distance_from_bs(model);
    std::vector<std::pair<double, double>> sizes_and_areas;
    double total = 0;
    for (const SurfaceCoordinate& at : scattered(model.set)) {
        const SurfacePoint point = surface.evaluate(at.patch, at.uv);
        double value = shading == Shading::values ? distance(at) : curvature(point, shading);
        if (shading == Shading::deficiency) {
            value = model.set.multi_sided(at.patch) ? weight_deficiency(model.set, at.patch, at.uv) : 0;
        }
        if (std::isfinite(value)) {
            total += sizes_and_areas.emplace_back(std::abs(value), glm::length(glm::cross(point.su, point.sv))).second;
        }
    }
    std::ranges::sort(sizes_and_areas);
    const bool is_curvature = shading != Shading::values && shading != Shading::deficiency;
    // On a flat model the scale should not magnify rounding errors.
    const double size = model.set.bounds().diagonal() > 0 ? model.set.bounds().diagonal() : 1;
    double most = shading == Shading::deficiency ? 1e-3 : 1e-6 * size;
    most = is_curvature ? 0.01 / std::pow(size, shading == Shading::gaussian ? 2 : 1) : most;
    double covered = 0;
    for (const auto& [value, area] : sizes_and_areas) {
        most = !is_curvature || covered <= 0.95 * total ? std::max(most, value) : most;
        covered += area;
    }
    return {shading == Shading::values ? 0 : -most, most};
}

std::function<double(SurfaceCoordinate)> distance_from_bs(const Model& model) {
    return [surface = Surface(model.set, model.scene.beta),
            before = model.bs ? std::optional(Surface(model.bs->before, model.scene.beta)) : std::nullopt,
            cached = vulkan::no_patch, difference = Net()](SurfaceCoordinate at) mutable {
        const Patch& patch = surface.set().patch(at.patch);
        if (patch.degrees != bicubic || patch.family == Family::rational) {
            return 0.0;
        }
        if (std::exchange(cached, at.patch) != at.patch) {
            const Net own = surface.bezier_net(at.patch);
            const Net other = before ? before->bezier_net(at.patch) : BsPatch::nearest(own).net();
            std::ranges::transform(own.points(), other.points(), difference.points().begin(), std::minus());
        }
        return glm::length(evaluate(difference, at.uv).position);
    };
}

}  // namespace camber::samples
