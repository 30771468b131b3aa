#include "bench/workload.hpp"

#ifdef CAMBER_HAS_OPENCASCADE
#include <GeomAdaptor_Surface.hxx>
#include <Geom_BezierSurface.hxx>
#include <TColgp_Array2OfPnt.hxx>
#include <deque>
#include <memory>
#endif

namespace camber::bench {

#ifdef CAMBER_HAS_OPENCASCADE
std::vector<Evaluator> opencascade_evaluators(const Workload& work) {
    // The adaptor caches a patch's polynomial, which makes it OpenCASCADE's fastest way.
    const auto adaptors = std::make_shared<std::deque<GeomAdaptor_Surface>>();
    for (const PatchId id : work.set.all()) {
        const Net net = work.surface.bezier_net(id);
        TColgp_Array2OfPnt poles(1, 4, 1, 4);
        for (std::size_t k = 0; k < bicubic.point_count(); ++k) {
            const Vec3& point = net.points()[k];
            poles(static_cast<int>(1 + k / 4), static_cast<int>(1 + k % 4)) = {point.x, point.y, point.z};
        }
        adaptors->emplace_back(new Geom_BezierSurface(poles));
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

}  // namespace camber::bench
