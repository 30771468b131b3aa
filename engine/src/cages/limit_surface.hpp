// All that comes from OpenSubdiv: which edges and vertices are sharp, and the Catmull-Clark surface of each face.
#pragma once

#include <opensubdiv/bfr/refinerSurfaceFactory.h>
#include <opensubdiv/bfr/surface.h>
#include <opensubdiv/far/topologyRefiner.h>

#include <Eigen/Core>
#include <camber/geometry/cage.hpp>
#include <memory>

namespace camber::cages {

/// Each row is one point, as coordinates or as weights of some vertices.
using Rows = Eigen::Matrix<double, Eigen::Dynamic, Eigen::Dynamic, Eigen::RowMajor>;

/// It is numbered like its corner in PolygonMesh::corners. See geometry/internal/face_domain.hpp.
using Quarter = Cage::Index;

class LimitSurface {
public:
    explicit LimitSurface(const Cage& cage);

    [[nodiscard]] const Cage& cage() const { return *cage_; }
    [[nodiscard]] Cage::Index face_of(Quarter quarter) const { return faces_[quarter]; }
    /// In the same face.
    [[nodiscard]] Quarter next(Quarter quarter) const;
    [[nodiscard]] Quarter previous(Quarter quarter) const;

    /// The number of the edge that starts at the quarter's corner, and whether that runs against it.
    [[nodiscard]] std::pair<std::size_t, bool> edge(Quarter quarter) const;
    /// Of that edge. Boundaries, and edges without exactly two faces that agree, are infinitely sharp.
    [[nodiscard]] double edge_sharpness(Quarter quarter) const;
    /// The quarter in which that edge starts in its other face. It must not be infinitely sharp.
    [[nodiscard]] Quarter opposite(Quarter quarter) const;

    [[nodiscard]] std::vector<Quarter> quarters_at(Cage::Index vertex) const;
    [[nodiscard]] double vertex_sharpness(Cage::Index vertex) const;
    /// Of all its edges, in their order around it.
    [[nodiscard]] std::vector<double> sharpness_around(Cage::Index vertex) const;

private:
    friend class FaceSurface;

    [[nodiscard]] const OpenSubdiv::Far::TopologyLevel& level() const { return refiner_->GetLevel(0); }
    [[nodiscard]] const OpenSubdiv::Bfr::SurfaceFactory& factory_for(Cage::Index face) const;
    [[nodiscard]] int edge_number(Quarter quarter) const;

    const Cage* cage_;
    std::vector<Cage::Index> faces_;
    std::unique_ptr<OpenSubdiv::Far::TopologyRefiner> refiner_;
    OpenSubdiv::Bfr::RefinerSurfaceFactory<> factory_;
    /// The cache of OpenSubdiv 3.5 mixes up faces at vertices that have only two, and then reads out of bounds.
    OpenSubdiv::Bfr::RefinerSurfaceFactory<> uncached_factory_;
};

/// One face of the surface.
class FaceSurface {
public:
    /// What its columns are.
    enum class Of : std::uint8_t { positions, weights, texture };

    FaceSurface(const LimitSurface& limit, Cage::Index face, Of what);

    /// Whether all of it is one bicubic.
    [[nodiscard]] bool is_regular() const { return surface_.IsRegular(); }

    /// For weights: the vertex of each column. One may have several.
    [[nodiscard]] std::span<const Cage::Index> vertices() const { return vertices_; }
    [[nodiscard]] Eigen::Index column_count() const { return all_.cols(); }

    /// S, Su, Sv and Suv, by the parameters of the quarter at this corner. They last until the next call.
    [[nodiscard]] const Rows& jet(std::size_t corner, const Vec2& uv);
    /// Only its first row is S.
    [[nodiscard]] const Rows& value(std::size_t corner, const Vec2& uv);

private:
    [[nodiscard]] Vec2 on_face(std::size_t corner, const Vec2& uv) const;

    OpenSubdiv::Bfr::Surface<double> surface_;
    std::vector<Cage::Index> vertices_;
    std::vector<double> patch_points_;
    Rows all_;
    Rows jet_;
};

}  // namespace camber::cages
