#include "tests/support/cages.hpp"

#include <opensubdiv/bfr/refinerSurfaceFactory.h>
#include <opensubdiv/bfr/surface.h>
#include <opensubdiv/far/topologyDescriptor.h>

#include <camber/io/read.hpp>
#include <numbers>

#include "gallery/cages.hpp"

namespace camber::test {
namespace {

namespace osd = OpenSubdiv;

void add_cage_face(Cage& cage, const std::vector<Cage::Index>& face) {
    cage.mesh.corners.insert(cage.mesh.corners.end(), face.begin(), face.end());
    cage.mesh.face_ends.push_back(static_cast<Cage::Index>(cage.mesh.corners.size()));
}

std::unique_ptr<osd::Far::TopologyRefiner> reference_refiner(const Cage& cage) {
    std::vector<int> sizes(cage.mesh.face_ends.size());
    std::adjacent_difference(cage.mesh.face_ends.begin(), cage.mesh.face_ends.end(), sizes.begin());
    const std::vector<int> corners(cage.mesh.corners.begin(), cage.mesh.corners.end());
    std::array<std::vector<int>, 2> tagged;
    std::array<std::vector<float>, 2> weights;
    const auto tag = [&](std::size_t kind, std::span<const Cage::Index> vertices, double sharpness) {
        tagged[kind].insert(tagged[kind].end(), vertices.begin(), vertices.end());
        weights[kind].push_back(sharpness >= infinite_sharpness ? 10.0F : static_cast<float>(sharpness));
    };
    std::ranges::for_each(cage.creases, [&](const Cage::SharpEdge& edge) { tag(0, edge.ends, edge.sharpness); });
    std::ranges::for_each(cage.corners, [&](const Cage::SharpVertex& tip) { tag(1, {&tip.vertex, 1}, tip.sharpness); });
    osd::Far::TopologyDescriptor mesh;
    std::tie(mesh.numVertices, mesh.numFaces, mesh.numVertsPerFace, mesh.vertIndicesPerFace) = std::tuple(
        static_cast<int>(cage.mesh.positions.size()), static_cast<int>(sizes.size()), sizes.data(), corners.data());
    std::tie(mesh.numCreases, mesh.creaseVertexIndexPairs, mesh.creaseWeights) =
        std::tuple(static_cast<int>(weights[0].size()), tagged[0].data(), weights[0].data());
    std::tie(mesh.numCorners, mesh.cornerVertexIndices, mesh.cornerWeights) =
        std::tuple(static_cast<int>(weights[1].size()), tagged[1].data(), weights[1].data());
    osd::Sdc::Options options;
    options.SetVtxBoundaryInterpolation(cage.rounds_corners ? osd::Sdc::Options::VTX_BOUNDARY_EDGE_ONLY
                                                            : osd::Sdc::Options::VTX_BOUNDARY_EDGE_AND_CORNER);
    return std::unique_ptr<osd::Far::TopologyRefiner>(
        osd::Far::TopologyRefinerFactory<osd::Far::TopologyDescriptor>::Create(mesh,
                                                                               {osd::Sdc::SCHEME_CATMARK, options}));
}

}  // namespace

Scene scene_of(Cage cage, double beta) {
    return {.objects = {samples::cage_object("test", std::move(cage))}, .beta = {beta, beta}};
}

Cage random_cage(Cage::Index valence, Random& random) {
    const Cage::Index around = 2 * valence;
    Cage cage;
    for (Cage::Index k = 0; k < 3 * around; ++k) {
        const Cage::Index ring = k / around;
        const double angle = 2 * std::numbers::pi * k / around;
        const double radius = ring == 0 ? 0.6 + 0.2 * (k % 2) : 1.2;
        cage.mesh.positions.push_back(Vec3(radius * std::cos(angle), radius * std::sin(angle), 0.7 - 0.7 * ring) +
                                      0.6 / around * random.point());
    }
    cage.mesh.positions.emplace_back(0, 0, 1);
    for (Cage::Index k = 0; k < around; k += 2) {
        add_cage_face(cage, {3 * around, k, k + 1, (k + 2) % around});
    }
    for (Cage::Index k = 0; k < 2 * around; ++k) {
        const Cage::Index next = k - k % around + (k + 1) % around;
        if (random.below(6) == 0) {
            add_cage_face(cage, {k, k + around, next + around});
            add_cage_face(cage, {k, next + around, next});
        } else {
            add_cage_face(cage, {k, k + around, next + around, next});
        }
    }
    std::vector<Cage::Index> bottom(around);
    std::iota(bottom.rbegin(), bottom.rend(), 2 * around);
    add_cage_face(cage, bottom);
    return cage;
}

Cage tagged_cage(Cage::Index valence, Random& random, bool is_open) {
    Cage cage = random_cage(valence, random);
    constexpr std::array values{0.4, 1.0, 2.5, infinite_sharpness, 10.0};
    for (std::size_t face = 0; face < cage.mesh.face_ends.size(); face += 1 + random.below(3)) {
        cage.set_sharpness(cage.mesh.face(face)[0], cage.mesh.face(face)[1], values[random.below(values.size())]);
    }
    cage.corners = {{1, 1.7}, {2 * valence + 2, infinite_sharpness}};
    cage.holes.resize(is_open ? 1 : 0, valence + 1);
    return cage;
}

Cage sheet_cage() {
    Cage cage;
    for (std::size_t k = 0; k < 16; ++k) {
        const Vec2 p = Vec2(k & 3U, k >> 2U) / 3.0;
        cage.mesh.positions.emplace_back(p, 0.15 * std::sin(3 * p.x) * std::cos(2 * p.y - 1));
    }
    for (const Cage::Index k : {0U, 1U, 2U, 4U, 8U, 9U, 10U}) {
        add_cage_face(cage, {k, k + 1, k + 5, k + 4});
    }
    add_cage_face(cage, {5, 10, 9});
    add_cage_face(cage, {5, 6, 7, 11, 10});
    return cage;
}

std::vector<LimitPoint> limit_points(const Cage& cage) {
    const std::unique_ptr refiner = reference_refiner(cage);
    const osd::Bfr::RefinerSurfaceFactory<> factory(
        *refiner, osd::Bfr::SurfaceFactory::Options().SetApproxLevelSmooth(10).SetApproxLevelSharp(10));
    std::vector<LimitPoint> points;
    Random random(5);
    for (std::size_t patch = 0; const Cage::Index face : cage.drawn_faces()) {
        osd::Bfr::Surface<double> surface;
        factory.InitVertexSurface(static_cast<int>(face), &surface);
        Polygon own(static_cast<std::size_t>(surface.GetNumPatchPoints()));
        surface.PreparePatchPoints(&cage.mesh.positions[0].x, 3, &own[0].x, 3);
        const std::size_t count = cage.mesh.face(face).size();
        for (std::size_t k = 0; k < 4 * count; ++k) {
            const Vec2 st = random.uv() * random.uv();
            const auto corner = [&](std::size_t step) { return face_corner(count, k + step); };
            const Vec2 uv = glm::mix(glm::mix(corner(0), corner(1), st.x / 2),
                                     glm::mix((corner(0) + corner(count - 1)) / 2.0, Vec2(0.5), st.x), st.y);
            Vec2 place = uv;
            if (count != 4) {
                surface.GetParameterization().ConvertNormalizedSubFaceToCoord(static_cast<int>(k % count), &st.x,
                                                                              &place.x);
            }
            LimitPoint& point =
                points.emplace_back(LimitPoint{static_cast<PatchId>(patch), uv, {}, surface.IsRegular()});
            surface.Evaluate(&place.x, &own[0].x, 3, &point.position.x);
        }
        ++patch;
    }
    return points;
}

std::vector<Object> real_cages() {
    std::vector<Object> objects;
    for (const char* folder : {"cages", "meshes"}) {
        for (const auto& file : std::filesystem::directory_iterator(data_file(folder))) {
            if (file.path().extension() != ".txt" && file.path().extension() != ".md") {
                objects.push_back(require(io::read_scene(file, {.grids_as_cages = true})).scene.objects.at(0));
            }
        }
    }
    return objects;
}

}  // namespace camber::test
