#include "cages/limit_surface.hpp"

#include <opensubdiv/far/topologyDescriptor.h>

#include <algorithm>
#include <set>

#include "base/failure.hpp"
#include "geometry/internal/face_domain.hpp"

namespace camber::cages {
namespace {

namespace osd = OpenSubdiv;

/// The rounds of subdivision around an irregular point. Beyond 2^-10 of a face from it, the surface is exact.
constexpr int exact_levels = 10;

std::vector<int> as_ints(std::span<const Cage::Index> numbers) {
    return {numbers.begin(), numbers.end()};
}

float as_sharpness(double value) {
    return value >= infinite_sharpness ? osd::Sdc::Crease::SHARPNESS_INFINITE : static_cast<float>(value);
}

/// OpenSubdiv would print a warning about one that is on no edge.
void check_creases(const Cage& cage) {
    std::set<std::pair<Cage::Index, Cage::Index>> missing;
    std::ranges::for_each(
        cage.creases, [&](const Cage::SharpEdge& edge) { missing.insert(std::minmax(edge.ends[0], edge.ends[1])); });
    for (std::size_t number = 0; number < cage.mesh.face_ends.size() && !missing.empty(); ++number) {
        const std::span face = cage.mesh.face(number);
        for (std::size_t k = 0; k < face.size(); ++k) {
            missing.erase(std::minmax(face[k], face[(k + 1) % face.size()]));
        }
    }
    if (!missing.empty()) {
        fail("a crease joins the vertices {} and {}, counted from 0, but no edge does", missing.begin()->first,
             missing.begin()->second);
    }
}

/// Its two faces share both of its edges.
bool is_between_two_faces(const osd::Far::TopologyLevel& level, int vertex) {
    return level.GetVertexFaces(vertex).size() == 2 && level.GetVertexEdges(vertex).size() == 2;
}

/// OpenSubdiv 3.5 crashes on a face at such a vertex, if its corners have both a crease and a border: of the mesh, of
/// the texture, or an infinite crease.
void check_folded_faces(const Cage& cage, const osd::Far::TopologyLevel& level) {
    std::vector<bool> has_crease(cage.mesh.positions.size());
    for (const auto& [ends, sharpness] : cage.creases) {
        has_crease[ends[0]] = has_crease[ends[1]] = true;
    }
    const auto is_creased = [&](int vertex) { return has_crease[static_cast<std::size_t>(vertex)]; };
    const auto has_border = [&](int vertex) {
        return level.IsVertexNonManifold(vertex) ||
               (!cage.texture_corners.empty() && !level.DoesVertexFVarTopologyMatch(vertex)) ||
               std::ranges::any_of(level.GetVertexEdges(vertex), [&](int edge) { return level.IsEdgeInfSharp(edge); });
    };
    for (int face = 0; face < level.GetNumFaces() && !cage.creases.empty(); ++face) {
        const auto corners = level.GetFaceVertices(face);
        const auto* folded =
            std::ranges::find_if(corners, [&](int vertex) { return is_between_two_faces(level, vertex); });
        if (folded != corners.end() && std::ranges::any_of(corners, is_creased) &&
            std::ranges::any_of(corners, has_border)) {
            fail(
                "vertex {}, counted from 0, lies between only two faces, and OpenSubdiv cannot crease those. Remove "
                "it, or give it a third edge",
                *folded);
        }
    }
}

/// Holes are left in, since the pieces around them depend on their surface.
std::unique_ptr<osd::Far::TopologyRefiner> make_refiner(const Cage& cage) {
    check_creases(cage);
    std::vector<int> sizes(cage.mesh.face_ends.size());
    for (std::size_t face = 0; face < cage.mesh.face_ends.size(); ++face) {
        sizes[face] = static_cast<int>(cage.mesh.face(face).size());
    }
    std::vector<int> ends;
    std::vector<float> of_edges;
    for (const Cage::SharpEdge& edge : cage.creases) {
        ends.insert(ends.end(), edge.ends.begin(), edge.ends.end());
        of_edges.push_back(as_sharpness(edge.sharpness));
    }
    std::vector<int> tips;
    std::vector<float> of_tips;
    for (const auto& [vertex, sharpness] : cage.corners) {
        tips.push_back(static_cast<int>(vertex));
        of_tips.push_back(as_sharpness(sharpness));
    }
    const std::vector<int> corners = as_ints(cage.mesh.corners);
    const std::vector<int> texture_corners = as_ints(cage.texture_corners);
    osd::Far::TopologyDescriptor::FVarChannel texture;
    texture.numValues = static_cast<int>(cage.texture_coordinates.size());
    texture.valueIndices = texture_corners.data();
    osd::Far::TopologyDescriptor mesh;
    mesh.numVertices = static_cast<int>(cage.mesh.positions.size());
    mesh.numFaces = static_cast<int>(sizes.size());
    mesh.numVertsPerFace = sizes.data();
    mesh.vertIndicesPerFace = corners.data();
    mesh.numCreases = static_cast<int>(of_edges.size());
    mesh.creaseVertexIndexPairs = ends.data();
    mesh.creaseWeights = of_edges.data();
    mesh.numCorners = static_cast<int>(tips.size());
    mesh.cornerVertexIndices = tips.data();
    mesh.cornerWeights = of_tips.data();
    mesh.numFVarChannels = texture_corners.empty() ? 0 : 1;
    mesh.fvarChannels = &texture;
    using Options = osd::Sdc::Options;
    Options options;
    options.SetVtxBoundaryInterpolation(cage.rounds_corners ? Options::VTX_BOUNDARY_EDGE_ONLY
                                                            : Options::VTX_BOUNDARY_EDGE_AND_CORNER);
    options.SetFVarLinearInterpolation(Options::FVAR_LINEAR_CORNERS_ONLY);
    using Factory = osd::Far::TopologyRefinerFactory<osd::Far::TopologyDescriptor>;
    std::unique_ptr<osd::Far::TopologyRefiner> refiner(Factory::Create(mesh, {osd::Sdc::SCHEME_CATMARK, options}));
    if (!refiner) {
        fail("OpenSubdiv does not take its topology");
    }
    check_folded_faces(cage, refiner->GetLevel(0));
    return refiner;
}

osd::Bfr::SurfaceFactory::Options factory_options() {
    return osd::Bfr::SurfaceFactory::Options()
        .SetApproxLevelSmooth(exact_levels)
        .SetApproxLevelSharp(exact_levels)
        .SetDefaultFVarID(0);
}

}  // namespace

LimitSurface::LimitSurface(const Cage& cage)
    : cage_(&cage),
      refiner_(make_refiner(cage)),
      factory_(*refiner_, factory_options()),
      uncached_factory_(*refiner_, factory_options().EnableCaching(false)) {
    for (Cage::Index face = 0; face < cage.mesh.face_ends.size(); ++face) {
        faces_.resize(cage.mesh.face_ends[face], face);
    }
}

const osd::Bfr::SurfaceFactory& LimitSurface::factory_for(Cage::Index face) const {
    const bool is_folded = std::ranges::any_of(cage_->mesh.face(face), [&](Cage::Index vertex) {
        return is_between_two_faces(level(), static_cast<int>(vertex));
    });
    return is_folded ? uncached_factory_ : factory_;
}

Quarter LimitSurface::next(Quarter quarter) const {
    return quarter + 1 < cage_->mesh.face_ends[faces_[quarter]] ? quarter + 1 : cage_->mesh.face_start(faces_[quarter]);
}

Quarter LimitSurface::previous(Quarter quarter) const {
    return (quarter > cage_->mesh.face_start(faces_[quarter]) ? quarter : cage_->mesh.face_ends[faces_[quarter]]) - 1;
}

int LimitSurface::edge_number(Quarter quarter) const {
    return level().GetFaceEdges(
        static_cast<int>(faces_[quarter]))[static_cast<int>(quarter - cage_->mesh.face_start(faces_[quarter]))];
}

std::pair<std::size_t, bool> LimitSurface::edge(Quarter quarter) const {
    const int number = edge_number(quarter);
    return {number, std::cmp_not_equal(level().GetEdgeVertices(number)[0], cage_->mesh.corners[quarter])};
}

double LimitSurface::edge_sharpness(Quarter quarter) const {
    return level().GetEdgeSharpness(edge_number(quarter));
}

Quarter LimitSurface::opposite(Quarter quarter) const {
    const int number = edge_number(quarter);
    const int other = std::cmp_equal(level().GetEdgeFaces(number)[0], faces_[quarter]) ? 1 : 0;
    return cage_->mesh.face_start(static_cast<std::size_t>(level().GetEdgeFaces(number)[other])) +
           level().GetEdgeFaceLocalIndices(number)[other];
}

std::vector<Quarter> LimitSurface::quarters_at(Cage::Index vertex) const {
    const auto faces = level().GetVertexFaces(static_cast<int>(vertex));
    std::vector<Quarter> quarters(static_cast<std::size_t>(faces.size()));
    std::ranges::transform(
        faces, level().GetVertexFaceLocalIndices(static_cast<int>(vertex)), quarters.begin(),
        [&](int face, Quarter corner) { return cage_->mesh.face_start(static_cast<std::size_t>(face)) + corner; });
    return quarters;
}

double LimitSurface::vertex_sharpness(Cage::Index vertex) const {
    return level().GetVertexSharpness(static_cast<int>(vertex));
}

std::vector<double> LimitSurface::sharpness_around(Cage::Index vertex) const {
    const auto edges = level().GetVertexEdges(static_cast<int>(vertex));
    std::vector<double> values(static_cast<std::size_t>(edges.size()));
    std::ranges::transform(edges, values.begin(), [&](int number) { return level().GetEdgeSharpness(number); });
    return values;
}

FaceSurface::FaceSurface(const LimitSurface& limit, Cage::Index face, Of what) {
    const auto number = static_cast<int>(face);
    if (!(what == Of::texture ? limit.factory_for(face).InitFaceVaryingSurface(number, &surface_)
                              : limit.factory_for(face).InitVertexSurface(number, &surface_))) {
        fail("OpenSubdiv has no surface for face {}", face);
    }
    int columns = what == Of::texture ? 2 : 3;
    if (what == Of::weights) {
        columns = surface_.GetNumControlPoints();
        std::vector<int> numbers(static_cast<std::size_t>(columns));
        surface_.GetControlPointIndices(numbers.data());
        vertices_.assign(numbers.begin(), numbers.end());
    } else {
        static_assert(sizeof(Vec3) == 3 * sizeof(double) && sizeof(Vec2) == 2 * sizeof(double));
        const Cage& cage = limit.cage();
        patch_points_.resize(static_cast<std::size_t>(columns) *
                             static_cast<std::size_t>(surface_.GetNumPatchPoints()));
        surface_.PreparePatchPoints(what == Of::texture ? &cage.texture_coordinates[0].x : &cage.mesh.positions[0].x,
                                    columns, patch_points_.data(), columns);
    }
    all_.resize(6, columns);
    jet_.resize(4, columns);
}

Vec2 FaceSurface::on_face(std::size_t corner, const Vec2& uv) const {
    const osd::Bfr::Parameterization domain = surface_.GetParameterization();
    if (!domain.HasSubFaces()) {
        return QuarterMap(4, corner)(uv);
    }
    Vec2 place;
    domain.ConvertNormalizedSubFaceToCoord(static_cast<int>(corner), &uv.x, &place.x);
    return place;
}

const Rows& FaceSurface::value(std::size_t corner, const Vec2& uv) {
    const Vec2 place = on_face(corner, uv);
    if (patch_points_.empty()) {
        surface_.EvaluateStencil(&place.x, jet_.data());
    } else {
        surface_.Evaluate(&place.x, patch_points_.data(), static_cast<int>(jet_.cols()), jet_.data());
    }
    return jet_;
}

const Rows& FaceSurface::jet(std::size_t corner, const Vec2& uv) {
    const Vec2 place = on_face(corner, uv);
    const auto row = [&](Eigen::Index k) { return all_.row(k).data(); };
    if (patch_points_.empty()) {
        surface_.EvaluateStencil(&place.x, row(0), row(1), row(2), row(3), row(4), row(5));
    } else {
        surface_.Evaluate(&place.x, patch_points_.data(), static_cast<int>(all_.cols()), row(0), row(1), row(2), row(3),
                          row(4), row(5));
    }
    // A quarter of any other face lies like the first of a quad.
    const QuarterMap map(4, surface_.GetParameterization().HasSubFaces() ? 0 : corner);
    jet_.row(0) = all_.row(0);
    jet_.row(1) = map.along_u.x * all_.row(1) + map.along_u.y * all_.row(2);
    jet_.row(2) = map.along_v.x * all_.row(1) + map.along_v.y * all_.row(2);
    jet_.row(3) = (map.along_u.x * map.along_v.y + map.along_u.y * map.along_v.x) * all_.row(4);
    return jet_;
}

}  // namespace camber::cages
