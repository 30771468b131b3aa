// Displacement on the CPU. shaders/tiles/relief.glsl is the same for the device.
#include "base/failure.hpp"
#include "base/jobs.hpp"
#include "geometry/internal/pieces.hpp"
#include "geometry/internal/plan.hpp"
#include "geometry/internal/point_welder.hpp"
#include "geometry/internal/relief.hpp"

namespace camber {
namespace {

/// A vertex on a side of its piece. It moves once all that share its position are known.
struct RimVertex {
    std::size_t vertex;
    Vec3 outward;
    double height;
};

class Displacer {
public:
    Displacer(const Surface& surface, const Layout& layout, const Displacement& displacement,
              const HeightFunction& function)
        : pieces_(&surface.pieces()),
          layout_(layout.pieces()),
          displacement_(&displacement),
          function_(&function),
          scale_(surface.set().placement().scale),
          inward_(inward_pieces(surface.set())) {}

    std::vector<RimVertex> move_inside(PatchId piece, PatchMesh& mesh) const {
        const Net net = pieces_->bezier_net(piece);
        const Vec2 step = relief_of(pieces_->set(), piece, *displacement_).step;
        const double sign = inward_[index(piece)] ? -1 : 1;
        const Slice vertices = layout_.vertices({index(piece), 1});
        std::vector<SurfaceCoordinate> places(vertices.count);
        write_coordinates(layout_, piece, places);
        std::vector<RimVertex> rim;
        for (std::size_t k = vertices.first; const SurfaceCoordinate& at : places) {
            const SurfacePoint point = evaluate(net, at.uv);
            const Vec3 height = height_jet(mesh.positions[k], point, texture_jet(pieces_->set(), piece, at.uv), step);
            const Vec3 outward = sign * Vec3(mesh.normals[k]);
            mesh.normals[k] = turned_normal(point, sign * displacement_->distance * height);
            if (std::min(at.uv.x, at.uv.y) == 0 || std::max(at.uv.x, at.uv.y) == 1) {
                rim.push_back({k, outward, height.x});
            } else {
                move(mesh.positions[k], outward, height.x);
            }
            ++k;
        }
        return rim;
    }

    /// Each place moves along the mean of its pieces' normals, by the height that the first of them has.
    void move_rims(std::span<const std::vector<RimVertex>> rims, PatchMesh& mesh) const {
        struct Shared {
            Vec3 sum;
            double height;
            std::size_t last_piece;
        };
        PointWelder welder(0);
        std::vector<Shared> places;
        for (std::size_t piece = 0; piece < rims.size(); ++piece) {
            for (const auto& [vertex, outward, height] : rims[piece]) {
                const PointWelder::Number number = welder.add(mesh.positions[vertex]);
                if (number == places.size()) {
                    places.push_back({outward, height, piece});
                } else if (std::exchange(places[number].last_piece, piece) != piece) {
                    places[number].sum += outward;
                }
            }
        }
        for (const std::vector<RimVertex>& rim : rims) {
            for (const RimVertex& own : rim) {
                const Shared& place = places[welder.add(mesh.positions[own.vertex])];
                move(mesh.positions[own.vertex], place.sum / std::max(glm::length(place.sum), 1e-2), place.height);
            }
        }
    }

private:
    void move(Float3& position, const Vec3& direction, double height) const {
        position = Vec3(position) + displacement_->distance / scale_ * height * direction;
    }

    /// The height, and its derivatives by the piece's u and v.
    [[nodiscard]] Vec3 height_jet(const Vec3& position, const SurfacePoint& point, const TextureJet& uv,
                                  const Vec2& step) const {
        const auto at = [&](double du, double dv) {
            const Vec2 place = uv[0] + du * uv[1] + dv * uv[2];
            if (*function_) {
                return std::clamp((*function_)(position + (du * point.su + dv * point.sv) / scale_, place), 0.0, 1.0);
            }
            return displacement_->map ? displacement_->map->at(place - map_tile(uv[0])) : 1;
        };
        return {at(0, 0), (at(step.x, 0) - at(-step.x, 0)) / (2 * step.x),
                (at(0, step.y) - at(0, -step.y)) / (2 * step.y)};
    }

    /// That of S + a N, given a and its derivatives. Where the surface is singular, or folds, it stays.
    static Vec3 turned_normal(const SurfacePoint& p, const Vec3& a) {
        const double area = glm::length(glm::cross(p.su, p.sv));
        if (area <= 1e-9 * (glm::dot(p.su, p.su) + glm::dot(p.sv, p.sv))) {
            return p.normal;
        }
        const auto moved = [&](const Vec3& tangent, const Vec3& su_by_it, const Vec3& sv_by_it) {
            return tangent + a.x / area * (glm::cross(su_by_it, p.sv) + glm::cross(p.su, sv_by_it));
        };
        const Vec3 u = moved(p.su, p.suu, p.suv);
        const Vec3 v = moved(p.sv, p.suv, p.svv);
        const double up = glm::dot(p.normal, glm::cross(u, v));
        return up > 0 ? glm::normalize(up * p.normal - glm::cross(a.y * v - a.z * u, p.normal)) : p.normal;
    }

    const Surface* pieces_;
    Layout layout_;
    const Displacement* displacement_;
    const HeightFunction* function_;
    double scale_;
    std::vector<bool> inward_;
};

}  // namespace

Result<void> displace(const Surface& surface, const Layout& layout, const Displacement& displacement, PatchMesh& mesh,
                      const HeightFunction& function, const RunJobs& run_jobs) {
    return guarded([&] {
        value_or_fail(check(displacement));
        const std::size_t count = layout.vertices(layout.all()).count;
        if (layout.all() != surface.set().all() || mesh.positions.size() != count || mesh.normals.size() != count) {
            fail("the mesh to displace was not made from this surface and layout");
        }
        const Displacer displacer(surface, layout, displacement, function);
        std::vector<std::vector<RimVertex>> rims(surface.set().pieces().all().count);
        run_all(run_jobs, rims.size(),
                [&](std::size_t piece) { rims[piece] = displacer.move_inside(static_cast<PatchId>(piece), mesh); });
        displacer.move_rims(rims, mesh);
    });
}

}  // namespace camber
