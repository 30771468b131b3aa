#include <fmt/core.h>

#include <algorithm>
#include <camber/cpu/tessellate.hpp>
#include <camber/geometry/bezier_pieces.hpp>

#include "bench/opensubdiv_cage.hpp"
#include "bench/suites.hpp"
#include "gallery/cages.hpp"
#include "rendering/build_set.hpp"

namespace camber::bench {
namespace {

Scene scene_of_cage(const PolygonMesh& mesh) {
    return {{samples::cage_object("cage", {mesh})}};
}

Contender setting_up(const PolygonMesh& mesh) {
    return {fmt::format("Camber, {} faces", mesh.face_ends.size()), "1 thread", mesh.face_ends.size(),
            timed_from_an_empty_heap([scene = scene_of_cage(mesh)] { static_cast<void>(samples::build_set(scene)); })};
}

/// Some of the points must each lie beside one of Camber's.
void check_peer(const std::string& name, std::span<const Weighable> points, const Workload& work,
                const PatchMesh& mesh) {
    for (std::size_t k = 0; k < points.size(); k += 1 + points.size() / 50) {
        const Float3 point = work.set.placement().to_local(points[k]);
        const double reach = 5e-3 * work.set.bounds().diagonal() / work.set.placement().scale;
        if (std::ranges::none_of(mesh.positions,
                                 [&](const Float3& own) { return glm::distance(own, point) < reach; })) {
            throw std::runtime_error(name + " gives another surface");
        }
    }
}

void posing(Report& report, const PolygonMesh& cage) {
    Scene scene = scene_of_cage(cage);
    const Workload work(scene, Level{16});
    PatchMesh mesh = cpu::tessellate(work.surface, work.layout);
    const auto pose_in_camber = [&] {
        const Surface surface(samples::build_set(scene, {.previous = &work.set}), {});
        cpu::evaluate(surface, work.layout, work.layout.all(), mesh.positions, mesh.normals);
    };
    pose_in_camber();
    work.check("Camber", mesh);
    std::vector<Contender> contenders{{"Camber", "1 thread", cage.face_ends.size(), timed(pose_in_camber)}};
    const std::vector<Float3> pose(cage.positions.begin(), cage.positions.end());
    for (const PosingWay& way : opensubdiv_posing_ways(cage)) {
        check_peer(way.name, way.evaluate(pose), work, mesh);
        contenders.push_back(
            {way.name, "1 thread", cage.face_ends.size(), timed([&pose, way] { way.evaluate(pose); })});
    }
    const std::vector<Row> rows =
        report.race("A posed cage to points and normals, at 16 segments an edge", "faces", contenders);
    report.ratios.push_back({"cage_vs_opensubdiv",
                             rows[0].rate() / std::ranges::max(std::span(rows).subspan(1), {}, &Row::rate).rate(),
                             ">= 10"});
}

}  // namespace

void cage(Report& report, const PolygonMesh& mesh, headless::Gpu* gpu) {
    const std::vector<Row> rows =
        report.race("Setting up a cage", "faces",
                    {setting_up(mesh),
                     {"OpenSubdiv: patch table and stencils at level 4", "1 thread", mesh.face_ends.size(),
                      timed_from_an_empty_heap([&] { set_up_in_opensubdiv(mesh); })}});
    report.ratios.push_back({"cage_setup_vs_opensubdiv", rows[0].time / rows[1].time, "<= 3"});
    posing(report, mesh);
    if (gpu) {
        const std::vector<Row> drawn = race_frames(report, Workload(scene_of_cage(mesh), Level{16}), *gpu);
        report.ratios.push_back({"cage_frame_vs_static", drawn[2].time / drawn[0].time, "<= 1.3"});
        if (drawn.size() > 3) {
            report.ratios.push_back({"cage_tess_frame_vs_static", drawn[3].time / drawn[0].time});
        }
    }
}

void cage_scaling(Report& report) {
    const std::vector<Row> rows = report.race("Setting up larger cages", "faces",
                                              {setting_up(samples::studded_box(report.quick ? 6 : 38).mesh),
                                               setting_up(samples::studded_box(report.quick ? 19 : 120).mesh)},
                                              Effort::light);
    report.ratios.push_back({"cage_at_ten_times_faces", 10 * rows[0].rate() / rows[1].rate(), "<= 12"});
}

}  // namespace camber::bench
