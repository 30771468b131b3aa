#include "geometry/families/multi_sided/compiled_patch.hpp"

#include <algorithm>
#include <camber/geometry/domain.hpp>

#include "geometry/families/multi_sided/build_domain.hpp"
#include "geometry/families/multi_sided/evaluate.hpp"
#include "geometry/families/multi_sided/weighted_ribbons.hpp"

namespace camber {
namespace {

std::vector<SideParameters<double>> all_parameters(const Domain& domain, CellPoint at) {
    std::vector<SideParameters<double>> sides(domain.sides.size());
    parameters_at(domain, at, sides);
    return sides;
}

/// From values at 0, 1/3, 2/3 and 1 to Bezier points.
void interpolate_cubic(std::span<Vec3> points, Line line) {
    const std::array p{points[line[0]], points[line[1]], points[line[2]], points[line[3]]};
    points[line[1]] = (-5.0 * p[0] + 18.0 * p[1] - 9.0 * p[2] + 2.0 * p[3]) / 6.0;
    points[line[2]] = (-5.0 * p[3] + 18.0 * p[2] - 9.0 * p[1] + 2.0 * p[0]) / 6.0;
}

}  // namespace

CompiledPatch::CompiledPatch(const MultiSidedPatch& patch, std::shared_ptr<const Domain> kept_domain)
    : domain(kept_domain ? std::move(kept_domain) : std::make_shared<const Domain>(build_domain(patch))),
      blend(weigh_ribbons(patch)) {
    for (const std::vector<Ribbon>& loop : patch.loops) {
        for (const Ribbon& ribbon : loop) {
            ribbons.emplace_back(ribbon);
        }
    }
    boundaries.resize(ribbons.size());
}

Vec3 CompiledPatch::boundary_normal(std::size_t side, double t) const {
    const SideFrame frame = ribbons[side].frame(t);
    const double sense = domain->sides[side].backward ? -1 : 1;
    return frame.is_regular() ? sense * glm::normalize(glm::cross(frame.along, frame.across)) : Vec3(0);
}

SurfacePoint CompiledPatch::evaluate(Vec2 uv) const {
    const CellPoint at = domain->locate(uv);
    SurfacePoint point = camber::evaluate(blend, *domain, at);
    const std::vector parameters = all_parameters(*domain, at);
    for (std::size_t side = 0; side < parameters.size(); ++side) {
        const Vec3 normal =
            parameters[side].h.value < 1e-12 ? boundary_normal(side, parameters[side].s.value) : Vec3(0);
        point.normal = normal == Vec3(0) ? point.normal : normal;
    }
    return point;
}

Net CompiledPatch::cell_net(CellId cell) const {
    Net net;
    for (std::size_t k = 0; k < bicubic.point_count(); ++k) {
        const Blended<double> p = blend_at(blend, *domain, {cell, barycentric_of(Vec2(k >> 2U, k & 3U) / 3.0)});
        net.points()[k] = {p[0].value, p[1].value, p[2].value};
    }
    for (std::size_t k = 0; k < 8; ++k) {
        interpolate_cubic(net.points(), k < 4 ? bicubic.along_u(k) : bicubic.along_v(k - 4));
    }
    return net;
}

DomainMesh domain_mesh(const PatchSet& set, PatchId patch) {
    const Domain& domain = *set.multi_sided(patch)->domain;
    DomainMesh mesh{domain.nodes, {}, {}};
    for (const auto& [a, b, c, ab, bc, ca] : domain.cells) {
        mesh.triangles.insert(mesh.triangles.end(), {{a, ab, ca}, {b, bc, ab}, {c, ca, bc}, {ab, bc, ca}});
    }
    std::ranges::transform(domain.sides, std::back_inserter(mesh.sides), &DomainSide::nodes);
    return mesh;
}

bool in_domain(const PatchSet& set, PatchId patch, const Vec2& uv) {
    const CompiledPatch* compiled = set.multi_sided(patch);
    if (!compiled || !std::isfinite(uv.x + uv.y)) {
        return uv == glm::clamp(uv, 0.0, 1.0);
    }
    return glm::all(glm::greaterThan(compiled->domain->locate(uv).barycentric, Vec3(-1e-4)));
}

RibbonCoordinates side_parameters(const PatchSet& set, PatchId patch, std::size_t side, const Vec2& uv) {
    const Domain& domain = *set.multi_sided(patch)->domain;
    const SideParameters<double> parameters = all_parameters(domain, domain.locate(uv))[side];
    return {parameters.s.value, parameters.h.value};
}

double weight_deficiency(const PatchSet& set, PatchId patch, const Vec2& uv) {
    const CompiledPatch& compiled = *set.multi_sided(patch);
    return 1 - blend_at(compiled.blend, *compiled.domain, compiled.domain->locate(uv))[3].value;
}

}  // namespace camber
