#include <fmt/core.h>

#include <camber/cpu/tessellate.hpp>

#include "bench/mesh_error.hpp"
#include "bench/suites.hpp"
#include "rendering/build_set.hpp"

namespace camber::bench {
namespace {

using samples::require;

/// Sums over the models, for Camber and for the peer.
struct Totals {
    std::array<double, 2> triangles{};
    std::array<double, 2> seconds{};
    std::array<double, 2> worst_error{};
};

void mesh_one(Report& report, const std::string& name, const Scene& scene, double share, Totals& totals) {
    const Surface surface(samples::build_set(scene), scene.beta);
    const double tolerance = share * surface.set().bounds().diagonal();
    const auto layout = [&] {
        return require(Layout::create(surface, {Tolerance{tolerance}, Diagonal::rising, ErrorMeasure::shape}));
    };
    std::vector<Contender> contenders;
    std::vector<std::pair<double, double>> figures;
    const auto enter = [&](const char* who, const PatchMesh& mesh, const std::function<void()>& run) {
        const double error = samples::MeshUnderTest{surface.set(), scene.beta, mesh}.error_of_shape() / tolerance;
        const std::size_t triangles =
            weld(surface.set(), {mesh.positions, mesh.positions, mesh.coordinates, mesh.triangles}).triangles.size();
        figures.emplace_back(triangles, error);
        contenders.push_back(
            {fmt::format("{}: {} triangles, error {:.2f}", who, triangles, error), "1 thread", triangles, timed(run)});
    };
    enter("Camber", cpu::tessellate(surface, layout()),
          [&] { static_cast<void>(collect(cpu::stream_mesh(surface, layout()))); });
    if (const std::optional<Mesher> peer = opencascade_mesher(surface, tolerance)) {
        peer->run();
        enter("OpenCASCADE BRepMesh", peer->result(), peer->run);
    }
    const std::vector<Row> rows =
        report.race(fmt::format("Meshing {} within {} of its diagonal; the error is in tolerances", name, share),
                    "triangles", contenders, Effort::light);
    for (std::size_t k = 0; k < rows.size() && rows.size() == 2; ++k) {
        totals.triangles[k] += figures[k].first;
        totals.seconds[k] += rows[k].time.count();
        totals.worst_error[k] = std::max(totals.worst_error[k], figures[k].second);
    }
}

}  // namespace

void meshing(Report& report, std::span<const std::pair<std::string, Scene>> models) {
    Totals totals;
    for (const auto& [name, scene] : models) {
        mesh_one(report, name, scene, 1e-3, totals);
        if (!report.quick) {
            mesh_one(report, name, scene, 1e-4, totals);
        }
    }
    if (totals.triangles[1] > 0) {
        report.ratios.push_back({"triangles_vs_opencascade", totals.triangles[0] / totals.triangles[1], "<= 0.75"});
        report.ratios.push_back({"meshing_vs_opencascade", totals.seconds[1] / totals.seconds[0], ">= 50"});
        report.ratios.push_back({"meshing_error", totals.worst_error[0], "<= 1"});
        report.ratios.push_back({"opencascade_error", totals.worst_error[1]});
    }
}

}  // namespace camber::bench
