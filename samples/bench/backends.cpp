#include <fmt/core.h>

#include <algorithm>
#include <camber/cpu/tessellate.hpp>
#include <camber/geometry/bezier_pieces.hpp>
#include <camber/geometry/edit.hpp>
#include <camber/headless/studio.hpp>
#include <glm/ext/matrix_transform.hpp>

#include "bench/suites.hpp"
#include "gallery/shapes.hpp"
#include "rendering/model.hpp"
#include "rendering/parallel_mesh.hpp"
#include "rendering/require.hpp"

namespace camber::bench {
namespace {

using samples::require;
using vulkan::Backend;

void add_cpu(std::vector<Contender>& contenders, const Workload& work, PatchMesh& mesh) {
    const auto add = [&](const std::string& name, const std::function<void(PatchRange)>& evaluate) {
        std::ranges::fill(mesh.positions, Float3(0));
        evaluate(work.layout.all());
        work.check(name, mesh);
        contenders.push_back(
            {name, "1 thread", work.point_count(), timed([&work, evaluate] { evaluate(work.layout.all()); })});
        contenders.push_back({name, fmt::format("{} threads", samples::thread_count()), work.point_count(),
                              timed([&work, evaluate] { samples::for_each_range(work.layout, evaluate); })});
    };
    add("plain loop", [&](PatchRange range) { plain_loop(work, range, mesh); });
    add(fmt::format("cpu back end, {}", cpu::instruction_set()),
        [&](PatchRange range) { cpu::evaluate(work.surface, work.layout, range, mesh.positions, mesh.normals); });
}

using DeviceRun = std::function<Seconds(headless::Studio&, const vulkan::Request&)>;

headless::Canvas tiny_canvas(headless::Gpu& gpu) {
    return require(headless::Canvas::create(gpu, {{8, 8}, VK_SAMPLE_COUNT_1_BIT}));
}

DeviceRun drawing_into(const headless::Canvas& canvas) {
    return [&canvas](headless::Studio& studio, const vulkan::Request& request) {
        return require(studio.render(request, canvas)).device_time;
    };
}

/// The tessellator is timed with its triangles behind the eye, so that it evaluates them and draws none.
Contender on_device_by(const std::string& name, Backend backend, const Workload& work, const PatchMesh& mesh,
                       headless::Gpu& gpu, const headless::Canvas& canvas, const DeviceRun& run) {
    vulkan::View away = canvas.view({}, work.set.bounds());
    away.view_from_model =
        glm::translate(Mat4(1), Vec3(0, 0, 2 * work.set.bounds().diagonal()) - work.set.bounds().center());
    const auto studio = std::make_shared<headless::Studio>(require(headless::Studio::create(gpu, work.set)));
    const vulkan::Request request{
        .beta = work.beta, .sampling = work.layout.sampling(), .backend = backend, .view = away, .cpu_mesh = &mesh};
    if (backend != Backend::tessellation || (gpu.info().features.capture && work.point_count() < 300'000)) {
        work.check(name, require(studio->read_mesh(request)));
    }
    const auto at_beta = [=](Beta beta) {
        vulkan::Request changed = request;
        changed.beta = beta;
        return run(*studio, changed);
    };
    at_beta(work.beta);  // compiles the pipelines
    return {name, "Vulkan device", work.point_count(), with_moving_beta(work.beta, at_beta)};
}

void add_device(std::vector<Contender>& contenders, const Workload& work, const PatchMesh& mesh, headless::Gpu& gpu,
                const headless::Canvas& canvas) {
    const auto add = [&](const char* name, Backend backend, const DeviceRun& run) {
        contenders.push_back(on_device_by(name, backend, work, mesh, gpu, canvas, run));
    };
    const auto prepare = [](headless::Studio& studio, const vulkan::Request& request) {
        return require(studio.prepare(request)).device_time;
    };
    add("compute back end", Backend::compute, prepare);
    if (gpu.info().features.tessellation) {
        add("tessellation back end", Backend::tessellation, drawing_into(canvas));
    }
    add("upload of the cpu's vertices", Backend::cpu, prepare);
    add("read-back of the compute mesh", Backend::compute,
        [beta = work.beta](headless::Studio& studio, vulkan::Request request) {
            request.beta = beta;
            return timed([&] { require(studio.read_mesh(request)); })();
        });
}

Scene torus(std::size_t around) {
    return {{{"torus", samples::torus(around, around)}}, {0.5, 0.5}};
}

Scene quintic(Scene scene) {
    require(elevate(scene, ObjectId{}, 2));
    return scene;
}

Scene weighted(Scene scene) {
    for (TensorPatch& patch : std::get<Patches>(scene.objects[0].shape).patches) {
        patch.net.set_weights({1, 0.8, 0.8, 1, 0.8, 0.6, 0.6, 0.8, 0.8, 0.6, 0.6, 0.8, 1, 0.8, 0.8, 1});
    }
    return scene;
}

/// The one that gives about this many points.
Level level_for(const PatchSet& set, double points) {
    std::uint32_t level = 1;
    while (Level{level} < max_level &&
           static_cast<double>(require(Layout::create(set, {Level{level}})).vertices(set.all()).count) < points) {
        ++level;
    }
    return Level{level};
}

/// In points a second.
struct Rates {
    std::vector<double> on_cpu;
    std::vector<double> on_device;
};

/// All on one thread, and the first `drawn` on the tessellation back end too.
Rates race_kinds(Report& report, const std::string& title, std::span<const Workload> works,
                 std::span<const char* const> names, std::size_t drawn, headless::Gpu* gpu) {
    std::vector<PatchMesh> meshes(works.size());
    std::vector<Contender> on_cpu;
    for (std::size_t k = 0; k < works.size(); ++k) {
        const Workload& work = works[k];
        PatchMesh& mesh = meshes[k] = cpu::tessellate(work.surface, work.layout);
        work.check(names[k], mesh);
        on_cpu.push_back(
            {fmt::format("{}, level {}", names[k], work.level()), "1 thread", work.point_count(), timed([&work, &mesh] {
                 cpu::evaluate(work.surface, work.layout, work.layout.all(), mesh.positions, mesh.normals);
             })});
    }
    Rates rates;
    std::ranges::transform(report.race(title + " on the cpu back end", "points", on_cpu),
                           std::back_inserter(rates.on_cpu), &Row::rate);
    if (gpu != nullptr && gpu->info().features.tessellation) {
        const headless::Canvas canvas = tiny_canvas(*gpu);
        std::vector<Contender> on_device;
        on_device.reserve(drawn);
        for (std::size_t k = 0; k < drawn; ++k) {
            on_device.push_back(on_device_by(on_cpu[k].name, Backend::tessellation, works[k], meshes[k], *gpu, canvas,
                                             drawing_into(canvas)));
        }
        std::ranges::transform(report.race(title + " on the tessellation back end", "points", on_device),
                               std::back_inserter(rates.on_device), &Row::rate);
    }
    return rates;
}

}  // namespace

void backends(Report& report, const std::string& name, const Workload& work, headless::Gpu* gpu) {
    PatchMesh mesh = cpu::tessellate(work.surface, work.layout);
    std::vector<Contender> contenders;
    add_cpu(contenders, work, mesh);
    std::optional<headless::Canvas> canvas;
    if (gpu) {
        add_device(contenders, work, mesh, *gpu, canvas.emplace(tiny_canvas(*gpu)));
    }
    report.race(fmt::format("{}: {} patch{} at level {}, {} points", name, work.layout.all().count,
                            work.layout.all().count == 1 ? "" : "es", work.level(), work.point_count()),
                "points", contenders, Effort::light);
}

void families(Report& report, headless::Gpu* gpu) {
    const auto measure = [&](const char* name, const Scene& scene, std::uint32_t level) {
        backends(report, name, {scene, Level{level}}, gpu);
    };
    const std::size_t around = report.quick ? 12 : 32;
    measure("Bicubic", torus(around), 16);
    measure("BS", samples::compile_as_bs(torus(around), 0).scene, 16);
    if (report.quick) {
        return;
    }
    measure("Bicubic", torus(8), 64);
    measure("Bicubic", torus(128), 4);
    measure("Biquintic", quintic(torus(around)), 16);
    measure("Rational bicubic", weighted(torus(around)), 16);
    measure("Interpolated, smooth",
            {{{"torus", InterpolatedGrid{samples::elliptic_torus(around, around), Tension::smooth}}}, {0.5, 0.5}}, 16);
}

void kinds_of_patch(Report& report, headless::Gpu* gpu) {
    const std::size_t around = report.quick ? 16 : 32;
    // The last has about as many points as the one before it.
    const std::array works{Workload(torus(around), Level{16}), Workload(quintic(torus(around)), Level{16}),
                           Workload(weighted(torus(around)), Level{16}), Workload(torus(around), Level{32}),
                           Workload(torus(around * 13 / 2), Level{4})};
    constexpr std::array names{"bicubic", "biquintic", "rational bicubic", "bicubic", "bicubic"};
    const auto [on_cpu, on_device] = race_kinds(report, "Kinds of patch", works, names, 2, gpu);
    report.ratios.push_back({"cpu_biquintic_vs_bicubic", on_cpu[1] / on_cpu[0], ">= 0.35"});
    report.ratios.push_back({"cpu_rational_vs_bicubic", on_cpu[2] / on_cpu[0], ">= 0.35"});
    report.ratios.push_back({"cpu_level_4_vs_level_32", on_cpu[4] / on_cpu[3], ">= 0.25"});
    if (!on_device.empty()) {
        report.ratios.push_back({"tess_biquintic_vs_bicubic", on_device[1] / on_device[0], ">= 0.35"});
    }
}

void multi_sided(Report& report, const Object& patch, headless::Gpu* gpu) {
    const Scene scene{{patch}};
    const PatchSet set = require(PatchSet::build(scene));
    const Level few = level_for(set, 1e4);
    const auto set_up = [&] {
        const Workload fresh(scene, few);
        PatchMesh mesh;
        cpu::resize(mesh, fresh.layout);
        cpu::triangulate(fresh.layout, fresh.layout.all(), mesh.coordinates, mesh.triangles);
    };
    const auto drag = [&] {
        Scene moved = scene;
        const Vec3 corner = control_points(patch)[0];
        require(move_point(moved, corner, corner + 0.01 * set.bounds().diagonal()));
        const Surface surface(require(PatchSet::build(moved, {.previous = &set, .keep_domains = true})), {});
        static_cast<void>(cpu::tessellate(surface, require(Layout::create(surface, {few}))));
    };
    const std::size_t points = Workload(scene, few).point_count();
    const std::vector<Row> edits =
        report.race(fmt::format("Multi-sided, {}: from the scene to a mesh", patch.name), "points",
                    {{"set-up: domain, pieces, triangles", "1 thread", points, timed(set_up)},
                     {"drag of a corner: pieces, triangles, vertices", "1 thread", points, timed(drag)}});
    report.ratios.push_back({"multi_sided_setup_milliseconds", 1e3 * edits[0].time.count(), "<= 77"});
    report.ratios.push_back({"multi_sided_drag_milliseconds", 1e3 * edits[1].time.count(), "<= 8"});

    const Workload work(scene, level_for(set, report.quick ? 3e4 : 2.5e5));
    const std::size_t first = report.rows.size();
    backends(report, "Multi-sided, " + patch.name, work, gpu);
    report.ratios.push_back({"multi_sided_million_points_per_second", 1e-6 * report.rows[first + 2].rate(), ">= 2.4"});

    // As many bicubics as there are pieces, with as many points.
    const Scene ring =
        torus(static_cast<std::size_t>(std::max(3.0, std::round(std::sqrt(piece_reports(set).at(0).piece_count)))));
    const std::array works{
        work, Workload(ring, level_for(require(PatchSet::build(ring)), static_cast<double>(work.point_count())))};
    const Rates rates = race_kinds(report, "Multi-sided beside bicubic", works, std::array{"multi-sided", "bicubic"},
                                   works.size(), gpu);
    double ratio = rates.on_cpu[0] / rates.on_cpu[1];
    ratio = rates.on_device.empty() ? ratio : std::min(ratio, rates.on_device[0] / rates.on_device[1]);
    report.ratios.push_back({"multi_sided_vs_bicubic", ratio, ">= 0.25"});
}

}  // namespace camber::bench
