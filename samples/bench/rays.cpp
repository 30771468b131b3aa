#include <fmt/core.h>

#include <algorithm>
#include <camber/geometry/queries.hpp>

#include "bench/suites.hpp"
#include "rendering/build_set.hpp"

namespace camber::bench {

void rays(Report& report, const Scene& scene) {
    const Surface surface(samples::build_set(scene), scene.beta);
    const Box& box = surface.set().bounds();
    // From all around, toward places within the box.
    std::vector<Ray> all(report.quick ? 100 : 1000);
    for (double turn = 0; Ray & ray : all) {
        const Vec3 spread = glm::fract(++turn * Vec3(0.8191725134, 0.6710436067, 0.5497004779));
        ray.origin =
            box.center() + box.diagonal() * glm::normalize(Vec3(std::cos(turn), std::sin(turn), 2 * spread.x - 1));
        ray.direction = glm::mix(box.min, box.max, spread) - ray.origin;
    }
    const SurfaceIndex tree(surface);
    const RayCaster own = [&](const Ray& ray) {
        return tree.first_hit(ray).value_or(SurfaceHit{.distance = HUGE_VAL}).distance;
    };
    std::array<std::vector<double>, 2> distances;
    const auto contender = [&](const char* name, const RayCaster& cast, std::vector<double>& found) {
        found.resize(all.size());
        return Contender{name, "1 thread", all.size(),
                         timed([&all, &found, cast] { std::ranges::transform(all, found.begin(), cast); })};
    };
    std::vector contenders{contender("Camber", own, distances[0])};
    if (const RayCaster peer = opencascade_ray_caster(surface)) {
        contenders.push_back(contender("OpenCASCADE IntCurvesFace_ShapeIntersector", peer, distances[1]));
    }
    const std::vector<Row> rows =
        report.race(fmt::format("The first hits of rays on {} patches", surface.set().all().count), "rays", contenders,
                    Effort::light);
    // The peer loses some hits, but it must find none that is nearer.
    if (rows.size() > 1) {
        if (!std::ranges::equal(distances[0], distances[1],
                                [&](double a, double b) { return a <= b + 1e-6 * box.diagonal(); })) {
            throw std::runtime_error("a ray has missed a patch");
        }
        report.ratios.push_back({"rays_vs_opencascade", rows[0].rate() / rows[1].rate(), ">= 20"});
    }
}

}  // namespace camber::bench
