#include "bench/opensubdiv_cage.hpp"

#include <opensubdiv/far/patchTableFactory.h>
#include <opensubdiv/far/primvarRefiner.h>
#include <opensubdiv/far/stencilTableFactory.h>
#include <opensubdiv/far/topologyDescriptor.h>

#include <memory>

namespace camber::bench {
namespace {

namespace far = OpenSubdiv::Far;

constexpr int subdivisions = 4;

std::unique_ptr<far::TopologyRefiner> refiner_of(const PolygonMesh& mesh) {
    std::vector<int> sizes(mesh.face_ends.size());
    for (std::size_t face = 0; face < sizes.size(); ++face) {
        sizes[face] = static_cast<int>(mesh.face(face).size());
    }
    const std::vector<int> corners(mesh.corners.begin(), mesh.corners.end());
    far::TopologyDescriptor topology;
    topology.numVertices = static_cast<int>(mesh.positions.size());
    topology.numFaces = static_cast<int>(sizes.size());
    topology.numVertsPerFace = sizes.data();
    topology.vertIndicesPerFace = corners.data();
    OpenSubdiv::Sdc::Options options;
    options.SetVtxBoundaryInterpolation(OpenSubdiv::Sdc::Options::VTX_BOUNDARY_EDGE_AND_CORNER);
    return std::unique_ptr<far::TopologyRefiner>(far::TopologyRefinerFactory<far::TopologyDescriptor>::Create(
        topology, {OpenSubdiv::Sdc::SCHEME_CATMARK, options}));
}

struct Samples {
    explicit Samples(int count) : points(static_cast<std::size_t>(count)), su(points), sv(points) {}

    /// The normals take the place of `su`.
    std::span<const Weighable> finish() {
        for (std::size_t k = 0; k < su.size(); ++k) {
            static_cast<Float3&>(su[k]) = glm::normalize(glm::cross<float, glm::defaultp>(su[k], sv[k]));
        }
        return points;
    }

    std::vector<Weighable> points;
    std::vector<Weighable> su;
    std::vector<Weighable> sv;
};

/// It makes each point on an edge once, and Camber once for each piece.
PosingWay by_uniform_refinement(const PolygonMesh& mesh) {
    const std::shared_ptr refiner = refiner_of(mesh);
    far::TopologyRefiner::UniformOptions options(subdivisions);
    options.fullTopologyInLastLevel = true;
    refiner->RefineUniform(options);
    return {
        "OpenSubdiv: refine four times, then take the limit",
        [refiner, all = std::vector<Weighable>(static_cast<std::size_t>(refiner->GetNumVerticesTotal())),
         samples = Samples(refiner->GetLevel(subdivisions).GetNumVertices())](std::span<const Float3> pose) mutable {
            std::ranges::transform(pose, all.begin(), [](const Float3& point) { return Weighable{point}; });
            const far::PrimvarRefiner rules(*refiner);
            Weighable* coarse = all.data();
            for (int round = 1; round <= subdivisions; ++round) {
                Weighable* fine = coarse + refiner->GetLevel(round - 1).GetNumVertices();
                rules.Interpolate(round, coarse, fine);
                coarse = fine;
            }
            rules.Limit(coarse, samples.points, samples.su, samples.sv);
            return samples.finish();
        }};
}

PosingWay by_limit_stencils(const PolygonMesh& mesh) {
    const std::unique_ptr refiner = refiner_of(mesh);
    refiner->RefineAdaptive(far::TopologyRefiner::AdaptiveOptions(subdivisions));
    // The grid of a quad, and that of each quarter of any other face.
    std::array<std::array<std::vector<float>, 2>, 2> grids;
    for (const int n : {16, 8}) {
        for (int k = 0; k < (n + 1) * (n + 1); ++k) {
            const Float2 uv = Float2(k / (n + 1), k % (n + 1)) / static_cast<float>(n);
            grids[n == 16 ? 0 : 1][0].push_back(uv.x);
            grids[n == 16 ? 0 : 1][1].push_back(uv.y);
        }
    }
    far::LimitStencilTableFactory::LocationArrayVec places;
    for (std::size_t face = 0; face < mesh.face_ends.size(); ++face) {
        const bool is_quad = mesh.face(face).size() == 4;
        for (std::size_t part = 0; part < (is_quad ? 1 : mesh.face(face).size()); ++part) {
            auto& own = places.emplace_back();
            own.ptexIdx = static_cast<int>(places.size() - 1);
            own.numLocations = static_cast<int>(grids[is_quad ? 0 : 1][0].size());
            own.s = grids[is_quad ? 0 : 1][0].data();
            own.t = grids[is_quad ? 0 : 1][1].data();
        }
    }
    const std::shared_ptr<const far::LimitStencilTable> table(far::LimitStencilTableFactory::Create(*refiner, places));
    return {"OpenSubdiv: limit stencils",
            [table, samples = Samples(table->GetNumStencils())](std::span<const Float3> pose) mutable {
                table->UpdateValues(pose.data(), samples.points.data());
                table->UpdateDerivs(pose.data(), samples.su.data(), samples.sv.data());
                return samples.finish();
            }};
}

}  // namespace

void set_up_in_opensubdiv(const PolygonMesh& mesh) {
    const std::unique_ptr refiner = refiner_of(mesh);
    far::PatchTableFactory::Options options(subdivisions);
    options.SetEndCapType(far::PatchTableFactory::Options::ENDCAP_GREGORY_BASIS);
    refiner->RefineAdaptive(options.GetRefineAdaptiveOptions());
    const std::unique_ptr<const far::PatchTable> patches(far::PatchTableFactory::Create(*refiner, options));
    far::StencilTableFactory::Options with_offsets;
    with_offsets.generateOffsets = true;
    const std::unique_ptr<const far::StencilTable> refined(far::StencilTableFactory::Create(*refiner, with_offsets));
    const std::unique_ptr<const far::StencilTable> all(far::StencilTableFactory::AppendLocalPointStencilTable(
        *refiner, refined.get(), patches->GetLocalPointStencilTable()));
}

std::vector<PosingWay> opensubdiv_posing_ways(const PolygonMesh& mesh) {
    return {by_uniform_refinement(mesh), by_limit_stencils(mesh)};
}

}  // namespace camber::bench
