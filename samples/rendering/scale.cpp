#include "rendering/scale.hpp"

#include <fmt/core.h>
#include <utility>

#include <algorithm>
#include <camber/geometry/domain.hpp>
#include <cmath>

#include "rendering/projection.hpp"

namespace camber::samples {
namespace {

using vulkan::Shading;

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

/// Of the curvatures that the camera sees, without the extremes.
Vec2 range_of_curvature(const Surface& surface, Shading shading, const Camera& camera) {
    const SurfaceIndex tree(surface, HiddenObjects::skipped);
    std::vector<double> values;
    for (const auto& [point, area] : scatter(surface, 1000)) {
        const Ray ray = sight_line(camera, point.position, surface.set().bounds());
        if (const std::optional<SurfaceHit> hit = tree.first_hit(ray)) {
            const bool is_itself = glm::distance(hit->position, point.position) < 1e-6 * hit->distance;
            if (const double value = curvature(point, -ray.direction, shading); is_itself && std::isfinite(value)) {
                values.push_back(value);
            }
        }
    }
    std::ranges::sort(values);
    const auto at = [&](std::size_t percent) { return values.empty() ? 0 : values[percent * values.size() / 100]; };
    const double fence = 1.5 * (at(75) - at(25));
    const Vec2 ends(std::max(at(2), at(25) - fence), std::min(at(98), at(75) + fence));
    const double most = std::max(-ends.x, ends.y);
    // On a plane or a sphere the scale should not magnify rounding errors.
    const double size = surface.set().bounds().diagonal() > 0 ? surface.set().bounds().diagonal() : 1;
    const double least = std::max(0.01 / std::pow(size, shading == Shading::gaussian ? 2 : 1), 0.01 * most);
    if (std::min(-ends.x, ends.y) > 0.1 * most) {
        return Vec2(-1, 1) * std::max(most, least);
    }
    return (ends.x + ends.y) / 2 + Vec2(-1, 1) * std::max((ends.y - ends.x) / 2, least);
}

}  // namespace

double curvature(const SurfacePoint& p, const Vec3& to_eye, Shading shading) {
    const Vec3 away = glm::dot(p.normal, to_eye) > 0 ? -p.normal : p.normal;
    const Vec3 first(glm::dot(p.su, p.su), glm::dot(p.su, p.sv), glm::dot(p.sv, p.sv));
    const Vec3 second(glm::dot(p.suu, away), glm::dot(p.suv, away), glm::dot(p.svv, away));
    const double area = first.x * first.z - first.y * first.y;
    const double gaussian = (second.x * second.z - second.y * second.y) / area;
    const double mean = (second.x * first.z - 2 * second.y * first.y + second.z * first.x) / (2 * area);
    if (shading == Shading::gaussian || shading == Shading::mean) {
        return shading == Shading::mean ? mean : gaussian;
    }
    return mean + (shading == Shading::max_principal ? 1 : -1) * std::sqrt(std::max(mean * mean - gaussian, 0.0));
}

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

Vec2 automatic_range(const Model& model, Shading shading, const Camera& camera) {
    if (shading == Shading::level) {
        return {0, 6};
    }
    if (shading != Shading::values && shading != Shading::deficiency) {
        return range_of_curvature(Surface(model.set, model.scene.beta), shading, camera);
    }
    const auto distance = distance_from_bs(model);
    double most = shading == Shading::deficiency ? 1e-3 : 1e-6 * std::max(model.set.bounds().diagonal(), 1e-300);
    for (const SurfaceCoordinate& at : scattered(model.set)) {
        if (shading == Shading::values) {
            most = std::max(most, distance(at));
        } else if (model.set.multi_sided(at.patch)) {
            most = std::max(most, std::abs(weight_deficiency(model.set, at.patch, at.uv)));
        }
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
