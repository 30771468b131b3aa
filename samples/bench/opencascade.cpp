#include "bench/workload.hpp"

#ifdef CAMBER_HAS_OPENCASCADE
#include <GeomAdaptor_Surface.hxx>
#include <Geom_BezierSurface.hxx>
#include <TColgp_Array2OfPnt.hxx>
#include <deque>
#include <memory>
#endif
#ifdef CAMBER_HAS_BREPMESH
#include <BRepBuilderAPI_MakeFace.hxx>
#include <BRepBuilderAPI_Sewing.hxx>
#include <BRepMesh_IncrementalMesh.hxx>
#include <BRepTools.hxx>
#include <BRep_Builder.hxx>
#include <IntCurvesFace_ShapeIntersector.hxx>
#include <TopoDS.hxx>
#include <TopoDS_Compound.hxx>
#include <TopoDS_Face.hxx>
#include <gp_Lin.hxx>
#include <numbers>
#include <sstream>
#endif

namespace camber::bench {

#ifdef CAMBER_HAS_OPENCASCADE
namespace {

Handle(Geom_BezierSurface) to_opencascade(NetView net) {
    const glm::ivec2 size(net.degrees.u + 1, net.degrees.v + 1);
    TColgp_Array2OfPnt poles(1, size.x, 1, size.y);
    TColStd_Array2OfReal weights(1, size.x, 1, size.y);
    for (std::size_t k = 0; k < net.points.size(); ++k) {
        const glm::ivec2 at(1 + k / (net.degrees.v + 1), 1 + k % (net.degrees.v + 1));
        poles(at.x, at.y) = {net.points[k].x, net.points[k].y, net.points[k].z};
        weights(at.x, at.y) = net.weight(k);
    }
    return new Geom_BezierSurface(poles, weights);
}

}  // namespace

std::vector<Evaluator> opencascade_evaluators(const Workload& work) {
    // The adaptor caches a patch's polynomial, which makes it OpenCASCADE's fastest way.
    const auto adaptors = std::make_shared<std::deque<GeomAdaptor_Surface>>();
    for (const PatchId id : work.set.all()) {
        adaptors->emplace_back(to_opencascade(work.surface.bezier_net(id)));
    }
    const auto start = [adaptors](PatchId id) {
        return [&adaptor = (*adaptors)[index(id)]](Vec2 uv) {
            gp_Pnt point;
            gp_Vec su;
            gp_Vec sv;
            adaptor.D1(uv.x, uv.y, point, su, sv);
            const auto convert = [](const auto& xyz) { return Float3(xyz.X(), xyz.Y(), xyz.Z()); };
            return std::array{convert(point), convert(su), convert(sv)};
        };
    };
    return {{"OpenCASCADE GeomAdaptor_Surface::D1", [&work, start](PatchMesh& mesh) { work.fill(mesh, start); }}};
}
#else
std::vector<Evaluator> opencascade_evaluators(const Workload& /*work*/) {
    return {};
}
#endif

#ifdef CAMBER_HAS_BREPMESH
namespace {

/// From the face's text, because Debian 12 lacks a header that Poly_Triangulation.hxx includes.
void append_triangles(PatchMesh& mesh, const TopoDS_Face& face, PatchId id, const Placement& placement) {
    std::stringstream text;
    BRepTools::Write(face, text, true, false, TopTools_FormatVersion_VERSION_1);
    for (std::string word; text >> word && word != "Triangulations";) {
    }
    std::size_t triangulations = 0;
    std::size_t nodes = 0;
    std::size_t triangles = 0;
    bool has_uv = false;
    double deflection = 0;
    if (!(text >> triangulations) || triangulations == 0 || !(text >> nodes >> triangles >> has_uv >> deflection)) {
        return;
    }
    const auto first = static_cast<VertexIndex>(mesh.positions.size());
    for (Vec3 p(0); mesh.positions.size() < first + nodes && text >> p.x >> p.y >> p.z;) {
        mesh.positions.push_back(placement.to_local(p));
    }
    for (Vec2 uv(0); mesh.coordinates.size() < first + nodes && text >> uv.x >> uv.y;) {
        mesh.coordinates.push_back({uv, id});
    }
    for (Triangle t{}; triangles-- > 0 && text >> t[0] >> t[1] >> t[2];) {
        mesh.triangles.push_back({first + t[0] - 1, first + t[1] - 1, first + t[2] - 1});
    }
}

}  // namespace

RayCaster opencascade_ray_caster(const Surface& surface) {
    if (!std::ranges::all_of(surface.set().patches(), &Patch::has_net)) {
        return {};
    }
    const BRep_Builder builder;
    TopoDS_Compound faces;
    builder.MakeCompound(faces);
    for (const PatchId id : surface.set().all()) {
        builder.Add(faces, BRepBuilderAPI_MakeFace(to_opencascade(surface.bezier_net(id)), 1e-9).Face());
    }
    const auto intersector = std::make_shared<IntCurvesFace_ShapeIntersector>();
    intersector->Load(faces, 1e-9);
    return [intersector](const Ray& ray) {
        const auto [o, d] = std::pair(ray.origin, ray.direction);
        intersector->PerformNearest(gp_Lin(gp_Pnt(o.x, o.y, o.z), gp_Dir(d.x, d.y, d.z)), 0, 1e30);
        return intersector->NbPnt() > 0 ? intersector->WParameter(1) : HUGE_VAL;
    };
}

std::optional<Mesher> opencascade_mesher(const Surface& surface, double tolerance) {
    const PatchSet& set = surface.set();
    if (!std::ranges::all_of(set.patches(), &Patch::has_net)) {
        return std::nullopt;
    }
    // The faces are sewn beforehand, as Camber's seams are found beforehand.
    const double gap = 1e-7 * set.bounds().diagonal();
    BRepBuilderAPI_Sewing sewing(gap);
    std::vector<TopoDS_Face> faces;
    for (const PatchId id : set.all()) {
        sewing.Add(faces.emplace_back(BRepBuilderAPI_MakeFace(to_opencascade(surface.bezier_net(id)), gap)));
    }
    sewing.Perform();
    for (TopoDS_Face& face : faces) {
        face = TopoDS::Face(sewing.ModifiedSubShape(face));
    }
    const auto run = [shape = sewing.SewedShape(), tolerance] {
        BRepTools::Clean(shape);
        // An angle that limits nothing leaves the distance alone to decide.
        const BRepMesh_IncrementalMesh mesher(shape, tolerance, false, std::numbers::pi, false);
    };
    const auto result = [faces, placement = set.placement()] {
        PatchMesh mesh;
        for (std::size_t patch = 0; patch < faces.size(); ++patch) {
            append_triangles(mesh, faces[patch], static_cast<PatchId>(patch), placement);
        }
        return mesh;
    };
    return Mesher{run, result};
}
#else
RayCaster opencascade_ray_caster(const Surface& /*surface*/) {
    return {};
}

std::optional<Mesher> opencascade_mesher(const Surface& /*surface*/, double /*tolerance*/) {
    return std::nullopt;
}
#endif

}  // namespace camber::bench
