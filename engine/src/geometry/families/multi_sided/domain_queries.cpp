#include <algorithm>
#include <camber/geometry/domain.hpp>

#include "geometry/families/multi_sided/compiled_patch.hpp"
#include "geometry/internal/face_domain.hpp"

namespace camber {

DomainMesh domain_mesh(const PatchSet& set, PatchId patch) {
    const Domain& domain = set.multi_sided(patch)->blend.domain();
    DomainMesh mesh{domain.nodes, {}, {}};
    for (const auto& [a, b, c, ab, bc, ca] : domain.cells) {
        mesh.triangles.insert(mesh.triangles.end(), {{a, ab, ca}, {b, bc, ab}, {c, ca, bc}, {ab, bc, ca}});
    }
    std::ranges::transform(domain.sides, std::back_inserter(mesh.sides), &DomainSide::nodes);
    return mesh;
}

bool in_domain(const PatchSet& set, PatchId patch, const Vec2& uv) {
    if (set.cage(patch)) {
        return is_in_face(set.sides(patch).size(), uv);
    }
    const CompiledPatch* compiled = set.multi_sided(patch);
    if (!compiled || !std::isfinite(uv.x + uv.y)) {
        return uv == glm::clamp(uv, 0.0, 1.0);
    }
    return glm::all(glm::greaterThan(compiled->blend.domain().locate(uv).barycentric, Vec3(-1e-4)));
}

RibbonCoordinates side_parameters(const PatchSet& set, PatchId patch, std::size_t side, const Vec2& uv) {
    const Domain& domain = set.multi_sided(patch)->blend.domain();
    std::vector<SideParameters<double>> sides(domain.sides.size());
    parameters_at(domain, domain.locate(uv), sides);
    return {sides[side].s.value, sides[side].h.value};
}

double weight_deficiency(const PatchSet& set, PatchId patch, const Vec2& uv) {
    std::vector<SideParameters<double>> sides;
    return 1 - set.multi_sided(patch)->blend.at(uv, sides)[3].value;
}

}  // namespace camber
