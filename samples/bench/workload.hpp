#pragma once

#include <camber/geometry/layout.hpp>
#include <camber/geometry/mesh.hpp>
#include <camber/geometry/queries.hpp>
#include <camber/geometry/surface.hpp>
#include <functional>
#include <string>

namespace camber::bench {

/// What every evaluator is asked for: the position and the unit normal at each point of each patch's grid.
struct Workload {
    Workload(const Scene& scene, Level level);

    [[nodiscard]] std::size_t point_count() const { return layout.vertices(layout.all()).count; }
    [[nodiscard]] std::uint32_t level() const { return segments(std::get<Level>(layout.sampling().density)); }

    /// Throws unless the mesh agrees with the double-precision evaluator. A wrong result is never timed.
    void check(const std::string& name, const PatchMesh& mesh) const;

    /// Fills the mesh a point at a time. `start(patch)` returns a function from (u, v) to {S, Su, Sv}.
    template <class Start>
    void fill(PatchMesh& mesh, const Start& start, std::optional<PatchRange> part = {}) const {
        const PatchRange range = part.value_or(layout.all());
        const std::uint32_t n = level();
        const double step = 1.0 / n;
        std::size_t vertex = layout.vertices(range).first;
        for (const PatchId id : range) {
            const auto evaluate = start(id);
            for (std::uint32_t i = 0; i <= n; ++i) {
                for (std::uint32_t j = 0; j <= n; ++j, ++vertex) {
                    const auto [position, su, sv] = evaluate(Vec2(i, j) * step);
                    mesh.positions[vertex] = position;
                    mesh.normals[vertex] = glm::normalize(glm::cross(su, sv));
                }
            }
        }
    }

    PatchSet set;
    Beta beta;
    Layout layout;
    Surface surface;
};

/// An evaluator that has done its set-up, and fills positions and normals on the calling thread.
struct Evaluator {
    std::string name;
    std::function<void(PatchMesh&)> evaluate;
};

// Each gets the Bezier nets ready-made, and is empty if the library was not found when the benchmark was built.
[[nodiscard]] std::vector<Evaluator> opensubdiv_evaluators(const Workload& work);
[[nodiscard]] std::vector<Evaluator> opencascade_evaluators(const Workload& work);

/// A mesher that has been handed a model.
struct Mesher {
    std::function<void()> run;          ///< From the surfaces to a mesh in which neighbours have the same vertices.
    std::function<PatchMesh()> result;  ///< Of the last run.
};

/// Nothing if the library was not found, or the model has a patch that is no tensor product.
[[nodiscard]] std::optional<Mesher> opencascade_mesher(const Surface& surface, double tolerance);

/// The distance to the first hit, or infinity.
using RayCaster = std::function<double(const Ray&)>;

/// Empty in the same cases.
[[nodiscard]] RayCaster opencascade_ray_caster(const Surface& surface);

/// De Casteljau's algorithm at each point, as most programs would write it, for polynomial bicubics. For other
/// patches it is the library's plain evaluator, in double.
void plain_loop(const Workload& work, PatchRange range, PatchMesh& mesh);

}  // namespace camber::bench
