#include "tests/support/shading_reference.hpp"

#include <algorithm>
#include <camber/cpu/tessellate.hpp>
#include <camber/geometry/domain.hpp>
#include <glm/ext/matrix_transform.hpp>
#include <glm/gtc/color_space.hpp>
#include <glm/trigonometric.hpp>
#include <numbers>

#include "tests/support/models.hpp"

namespace camber::test {
namespace {

using vulkan::Shading;

Vec2 pixel_of(const vulkan::View& view, const Vec3& point) {
    const Vec4 clip = view.clip_from_view * view.view_from_model * Vec4(point, 1);
    return (Vec2(clip) / clip.w + 1.0) / 2.0 * Vec2(view.viewport.width, view.viewport.height);
}

SeenPoint describe(const vulkan::View& view, SurfaceCoordinate at, const SurfacePoint& p) {
    const glm::dmat3 turn(view.view_from_model);
    const Vec3 to_eye = -glm::normalize(Vec3(view.view_from_model * Vec4(p.position, 1)));
    const Vec3 seen = glm::dot(turn * p.normal, to_eye) > 0 ? p.normal : -p.normal;
    const glm::dmat2 first(glm::dot(p.su, p.su), glm::dot(p.su, p.sv), glm::dot(p.su, p.sv), glm::dot(p.sv, p.sv));
    const glm::dmat2 second(glm::dot(p.suu, seen), glm::dot(p.suv, seen), glm::dot(p.suv, seen), glm::dot(p.svv, seen));
    const glm::dmat2 shape_operator = -glm::inverse(first) * second;
    return {at, turn * seen, to_eye, glm::determinant(shape_operator),
            (shape_operator[0][0] + shape_operator[1][1]) / 2};
}

/// By Newton's method. Nothing if it leaves the patch.
std::optional<SeenPoint> point_under(const Surface& surface, const vulkan::View& view, PatchId patch, Vec2 uv,
                                     const Vec2& pixel) {
    for (int round = 0; round < 12 && in_domain(surface.set(), patch, uv); ++round) {
        const SurfacePoint p = surface.evaluate(patch, uv);
        const Vec2 here = pixel_of(view, p.position);
        if (glm::distance(here, pixel) < 1e-3) {
            return describe(view, {uv, patch}, p);
        }
        constexpr double h = 1e-6;
        const glm::dmat2 jacobian((pixel_of(view, p.position + h * p.su) - here) / h,
                                  (pixel_of(view, p.position + h * p.sv) - here) / h);
        uv += glm::inverse(jacobian) * (pixel - here);
    }
    return std::nullopt;
}

Vec3 studio_light(const Vec3& albedo, const SeenPoint& p) {
    const auto toward = [&](const Vec3& light) { return std::max(glm::dot(p.normal, glm::normalize(light)), 0.0); };
    const Vec3 key = glm::normalize(Vec3(-0.45, 0.65, 0.62));
    const Vec3 sky = glm::mix(Vec3(0.07, 0.06, 0.06), Vec3(0.17, 0.19, 0.23), (1 + p.normal.y) / 2);
    const double gloss = toward(key + p.to_eye);
    return albedo * (sky + Vec3(0.95, 0.90, 0.82) * toward(key) + Vec3(0.16, 0.20, 0.27) * toward({0.8, -0.1, 0.45})) +
           0.05 * std::pow(gloss, 16) + 0.35 * std::pow(gloss, 128) +
           Vec3(0.07, 0.09, 0.12) * std::pow(1 - toward(p.to_eye), 4);
}

/// Whether the pixel lies in the first `duty` of a period of `number`; nothing if its neighbours are not all there with
/// it.
template <class Number>
std::optional<bool> is_in_stripe(const SeenPixel& pixel, double duty, const Number& number) {
    const auto band = [&](const SeenPoint& p) {
        return 2 * std::floor(number(p)) + (glm::fract(number(p)) < duty ? 0 : 1);
    };
    const bool inside =
        std::ranges::all_of(pixel.neighbours, [&](const SeenPoint& p) { return band(p) == band(pixel.point); });
    return inside ? std::optional(glm::fract(number(pixel.point)) < duty) : std::nullopt;
}

std::optional<Vec3> striped_color(const SeenPixel& pixel, const Vec3& albedo, const vulkan::Style& style) {
    const Shading shading = style.shading;
    const glm::dmat3 turn(glm::rotate(Mat4(1), glm::radians(double{style.stripe_angle}), {0, 0, 1}));
    const auto reflection = [&](const SeenPoint& p) {
        return style.stripe_density * glm::degrees(std::asin((turn * glm::reflect(-p.to_eye, p.normal)).y)) / 18 + 0.25;
    };
    const auto light_angle = [&](const SeenPoint& p) {
        return style.stripe_density *
               glm::degrees(std::acos(glm::dot(turn * p.normal, glm::normalize(Vec3(-0.3, 0.75, 0.6))))) / 9;
    };
    const std::optional<bool> first =
        shading == Shading::zebra ? is_in_stripe(pixel, 0.5, reflection) : is_in_stripe(pixel, 0.4, light_angle);
    if (!first) {
        return std::nullopt;
    }
    if (shading == Shading::zebra) {
        const double front = glm::dot(pixel.point.normal, pixel.point.to_eye);
        return to_srgb(*first ? Vec3(0.7 + 0.25 * front) : Vec3(0.015, 0.04, 0.13) + 0.12 * std::pow(1 - front, 2));
    }
    return to_srgb(studio_light(*first ? 0.12 * albedo : glm::mix(albedo, Vec3(0.9), 0.55), pixel.point));
}

/// Nothing near the horizon and the frames of the windows.
std::optional<Vec3> mirrored_color(const SeenPoint& p, const Vec3& albedo) {
    const Vec3 ray = glm::reflect(-p.to_eye, p.normal);
    const double wave = std::cos(6 * std::atan2(ray.x, ray.z));
    const double band = 0.23 - std::abs(ray.y - 0.45);
    if (std::abs(ray.y) < 0.05 || std::abs(band) < 0.03 || (band > 0 && std::abs(wave - 0.05) < 0.15)) {
        return std::nullopt;
    }
    const Vec3 room = ray.y < 0
                          ? Vec3(0.1, 0.085, 0.07) * (1.15 + std::cos(14 * ray.y) * std::cos(5 * ray.x)) * (0.4 - ray.y)
                          : glm::mix(Vec3(0.5, 0.48, 0.45), Vec3(0.1, 0.18, 0.36), std::sqrt(ray.y));
    return to_srgb(glm::min(glm::mix(albedo, Vec3(1), 0.6) * (room + (band > 0 && wave > 0 ? 0.9 : 0)), 1.0));
}

double value_on_scale(const PatchSet& set, const SeenPoint& p, const vulkan::Request& request) {
    const bool multi_sided = set.multi_sided(p.at.patch) != nullptr;
    const double spread = std::sqrt(std::max(p.mean * p.mean - p.gaussian, 0.0));
    switch (request.style.shading) {
    case Shading::gaussian:
        return p.gaussian;
    case Shading::mean:
        return p.mean;
    case Shading::max_principal:
        return p.mean + spread;
    case Shading::min_principal:
        return p.mean - spread;
    case Shading::level:
        return std::log2(segments(std::get<Level>(request.sampling.density)));
    case Shading::deficiency:
        return multi_sided ? weight_deficiency(set, p.at.patch, p.at.uv) : 0;
    default:
        return p.at.uv.x;
    }
}

}  // namespace

std::vector<SeenPixel> seen_pixels(const Surface& surface, const vulkan::View& view) {
    const PatchMesh mesh = cpu::tessellate(surface, require(Layout::create(surface.set(), {Level{8}})));
    std::vector<SeenPixel> pixels;
    for (std::size_t k = 0; k < mesh.triangles.size(); k += 1 + mesh.triangles.size() / 200) {
        const auto [a, b, c] = mesh.triangles[k];
        const PatchId patch = mesh.coordinates[a].patch;
        const Vec2 uv = Vec2(mesh.coordinates[a].uv + mesh.coordinates[b].uv + mesh.coordinates[c].uv) / 3.0;
        const Vec2 corner = glm::floor(pixel_of(view, surface.evaluate(patch, uv).position));
        std::vector<SeenPoint> found;
        for (const Vec2 offset : {Vec2(0, 0), Vec2(-1, -1), Vec2(-1, 1), Vec2(1, -1), Vec2(1, 1)}) {
            if (const std::optional<SeenPoint> point = point_under(surface, view, patch, uv, corner + 0.5 + offset)) {
                found.push_back(*point);
            }
        }
        if (found.size() == 5) {
            pixels.push_back({static_cast<std::size_t>(corner.x),
                              static_cast<std::size_t>(corner.y),
                              found[0],
                              {found[1], found[2], found[3], found[4]}});
        }
    }
    return pixels;
}

std::optional<Vec3> expected_color(const PatchSet& set, const SeenPixel& pixel, const vulkan::Request& request) {
    const SeenPoint& p = pixel.point;
    const Color own = set.parts()[index(set.patch(p.at.patch).object)].color;
    const Vec3 albedo = glm::convertSRGBToLinear(Vec3(own.red, own.green, own.blue));
    switch (request.style.shading) {
    case Shading::plain:
        return to_srgb(albedo);
    case Shading::lit:
        return to_srgb(studio_light(albedo, p));
    case Shading::patches: {
        const double hue = glm::fract(static_cast<double>(p.at.patch) / std::numbers::phi);
        return to_srgb(studio_light(0.42 + 0.33 * glm::cos(2 * std::numbers::pi * (hue + Vec3(0, 0.33, 0.67))), p));
    }
    case Shading::normals:
        return (1.0 + p.normal) / 2.0;
    case Shading::zebra:
    case Shading::isophotes:
        return striped_color(pixel, albedo, request.style);
    case Shading::mirror:
        return mirrored_color(p, albedo);
    default: {
        const Vec2 range = request.style.range;
        const Color color = vulkan::scale_color((value_on_scale(set, p, request) - range.x) / (range.y - range.x));
        const double light = 0.3 + 0.7 * std::max(glm::dot(p.normal, glm::normalize(Vec3(-0.3, 0.4, 0.87))), 0.0);
        return to_srgb((request.style.lit_scale && is_analytic(request.style.shading) ? light : 1) *
                       glm::convertSRGBToLinear(Vec3(color.red, color.green, color.blue)));
    }
    }
}

Vec3 to_srgb(const Vec3& linear) {
    return glm::convertLinearToSRGB(linear);
}

double color_error(Pixel pixel, const Vec3& srgb) {
    const Vec3 error = glm::abs(Vec3(pixel.red, pixel.green, pixel.blue) - 255.0 * srgb);
    return std::max({error.x, error.y, error.z});
}

}  // namespace camber::test
