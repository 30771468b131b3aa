#include "bench/workload.hpp"

#include <opensubdiv/bfr/refinerSurfaceFactory.h>
#include <opensubdiv/bfr/surface.h>
#include <opensubdiv/far/topologyDescriptor.h>

#include <algorithm>
#include <camber/geometry/refine.hpp>
#include <memory>

namespace camber::bench {

namespace {

namespace osd = OpenSubdiv;
using LimitSurface = osd::Bfr::Surface<float>;

/// The middle face of a 4 x 4 grid of vertices, whose Catmull-Clark limit is their uniform B-spline patch.
LimitSurface regular_face() {
    const std::vector<int> sizes(9, 4);
    std::vector<int> corners;
    for (const int first : {0, 1, 2, 4, 5, 6, 8, 9, 10}) {
        corners.insert(corners.end(), {first, first + 4, first + 5, first + 1});
    }
    osd::Far::TopologyDescriptor grid;
    grid.numVertices = 16;
    grid.numFaces = 9;
    grid.numVertsPerFace = sizes.data();
    grid.vertIndicesPerFace = corners.data();
    using Factory = osd::Far::TopologyRefinerFactory<osd::Far::TopologyDescriptor>;
    const std::unique_ptr<osd::Far::TopologyRefiner> refiner(Factory::Create(grid, {osd::Sdc::SCHEME_CATMARK}));
    LimitSurface surface;
    osd::Bfr::RefinerSurfaceFactory<>(*refiner).InitVertexSurface(4, &surface);
    return surface;
}

struct Prepared {
    explicit Prepared(const Workload& work) : points(work.set.patches().size()) {
        for (const PatchId id : work.set.all()) {
            std::array<Float3, 16> grid{};
            std::ranges::copy(bspline_form(work.surface.bezier_net(id), {}).points(), grid.begin());
            surface.PreparePatchPoints(&grid[0].x, 3, &points[index(id)][0].x, 3);
        }
        const std::uint32_t n = work.level();
        for (std::uint32_t k = 0; k < (n + 1) * (n + 1); ++k) {
            const Float2 uv = Float2(k / (n + 1), k % (n + 1)) / static_cast<float>(n);
            auto& [position, su, sv] = stencils.emplace_back();
            surface.EvaluateStencil(&uv.x, position.data(), su.data(), sv.data());
        }
    }

    LimitSurface surface = regular_face();
    std::vector<std::array<Float3, 16>> points;
    std::vector<std::array<std::array<float, 16>, 3>> stencils;  ///< By grid point; all patches share them.
};

}  // namespace

std::vector<Evaluator> opensubdiv_evaluators(const Workload& work) {
    const auto osd = std::make_shared<const Prepared>(work);
    const auto direct = [osd](PatchId id) {
        return [&surface = osd->surface, points = &osd->points[index(id)][0].x](Float2 uv) {
            std::array<Float3, 3> result{};
            surface.Evaluate(&uv.x, points, 3, &result[0].x, &result[1].x, &result[2].x);
            return result;
        };
    };
    const auto by_stencils = [osd, n = work.level()](PatchId id) {
        return [&prepared = *osd, points = &osd->points[index(id)][0].x, n](Vec2 uv) {
            const glm::uvec2 place(uv * static_cast<double>(n) + 0.5);
            std::array<Float3, 3> result{};
            for (std::size_t k = 0; k < result.size(); ++k) {
                prepared.surface.ApplyStencil(prepared.stencils[place.x * (n + 1) + place.y][k].data(), points, 3,
                                              &result[k].x);
            }
            return result;
        };
    };
    return {{"OpenSubdiv Bfr::Surface::Evaluate", [&work, direct](PatchMesh& mesh) { work.fill(mesh, direct); }},
            {"OpenSubdiv Bfr stencils", [&work, by_stencils](PatchMesh& mesh) { work.fill(mesh, by_stencils); }}};
}
}  // namespace camber::bench
