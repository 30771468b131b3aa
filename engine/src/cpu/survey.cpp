#include "cpu/survey.hpp"

#include "geometry/internal/weld.hpp"

namespace camber::cpu {
namespace {

/// Six times the volume of the cone from the origin, and the number of flat triangles.
std::pair<double, std::size_t> measure(std::span<const Vec3> positions, std::span<const Triangle> triangles) {
    double volume = 0;
    std::size_t flat = 0;
    for (const Triangle& triangle : triangles) {
        const Vec3 area = area_vector(positions, triangle);
        const double cone = glm::dot(positions[triangle[0]], area);
        volume += cone;
        if (cone == 0) [[unlikely]] {
            flat += area == Vec3(0) ? 1U : 0U;
        }
    }
    return {volume, flat};
}

}  // namespace

EvaluatedRange::EvaluatedRange(const Surface& surface, const Layout& layout, PatchRange range)
    : layout_(&layout),
      all_(layout.vertices(range)),
      floats_(std::make_unique_for_overwrite<Float3[]>(2 * all_.count)) {  // NOLINT(*-avoid-c-arrays)
    Evaluator(surface, layout).evaluate(range, of(*range.begin()));
}

Vertices EvaluatedRange::of(PatchId id) {
    const std::span floats(floats_.get(), 2 * all_.count);
    return Vertices{floats.first(all_.count), floats.last(all_.count)}.from(layout_->vertices({index(id), 1}).first -
                                                                            all_.first);
}

Findings survey(const Surface& surface, const Layout& layout, const SeamPoints& seam_points, PatchRange range) {
    EvaluatedRange evaluated(surface, layout, range);
    PatchTopology topology(layout, seam_points);
    Findings findings;
    std::vector<Vec3> positions;
    for (const PatchId id : range) {
        const Vertices vertices = evaluated.of(id);
        topology.open(id);
        const std::span own = vertices.positions.first(layout.vertices({index(id), 1}).count);
        positions.assign(own.begin(), own.end());
        const std::span triangles = topology.triangles();
        std::size_t collapsed = 0;
        for (const std::uint32_t number : topology.on_rim()) {
            const auto [a, b, c] = triangles[number];
            const Triangle points{topology.point_of(a), topology.point_of(b), topology.point_of(c)};
            collapsed += repeats_a_vertex(points) ? 1U : 0U;
            for (std::size_t k = 0; k < 3 && !repeats_a_vertex(points); ++k) {
                const auto [low, high] = std::minmax(points[k], points[(k + 1) % 3]);
                if (high != no_vertex && !seam_points.are_one_step(low, high)) {
                    findings.chords.push_back({{low, high}, id});
                }
            }
        }
        // A triangle that repeats a seam point is flat too, and is simply left out.
        const auto [volume, flat] = measure(positions, triangles);
        findings.patches.push_back({volume, static_cast<std::uint32_t>(topology.inner_vertices().size()),
                                    static_cast<std::uint32_t>(triangles.size() - collapsed),
                                    static_cast<std::uint32_t>(topology.rim().size()),
                                    flat != collapsed || collapsed == triangles.size()});
        for (const RimVertex& vertex : topology.rim()) {
            findings.rims.push_back({vertex.point, vertices.positions[vertex.own], vertices.normals[vertex.own]});
        }
    }
    return findings;
}

}  // namespace camber::cpu
